package io.deployless.python.eval;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** Maps values to Java objects that are equal when Python takes them for the same key. */
final class HashKeys {
  /** Tuples can share their parts, so a small one may stand for a huge tree. */
  private static final int MAX_PARTS = 10_000;

  private HashKeys() {}

  static Object of(Value value) {
    return value instanceof PyStr string ? string.value() : of(value, new int[] {MAX_PARTS});
  }

  private static Object of(Value value, int[] partsLeft) {
    Value plain = value.plain();
    if (plain instanceof PyStr string) {
      return string.value();
    } else if (plain instanceof PyInt number) {
      return number.value();
    } else if (plain instanceof PyBool bool) {
      return bool.value() ? BigInteger.ONE : BigInteger.ZERO;
    } else if (plain instanceof PyFloat number && number.value() % 1 == 0) {
      return new BigDecimal(number.value()).toBigInteger();
    } else if (plain instanceof PyTuple tuple) {
      List<Object> parts = new ArrayList<>();
      for (Value item : tuple.items()) {
        parts.add(--partsLeft[0] < 0 ? new Object() : of(item, partsLeft));
      }
      return parts;
    } else if (plain instanceof PySet set && set.isFrozen()) {
      return new HashSet<>(set.hashKeys());
    } else if (plain instanceof PyInstance instance) {
      return instance.hashKey();
    }
    return plain;
  }

  static Optional<Unknown> unknownIn(Value key) {
    return key instanceof Unknown || key instanceof PyTuple
        ? Values.firstUnknown(key)
        : Optional.empty();
  }
}
