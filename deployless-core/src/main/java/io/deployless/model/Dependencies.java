package io.deployless.model;

import java.util.Map;

/** The project's Python requirements, and those that single features add, by feature name. */
public record Dependencies(Requirements project, Map<String, Requirements> features) {
  /** No requirements at all. */
  public static final Dependencies NONE = new Dependencies(Requirements.NONE, Map.of());

  /** What a bundle needs: the project's requirements and those of the features in it. */
  public Requirements of(Contents contents) {
    Requirements merged = project;
    for (String feature : contents.features()) {
      merged = merged.plus(features.getOrDefault(feature, Requirements.NONE));
    }
    return merged;
  }
}
