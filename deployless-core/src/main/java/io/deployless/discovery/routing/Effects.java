package io.deployless.discovery.routing;

import io.deployless.diagnostic.Span;

/** Receives the effects of start-up on routing, in order. */
@FunctionalInterface
public interface Effects {
  /** Notes an effect of the call at this place. */
  void record(Effect effect, Span source);

  /** False once modules are imported only to see what they declare, as the app may never do. */
  default boolean isStarting() {
    return true;
  }
}
