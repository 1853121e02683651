package io.deployless.model;

/** Something that calls a standalone function. */
public interface EventSource {
  Origin origin();
}
