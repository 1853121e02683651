package io.deployless.python.syntax;

import org.jspecify.annotations.Nullable;

/** One of {@code [T: bound = default, *Ts, **P]}. */
public record TypeParameter(
    int start, int end, String name, Kind kind, @Nullable Expr bound, @Nullable Expr defaultValue)
    implements Node {

  /** Whether the name has no star, one or two. */
  public enum Kind {
    TYPE_VAR,
    TYPE_VAR_TUPLE,
    PARAM_SPEC
  }
}
