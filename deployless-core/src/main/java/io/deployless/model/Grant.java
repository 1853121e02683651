package io.deployless.model;

import io.deployless.diagnostic.Span;

/** A function's permission to use a resource, at a level such as {@code crud} or {@code read}. */
public record Grant(Resource resource, String level, Span source) {
  /** The level of a resource that no {@code resources=} argument restricts. */
  public static final String DEFAULT_LEVEL = "crud";
}
