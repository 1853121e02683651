package io.deployless.python.syntax;

/** The operators of {@link Expr.Compare}. */
public enum CompareOperator {
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  IS,
  IS_NOT,
  IN,
  NOT_IN
}
