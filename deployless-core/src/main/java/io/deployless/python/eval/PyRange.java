package io.deployless.python.eval;

import org.jspecify.annotations.Nullable;

/** A {@code range} whose bounds are at most {@link #MAX_BOUND} from zero. */
final class PyRange extends PyObject {
  static final long MAX_BOUND = 1L << 60;

  final long start;
  final long stop;
  final long step;

  PyRange(Origin origin, long start, long stop, long step) {
    super(origin);
    this.start = start;
    this.stop = stop;
    this.step = step;
  }

  long size() {
    long distance = step > 0 ? stop - start : start - stop;
    return distance <= 0 ? 0 : (distance - 1) / Math.abs(step) + 1;
  }

  long get(long index) {
    return start + index * step;
  }

  boolean contains(long number) {
    long offset = number - start;
    return offset % step == 0 && offset / step >= 0 && offset / step < size();
  }

  boolean hasSameElements(PyRange other) {
    long size = size();
    return size == other.size()
        && (size == 0 || (start == other.start && (size == 1 || step == other.step)));
  }

  PyIterator iterator(Origin origin) {
    return new PyIterator(origin, "range_iterator") {
      private long index;

      @Override
      protected @Nullable Value advance() {
        return index < size() ? PyInt.of(get(index++)) : null;
      }
    };
  }

  @Override
  public String typeName() {
    return "range";
  }

  @Override
  public String toString() {
    return "range(" + start + ", " + stop + (step == 1 ? "" : ", " + step) + ")";
  }
}
