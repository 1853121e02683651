package io.deployless.discovery.dpl;

import io.deployless.model.EventSource;
import io.deployless.python.eval.Value;
import java.util.List;

/**
 * A Python function that a decorator gives a Lambda function of its own.
 *
 * @param target the decorated value, which the decorator returns as it is
 * @param name the Python function's name, for {@link io.deployless.model.LogicalIds#function}
 * @param own the decorator's span, running module and arguments
 * @param schedule a cron's; else empty
 */
public record Handler(
    Kind kind,
    Value target,
    String name,
    Configuration own,
    String schedule,
    List<EventSource> events) {

  /** Which decorator it was. */
  public enum Kind {
    ROUTE,
    CRON,
    STANDALONE
  }
}
