package io.deployless.python.eval;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a statement ended, with the value that it returned or the exception that it raised. */
final class Flow {
  static final Flow NEXT = new Flow(Kind.NEXT, PyNone.NONE, null);
  static final Flow BREAK = new Flow(Kind.BREAK, PyNone.NONE, null);
  static final Flow CONTINUE = new Flow(Kind.CONTINUE, PyNone.NONE, null);
  static final Flow SUSPEND = new Flow(Kind.SUSPEND, PyNone.NONE, null);

  final Kind kind;
  final Value value;
  final @Nullable PythonException exception;

  enum Kind {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN,
    RAISE,
    /** A generator has yielded. Each statement on the way out saves its position. */
    SUSPEND
  }

  private Flow(Kind kind, Value value, @Nullable PythonException exception) {
    this.kind = kind;
    this.value = value;
    this.exception = exception;
  }

  static Flow of(Kind kind, Value value) {
    return kind != Kind.RETURN && value == PyNone.NONE ? plain(kind) : new Flow(kind, value, null);
  }

  static Flow raising(PythonException exception) {
    return new Flow(Kind.RAISE, PyNone.NONE, exception);
  }

  /** Runs an action, and gives an exception as a flow. */
  static Flow capture(Supplier<Flow> action) {
    try {
      return action.get();
    } catch (PythonException raised) {
      return raising(raised);
    }
  }

  /** Undoes {@link #capture}. */
  Flow orThrow() {
    if (exception != null) {
      throw exception;
    }
    return this;
  }

  private static Flow plain(Kind kind) {
    return kind == Kind.BREAK ? BREAK : kind == Kind.CONTINUE ? CONTINUE : NEXT;
  }
}
