package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Questions about values that run no Python code. */
public final class Values {
  private Values() {}

  /** The elements of a tuple, list or set, or a dict's keys. */
  public static Optional<List<Value>> items(Value value) {
    Value plain = value.plain();
    if (plain instanceof PyTuple tuple) {
      return Optional.of(tuple.items());
    }
    return plain instanceof PyCollection all ? Optional.of(all.items()) : Optional.empty();
  }

  /** A value and all that is nested in it through tuples, lists, sets and dicts, each once. */
  public static List<Value> flatten(Value value) {
    boolean isLeaf = !(value.plain() instanceof PyCollection || value.plain() instanceof PyTuple);
    return isLeaf ? List.of(value) : reach(value, Values::contents);
  }

  /** The first thing that keeps a value, or anything nested in it, from being wholly known. */
  public static Optional<Unknown> firstUnknown(Value value) {
    for (Value part : flatten(value)) {
      if (part.plain() instanceof Unknown unknown) {
        return Optional.of(unknown);
      } else if (part.plain() instanceof PyCollection all && all.doubt().isPresent()) {
        return all.doubt();
      }
    }
    return Optional.empty();
  }

  /**
   * A callable, and then each function or class that it wraps: through {@code __wrapped__}, a
   * closure, a bound method, a partial, an instance's attributes or a call of unknown code.
   */
  public static List<Value> unwrap(Value callable) {
    return reach(callable, Values::wrappedBy);
  }

  private static List<Value> contents(Value value) {
    if (value.plain() instanceof PyDict dict) {
      List<Value> parts = new ArrayList<>();
      for (PyDict.Entry entry : dict.entries()) {
        parts.add(entry.key());
        parts.add(entry.value());
      }
      return parts;
    }
    return items(value).orElse(List.of());
  }

  private static List<Value> wrappedBy(Value value) {
    List<Value> inner = new ArrayList<>();
    if (value instanceof PyObject object && object.own("__wrapped__") != null) {
      inner.add(object.own("__wrapped__"));
    } else if (value instanceof PyFunction function) {
      inner.addAll(function.closure().values());
    } else if (value instanceof BoundMethod method) {
      inner.add(method.function());
    } else if (value instanceof Descriptor descriptor) {
      inner.add(descriptor.function());
    } else if (value instanceof Unknown unknown) {
      inner.addAll(unknown.arguments());
      inner.addAll(unknown.alternatives());
    } else if (value instanceof PyInstance instance) {
      inner.addAll(instance.wrapped());
      if (instance.type().lookup("__call__") instanceof PyFunction method) {
        inner.add(method);
        inner.addAll(instance.attributes().byName().values());
      }
    }
    inner.removeIf(candidate -> !holdsCode(candidate));
    return inner;
  }

  private static boolean holdsCode(Value value) {
    if (value instanceof PyInstance instance) {
      return !instance.wrapped().isEmpty()
          || instance.own("__wrapped__") != null
          || instance.type().lookup("__call__") instanceof PyFunction;
    } else if (value instanceof Unknown unknown) {
      return !unknown.arguments().isEmpty() || !unknown.alternatives().isEmpty();
    }
    return value instanceof PyFunction
        || value instanceof BoundMethod
        || (value instanceof NativeFunction function && function.own("__wrapped__") != null)
        || (value instanceof PyClass type && type.definition().isPresent());
  }

  private static List<Value> reach(Value start, Function<Value, List<Value>> next) {
    List<Value> found = new ArrayList<>(List.of(start));
    if (start instanceof PyObject || start instanceof PyTuple) {
      Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
      seen.add(start);
      for (int i = 0; i < found.size(); i++) {
        for (Value part : next.apply(found.get(i))) {
          if (seen.add(part)) {
            found.add(part);
          }
        }
      }
    }
    return found;
  }
}
