package io.deployless.python.syntax;

/** The most that one Python file may hold. Past any of these, it is refused with E36. */
final class SourceLimits {
  static final int FILE_BYTES = 16 << 20;
  static final int TOKENS = 2_000_000;

  /** Open brackets, as in CPython. */
  static final int BRACKETS = 200;

  /** Levels of indentation, as in CPython. */
  static final int INDENTS = 100;

  /**
   * Levels of the syntax tree, to which each link of {@code a + b + c} or {@code elif} adds one.
   */
  static final int DEPTH = 10_000;

  static final int NUMBER_LENGTH = 20_000;

  private SourceLimits() {}
}
