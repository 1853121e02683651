package io.deployless.python.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code slice}. */
final class PySlice extends PyObject {
  final Value lower;
  final Value upper;
  final Value step;

  PySlice(Origin origin, Value lower, Value upper, Value step) {
    super(origin);
    this.lower = lower;
    this.upper = upper;
    this.step = step;
  }

  /** The first of its parts that is unknown. */
  @Nullable Unknown unknown() {
    for (Value part : List.of(lower, upper, step)) {
      if (part instanceof Unknown unknown) {
        return unknown;
      }
    }
    return null;
  }

  /** The positions that it selects in a sequence of this length. Its parts must be known. */
  PyRange positions(long length, Evaluator python) {
    long by = step == PyNone.NONE ? 1 : python.subscripts.index(step);
    if (by == 0) {
      throw python.error("ValueError", "slice step cannot be zero");
    }
    long least = by < 0 ? -1 : 0;
    long most = length + least;
    long from = bound(lower, by < 0 ? most : least, length, least, python);
    long to = bound(upper, by < 0 ? least : most, length, least, python);
    return new PyRange(origin(), from, to, by);
  }

  private static long bound(Value given, long absent, long length, long least, Evaluator python) {
    if (given == PyNone.NONE) {
      return absent;
    }
    long index = python.subscripts.index(given);
    return index < 0 ? Math.max(index + length, least) : Math.min(index, length + least);
  }

  @Override
  public String typeName() {
    return "slice";
  }
}
