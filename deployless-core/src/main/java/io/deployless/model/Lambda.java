package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.List;
import java.util.Optional;

/**
 * One Lambda function.
 *
 * @param grants the resources that it may use
 * @param visible resources that it may not use, but whose variables its code reads on import
 */
public record Lambda(
    String logicalId,
    Optional<String> feature,
    Role role,
    FunctionOptions options,
    List<Grant> grants,
    List<Resource> visible,
    Contents contents,
    Span source) {

  /** What calls a function. */
  public sealed interface Role {}

  /** API Gateway: for a feature, for the app, or for one route that is {@code split} off. */
  public record Http(boolean split) implements Role {}

  /** A schedule. */
  public record Cron(Symbol handler, String schedule) implements Role {}

  /** Its event sources, if any, or direct invocation. */
  public record Standalone(Symbol handler, List<EventSource> events) implements Role {}

  /** Its event sources; none unless it is standalone. */
  public List<EventSource> events() {
    return role instanceof Standalone standalone ? standalone.events() : List.of();
  }

  public boolean isHttp() {
    return role instanceof Http;
  }
}
