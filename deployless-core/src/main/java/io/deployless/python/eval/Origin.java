package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where and when an object was made. Get one from a {@link Call} or the {@link Interpreter}. */
public final class Origin {
  /** Of the types that exist before any code runs, and never change. */
  static final Origin BUILT_IN = new Origin(Span.ofFile("<built-in>"), "", 0, null);

  private final Span span;
  private final String module;
  private final int epoch;
  private final @Nullable Changes changes;

  /** Is told before an object changes. */
  interface Changes {
    void beforeStore(PyDict dict, Value key, @Nullable Value value);

    void beforeChange(PyCollection collection, List<Value> added);

    /** Returns what decides whether the element is really appended, if anything does. */
    @Nullable Unknown beforeAppend(PyList list, Value item);

    void beforeAdvance(PyIterator iterator);
  }

  Origin(Span span, String module, int epoch, @Nullable Changes changes) {
    this.span = span;
    this.module = module;
    this.epoch = epoch;
    this.changes = changes;
  }

  public Span span() {
    return span;
  }

  /** The module whose import was running; empty inside a function that the host called. */
  public String module() {
    return module;
  }

  /** How many unknown branches had been entered. A branch undoes only changes to older objects. */
  int epoch() {
    return epoch;
  }

  @Nullable Changes changes() {
    return changes;
  }
}
