package io.deployless.python.syntax;

import org.jspecify.annotations.Nullable;

/** A parameter of a function or a lambda. */
public record Parameter(
    int start,
    int end,
    String name,
    Kind kind,
    @Nullable Expr annotation,
    @Nullable Expr defaultValue)
    implements Node {

  /** How arguments reach a parameter. Parameters are declared in this order. */
  public enum Kind {
    POSITIONAL_ONLY,
    POSITIONAL_OR_KEYWORD,
    VAR_POSITIONAL,
    KEYWORD_ONLY,
    VAR_KEYWORD
  }
}
