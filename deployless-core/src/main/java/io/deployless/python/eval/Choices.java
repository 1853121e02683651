package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes and narrows the unknowns that are one of a few values. */
final class Choices {
  private static final int MAX_ALTERNATIVES = 8;
  private static final int MAX_TUPLE_DEPTH = 3;

  private Choices() {}

  static Value either(Origin origin, Unknown condition, Value first, Value second) {
    if (same(first, second)) {
      return first;
    }
    List<Value> options = new ArrayList<>(of(first));
    for (Value option : of(second)) {
      if (!contains(options, option)) {
        options.add(option);
      }
    }
    return among(origin, condition, options);
  }

  /** One of some values, of which there is at least one. */
  static Value among(Origin origin, Unknown condition, List<Value> options) {
    if (options.size() == 1) {
      return options.get(0);
    }
    String start = start(options.get(0));
    for (Value option : options) {
      String other = start(option);
      start = start == null || other == null ? null : commonStart(start, other);
    }
    return condition.choosing(
        origin, options.size() > MAX_ALTERNATIVES ? List.of() : options, start);
  }

  /** The values that this one may be; itself if there is no list of them. */
  static List<Value> of(Value value) {
    return isChoice(value) ? ((Unknown) value).alternatives() : List.of(value);
  }

  static boolean isChoice(Value value) {
    return value instanceof Unknown unknown && !unknown.alternatives().isEmpty();
  }

  /** Whether nothing at all is known of a value. */
  static boolean isBlank(Value value) {
    return value instanceof Unknown unknown && !isChoice(value) && unknown.prefix().isEmpty();
  }

  /** Whether no program could tell two values apart. */
  static boolean same(Value first, Value second) {
    return same(first, second, 0);
  }

  private static boolean same(Value first, Value second, int depth) {
    if (first == second) {
      return true;
    } else if (first instanceof PyStr a) {
      return second instanceof PyStr b && a.value().equals(b.value());
    } else if (first instanceof PyInt a) {
      return second instanceof PyInt b && a.value().equals(b.value());
    } else if (first instanceof PyFloat a) {
      return second instanceof PyFloat b && Double.compare(a.value(), b.value()) == 0;
    } else if (first instanceof PyBytes a) {
      return second instanceof PyBytes b && a.latin1().equals(b.latin1());
    } else if (first instanceof PyTuple a && second instanceof PyTuple b) {
      boolean alike = depth < MAX_TUPLE_DEPTH && a.items().size() == b.items().size();
      for (int i = 0; alike && i < a.items().size(); i++) {
        alike = same(a.items().get(i), b.items().get(i), depth + 1);
      }
      return alike;
    }
    return false;
  }

  /** The text that a value is known to start with; null if it may not be a string. */
  static @Nullable String start(Value value) {
    if (value instanceof Unknown unknown) {
      return unknown.prefix().orElse(null);
    }
    return value instanceof PyStr string ? string.value() : null;
  }

  private static boolean contains(List<Value> options, Value value) {
    for (Value option : options) {
      if (same(option, value)) {
        return true;
      }
    }
    return false;
  }

  private static String commonStart(String first, String second) {
    int length = 0;
    while (length < Math.min(first.length(), second.length())
        && first.charAt(length) == second.charAt(length)) {
      length++;
    }
    boolean splitsPair = length > 0 && Character.isHighSurrogate(first.charAt(length - 1));
    return first.substring(0, splitsPair ? length - 1 : length);
  }
}
