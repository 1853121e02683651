package io.deployless.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A function's settings, after inheritance from its feature and the globals.
 *
 * @param env its own variables, without the project's or those of resources
 * @param origin has a part for each argument that was given, such as {@code memory}
 */
public record FunctionOptions(
    int memory,
    int timeout,
    Optional<String> description,
    Map<String, EnvValue> env,
    List<Document> layers,
    List<Document> policies,
    String architecture,
    boolean tracing,
    Optional<Integer> reservedConcurrency,
    Optional<Integer> provisionedConcurrency,
    Optional<Integer> ephemeralStorage,
    boolean dlq,
    int logRetention,
    Optional<Alarms> alarms,
    Optional<Vpc> vpc,
    boolean snapStart,
    Origin origin) {

  /** Whether callers reach the function through its {@code live} alias. */
  public boolean hasAlias() {
    return provisionedConcurrency.isPresent() || snapStart;
  }
}
