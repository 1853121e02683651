package io.deployless.python.syntax;

/** The operators of {@link Expr.Unary}. */
public enum UnaryOperator {
  NOT,
  PLUS,
  MINUS,
  INVERT
}
