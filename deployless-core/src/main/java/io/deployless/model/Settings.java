package io.deployless.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The contents of {@code deployless.yaml}, with defaults filled in.
 *
 * @param origin has a part for each key's value by its dotted path, such as {@code globals.memory}
 */
public record Settings(
    String name,
    String stage,
    boolean isolateStages,
    Map<String, String> tags,
    Layout layout,
    Globals globals,
    Api api,
    Map<String, String> env,
    Optional<String> envFile,
    Optional<String> secretsKms,
    List<String> initApp,
    Optional<Alarms> alarms,
    Origin origin) {

  /** The {@code globals} section. */
  public record Globals(
      String runtime,
      int memory,
      int timeout,
      int logRetention,
      String architecture,
      Optional<Vpc> vpc,
      boolean snapStart) {}

  /** The Parameter Store path under which this stage's secrets live, with both slashes. */
  public String secretPrefix() {
    return "/" + name + "/" + (isolateStages ? stage + "/" : "");
  }
}
