package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import java.util.List;

/**
 * Something that evaluation had to step over.
 *
 * @param message such as {@code KeyError: 'PREFIX'}
 * @param traceback innermost first
 */
public record Failure(Kind kind, String message, Span span, List<StackEntry> traceback) {

  /** What went wrong. */
  public enum Kind {
    /** Python would raise here whatever the unknowns are, and nothing would catch it. */
    EXCEPTION,
    /** A loop, recursion or value was too large to follow. Its result is unknown. */
    LIMIT,
    /** The evaluator or a model is at fault. The statement's result is unknown. */
    INTERNAL
  }
}
