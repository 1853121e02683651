package io.deployless.python.eval;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads items and slices. */
final class Subscripts {
  private final Evaluator python;

  Subscripts(Evaluator python) {
    this.python = python;
  }

  Value get(Value target, Value key) {
    if (target instanceof Unknown unknown) {
      return Choices.isChoice(unknown)
          ? python.branches.forEach(unknown, option -> get(option, key))
          : python.expressions.risky(unknown.item(python.origin(), key));
    }
    Value own = python.calls.special(target, "__getitem__", key);
    if (own != null) {
      return own;
    } else if (target instanceof PyClass type) {
      return ofClass(type, key);
    }
    return getPlain(target, key);
  }

  /** An item of a built-in value, or of the one that an instance holds. */
  Value getPlain(Value target, Value key) {
    Value plain = target.plain();
    if (key instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> getPlain(target, option));
    } else if (plain instanceof PyDict dict) {
      return ofDict(target, dict, key);
    }
    long length = length(plain);
    if (length < 0) {
      return python.expressions.risky(
          python.attributes.unknownOr(target, "'%s' object is not subscriptable"));
    }
    Unknown doubt =
        key instanceof PySlice slice ? slice.unknown() : python.attributes.doubtAbout(key);
    if (doubt == null && plain instanceof PyList list) {
      boolean certain =
          !(key instanceof PySlice) && index(key) >= 0 && index(key) < list.certainCount();
      doubt = certain ? null : list.doubt().orElse(null);
    }
    if (doubt != null) {
      return python.expressions.risky(python.derive(doubt));
    } else if (key instanceof PySlice slice) {
      return python.limits.made(slice(plain, slice.positions(length, python)));
    } else if (target instanceof PyList && index(key) >= length) {
      return python.exceptions.raiseUnlessSupplied(
          target, python.error("IndexError", "list index out of range"));
    }
    return element(plain, position(key, length, plain));
  }

  /** An index, brought into the range that {@link PyRange} holds. */
  long index(Value key) {
    BigInteger number = Arithmetic.integer(key.plain());
    if (number == null) {
      Value own = python.calls.special(key, "__index__");
      number = own == null ? null : Arithmetic.integer(own);
    }
    if (number == null) {
      throw python.error(
          "TypeError", "'" + key.typeName() + "' object cannot be interpreted as an integer");
    }
    return number.bitLength() > 60 ? number.signum() * PyRange.MAX_BOUND : number.longValue();
  }

  /** The place that an index means in a sequence. */
  long position(Value key, long length, Value sequence) {
    long index = index(key);
    long position = index < 0 ? index + length : index;
    if (position < 0 || position >= length) {
      String kind = sequence instanceof PyStr ? "string" : sequence.typeName();
      throw python.error("IndexError", kind + " index out of range");
    }
    return position;
  }

  /**
   * Raises {@code TypeError} for a key that cannot be hashed.
   *
   * @return why it cannot be known which other keys it equals, if that is so
   */
  @Nullable Unknown checkKey(Value key) {
    if (!(key instanceof PyObject || key instanceof PyTuple)) {
      return null;
    }
    Unknown doubt = null;
    List<Value> parts = key instanceof PyTuple ? Values.flatten(key) : List.of(key);
    python.limits.spend(parts.size());
    for (Value part : parts) {
      if (part instanceof PyCollection && !(part instanceof PySet set && set.isFrozen())) {
        throw python.error("TypeError", "unhashable type: '" + part.typeName() + "'");
      } else if (part.plain() instanceof Unknown unknown) {
        doubt = unknown;
      } else if (part instanceof PyInstance instance
          && instance.type().lookup("__eq__") instanceof PyFunction) {
        doubt = python.unknown("the equality of " + part.typeName() + " objects as keys");
      }
    }
    return doubt;
  }

  private Value ofDict(Value target, PyDict dict, Value key) {
    Unknown doubt = checkKey(key);
    PyDict.Entry entry = dict.entry(key);
    boolean hasDefault = Types.of(target).lookup("__missing__") != null;
    Unknown condition = entry == null ? null : entry.condition();
    if (entry != null && condition == null) {
      return entry.value();
    } else if (entry != null && condition != null && !hasDefault && dict.hiddenKeys().isEmpty()) {
      python.catchers.mayRaise(condition, Types.named("KeyError"));
      return entry.value();
    } else if (entry != null && condition != null && hasDefault) {
      return python.branches.choose(
          condition,
          () -> {
            dict.put(key, entry.value());
            return entry.value();
          },
          () -> python.calls.method(target, "__missing__", key));
    }
    doubt = doubt != null ? doubt : dict.hiddenKeys().orElse(null);
    if (doubt != null) {
      python.catchers.mayRaise(doubt, Types.named("KeyError"));
      return python.derive(doubt);
    } else if (hasDefault) {
      return python.calls.method(target, "__missing__", key);
    }
    return python.exceptions.raiseUnlessSupplied(
        target, python.exceptions.of(Types.named("KeyError"), key));
  }

  /** {@code list[int]} is an unknown that keeps its arguments; another generic is its class. */
  private Value ofClass(PyClass type, Value key) {
    Value hook = type.lookup("__class_getitem__");
    if (hook != null) {
      return python.call(python.attributes.bind(hook, null, type), key);
    } else if (Instances.isData(type) || type == Types.TYPE) {
      return Unknown.library(python.origin(), "builtins." + type.name()).item(python.origin(), key);
    }
    boolean isLookup = key instanceof PyStr && type.opaquePart() != null;
    return isLookup ? python.attributes.unknownOr(type, "") : type;
  }

  private static long length(Value sequence) {
    if (sequence instanceof PyStr string) {
      return string.value().codePointCount(0, string.value().length());
    } else if (sequence instanceof PyBytes bytes) {
      return bytes.latin1().length();
    } else if (sequence instanceof PyTuple tuple) {
      return tuple.items().size();
    } else if (sequence instanceof PyRange range) {
      return range.size();
    }
    return sequence instanceof PyList list ? list.size() : -1;
  }

  private static Value element(Value sequence, long position) {
    if (sequence instanceof PyStr string) {
      String text = string.value();
      return new PyStr(
          Character.toString(text.codePointAt(text.offsetByCodePoints(0, (int) position))));
    } else if (sequence instanceof PyBytes bytes) {
      return PyInt.of(bytes.latin1().charAt((int) position));
    } else if (sequence instanceof PyRange range) {
      return PyInt.of(range.get(position));
    }
    return sequence instanceof PyTuple tuple
        ? tuple.items().get((int) position)
        : ((PyList) sequence).get((int) position);
  }

  private Value slice(Value sequence, PyRange positions) {
    if (sequence instanceof PyRange range) {
      return Math.abs((double) range.step * positions.step) >= PyRange.MAX_BOUND
          ? python.unknown("a very long range")
          : new PyRange(
              python.origin(),
              range.get(positions.start),
              range.get(positions.stop),
              range.step * positions.step);
    } else if (sequence instanceof PyStr string) {
      return new PyStr(slice(string.value(), positions));
    } else if (sequence instanceof PyBytes bytes) {
      return new PyBytes(slice(bytes.latin1(), positions));
    }
    List<Value> items = new ArrayList<>();
    for (long i = 0; i < positions.size(); i++) {
      items.add(element(sequence, positions.get(i)));
    }
    return sequence instanceof PyTuple ? new PyTuple(items) : new PyList(python.origin(), items);
  }

  private String slice(String text, PyRange positions) {
    python.limits.spend(text.length() / 64);
    int[] characters = text.codePoints().toArray();
    StringBuilder part = new StringBuilder();
    for (long i = 0; i < positions.size(); i++) {
      part.appendCodePoint(characters[(int) positions.get(i)]);
    }
    return part.toString();
  }
}
