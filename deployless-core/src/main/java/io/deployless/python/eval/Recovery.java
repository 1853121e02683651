package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import io.deployless.python.syntax.Stmt;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reports what evaluation has to step over, and leaves its results unknown. */
final class Recovery {
  private final Evaluator python;
  private final Set<String> reported = new HashSet<>();

  Recovery(Evaluator python) {
    this.python = python;
  }

  /**
   * Reports why an operation was abandoned.
   *
   * @param epoch the timeline's when the operation started
   * @return what stands for its results
   */
  Unknown abandon(Throwable cause, int epoch) {
    python.branches.abandonAfter(epoch);
    if (cause instanceof PythonException raised) {
      List<StackEntry> traceback = raised.traceback();
      Span span = traceback.isEmpty() ? python.stack.span() : traceback.get(0).span();
      report(
          new Failure(
              Failure.Kind.EXCEPTION, Exceptions.describe(raised.value()), span, traceback));
      return python.unknown("the result of code that raises " + raised.value().typeName());
    } else if (cause instanceof Limits.Exceeded) {
      return limit(String.valueOf(cause.getMessage()));
    } else if (cause instanceof StackOverflowError) {
      return limit("nesting exceeds the limit of the Java stack");
    }
    report(Failure.Kind.INTERNAL, cause + " at " + firstFrame(cause));
    return python.unknown("the result of code that could not be followed");
  }

  Unknown limit(String message) {
    report(Failure.Kind.LIMIT, message);
    return python.unknown("a result that was not computed, as " + message);
  }

  /** Makes the names that an abandoned statement binds unknown. */
  void forgetNames(Stmt statement, Scope scope, Unknown cause) {
    for (String name : BoundNames.of(statement)) {
      if (name.equals("*")) {
        scope.module.hideNames(cause);
      } else {
        scope.store(name, cause);
      }
    }
  }

  private void report(Failure.Kind kind, String message) {
    report(new Failure(kind, message, python.stack.span(), Call.Trace.list(python.stack.trace())));
  }

  private void report(Failure failure) {
    if (reported.add(failure.kind() + " " + failure.span())) {
      python.observer.failed(failure);
    }
  }

  private static String firstFrame(Throwable cause) {
    for (StackTraceElement frame : cause.getStackTrace()) {
      if (!frame.getClassName().startsWith("java.")) {
        return frame.getFileName() + ":" + frame.getLineNumber();
      }
    }
    return "an unknown place";
  }
}
