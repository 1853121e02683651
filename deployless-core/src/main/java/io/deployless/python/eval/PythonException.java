package io.deployless.python.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Python exception on its way up. It never leaves an {@link Interpreter} that the host called.
 */
public final class PythonException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient PyInstance value;
  private final transient Call.@Nullable Trace trace;

  PythonException(PyInstance value, Call.@Nullable Trace trace) {
    super(value.typeName(), null, false, false);
    this.value = value;
    this.trace = trace;
  }

  public PyInstance value() {
    return value;
  }

  /** Another exception, raised at the same place. */
  public PythonException withValue(PyInstance other) {
    return new PythonException(other, trace);
  }

  /** Where it was raised, innermost first. */
  public List<StackEntry> traceback() {
    return Call.Trace.list(trace);
  }
}
