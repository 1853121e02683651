package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.Map;

/**
 * The variables of the {@code env_file}, in its order.
 *
 * @param secrets those whose names start with {@code SECRET_}
 * @param origin has a part for each variable, by name; its source text has the values masked
 */
public record EnvFile(Map<String, String> plain, Map<String, Secret> secrets, Origin origin) {
  /** For a project without one. */
  public static final EnvFile NONE =
      new EnvFile(Map.of(), Map.of(), new Origin(Span.ofFile("deployless.yaml")));

  /** A value that must not be printed or written. */
  public record Secret(String reveal) {
    @Override
    public String toString() {
      return "****";
    }
  }
}
