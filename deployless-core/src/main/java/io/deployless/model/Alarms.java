package io.deployless.model;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * The three CloudWatch alarms of a function. The duration's threshold is a share of the timeout.
 */
public record Alarms(
    Alarm errors, Alarm throttles, Alarm duration, Optional<String> snsTopicArn, Origin origin) {

  /** A threshold, and the period in seconds over which it is measured. */
  public record Alarm(BigDecimal threshold, int period) {}

  /** What {@code alarms=True} means. */
  public static Alarms defaults(Origin origin) {
    Alarm any = new Alarm(BigDecimal.ONE, 300);
    return new Alarms(any, any, new Alarm(BigDecimal.valueOf(80), 300), Optional.empty(), origin);
  }
}
