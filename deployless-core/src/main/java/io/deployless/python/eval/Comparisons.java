package io.deployless.python.eval;

import io.deployless.python.syntax.CompareOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies comparison operators. */
final class Comparisons {
  private final Evaluator python;

  Comparisons(Evaluator python) {
    this.python = python;
  }

  Value compare(Value left, CompareOperator operator, Value right) {
    python.limits.spend(1);
    if (left == right && (operator == CompareOperator.IS || operator == CompareOperator.IS_NOT)) {
      return PyBool.of(operator == CompareOperator.IS);
    } else if (left instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> compare(option, operator, right));
    } else if (right instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> compare(left, operator, option));
    }
    return switch (operator) {
      case IS -> identical(left, right);
      case IS_NOT -> not(identical(left, right));
      case IN -> contains(right, left);
      case NOT_IN -> not(contains(right, left));
      default -> rich(left, operator, right);
    };
  }

  /** Compares as the values' built-in classes do. */
  Value builtIn(Value left, CompareOperator operator, Value right) {
    if (operator == CompareOperator.EQUAL || operator == CompareOperator.NOT_EQUAL) {
      Value equal = equal(left, right);
      return operator == CompareOperator.EQUAL ? equal : not(equal);
    }
    Value a = left.plain();
    Value b = right.plain();
    Unknown doubt = doubtIn(a) != null ? doubtIn(a) : doubtIn(b);
    if (doubt != null) {
      return python.derive(doubt);
    } else if (Arithmetic.isNumber(a) && Arithmetic.isNumber(b)) {
      Integer order = Arithmetic.order(a, b);
      return order == null ? PyBool.FALSE : holds(operator, order);
    } else if (a instanceof PyStr x && b instanceof PyStr y) {
      return holds(operator, order(x.value(), y.value()));
    } else if (a instanceof PyBytes x && b instanceof PyBytes y) {
      return holds(operator, order(x.latin1(), y.latin1()));
    } else if (isSequencePair(a, b)) {
      return orderOfSequences(
          Values.items(a).orElseThrow(), operator, Values.items(b).orElseThrow());
    } else if (a instanceof PySet x && b instanceof PySet y) {
      python.limits.spend(x.size());
      boolean nested =
          x.hashKeys().containsAll(y.hashKeys()) || y.hashKeys().containsAll(x.hashKeys());
      return nested ? holds(operator, Integer.compare(x.size(), y.size())) : PyBool.FALSE;
    }
    return python.attributes.unknownOr(
        python.attributes.isOpen(left) ? left : right,
        "ordering is not supported between instances of '"
            + left.typeName()
            + "' and '"
            + right.typeName()
            + "'");
  }

  /** {@code item in container} as the container's built-in class has it. */
  Value builtInContains(Value container, Value item) {
    Value plain = container.plain();
    if (plain instanceof PyStr || plain instanceof PyBytes) {
      return containsText(plain, item.plain());
    } else if (plain instanceof PyDict || plain instanceof PySet) {
      Unknown doubt = item instanceof PySet ? null : python.subscripts.checkKey(item);
      if (plain instanceof PyDict dict) {
        PyDict.Entry entry = dict.entry(item);
        doubt =
            entry != null
                ? entry.condition()
                : doubt != null ? doubt : dict.hiddenKeys().orElse(null);
        return doubt == null ? PyBool.of(entry != null) : python.derive(doubt);
      }
      doubt = doubt != null ? doubt : doubtIn(plain);
      Value key = item instanceof PySet set ? new PySet(python.origin(), set.items(), true) : item;
      return doubt == null ? PyBool.of(((PySet) plain).contains(key)) : python.derive(doubt);
    } else if (plain instanceof PyRange range && item instanceof PyInt) {
      return PyBool.of(range.contains(python.subscripts.index(item)));
    }
    return search(python.iteration.forLoop(plain instanceof PyInstance ? container : plain), item);
  }

  private Value rich(Value left, CompareOperator operator, Value right) {
    if (left instanceof PyInstance || right instanceof PyInstance) {
      boolean rightFirst =
          Types.of(left) != Types.of(right) && Types.of(right).isSubclassOf(Types.of(left));
      Value result = rightFirst ? special(right, true, operator, left) : null;
      result = result != null ? result : special(left, false, operator, right);
      result = result != null || rightFirst ? result : special(right, true, operator, left);
      if (result != null) {
        return result;
      }
    }
    return builtIn(left, operator, right);
  }

  private @Nullable Value special(
      Value receiver, boolean reflected, CompareOperator operator, Value other) {
    Value result = python.calls.special(receiver, method(operator, reflected), other);
    if (result == null && operator == CompareOperator.NOT_EQUAL) {
      Value equal = special(receiver, reflected, CompareOperator.EQUAL, other);
      return equal == null ? null : not(equal);
    }
    return result == Singleton.NOT_IMPLEMENTED ? null : result;
  }

  private Value identical(Value left, Value right) {
    if (left instanceof Unknown || right instanceof Unknown) {
      Unknown unknown = (Unknown) (left instanceof Unknown ? left : right);
      Value other = unknown == left ? right : left;
      boolean differs =
          unknown.prefix().isPresent() && !(other instanceof PyStr || other instanceof Unknown);
      return differs ? PyBool.FALSE : python.derive(unknown);
    } else if (left instanceof PyObject || Types.of(left) != Types.of(right)) {
      return PyBool.of(left == right);
    }
    // Whether equal numbers, strings and tuples are one object is up to the implementation.
    boolean isSmall =
        left instanceof PyInt number
            && number.value().signum() >= 0
            && number.value().bitLength() <= 8;
    if (left instanceof PyTuple || Choices.same(left, right)) {
      return isSmall ? PyBool.TRUE : python.unknown("the identity of equal values");
    }
    return PyBool.FALSE;
  }

  private Value equal(Value left, Value right) {
    Value a = left.plain();
    Value b = right.plain();
    if (a instanceof PyStr x && b instanceof PyStr y) {
      python.limits.spend(x.value().length() / 1024);
      return PyBool.of(x.value().equals(y.value()));
    } else if (a instanceof Unknown || b instanceof Unknown) {
      return a instanceof Unknown unknown
          ? equalToUnknown(unknown, b)
          : equalToUnknown((Unknown) b, a);
    } else if (Arithmetic.isNumber(a) && Arithmetic.isNumber(b)) {
      return PyBool.of(Objects.equals(Arithmetic.order(a, b), 0));
    } else if (a == b) {
      return PyBool.TRUE;
    }
    Unknown doubt = doubtIn(a) != null ? doubtIn(a) : doubtIn(b);
    if (doubt != null) {
      return python.derive(doubt);
    } else if (isSequencePair(a, b)) {
      return allEqual(Values.items(a).orElseThrow(), Values.items(b).orElseThrow());
    } else if (a instanceof PyDict x && b instanceof PyDict y) {
      return equalDicts(x, y);
    } else if (a instanceof PySet x && b instanceof PySet y) {
      python.limits.spend(x.size());
      return PyBool.of(x.hashKeys().equals(y.hashKeys()));
    } else if (a instanceof PyRange x && b instanceof PyRange y) {
      return PyBool.of(x.hasSameElements(y));
    } else if (a instanceof BoundMethod x && b instanceof BoundMethod y) {
      return PyBool.of(x.receiver() == y.receiver() && x.function() == y.function());
    } else if (a instanceof PyInstance x && b instanceof PyInstance y) {
      return PyBool.of(x.hashKey().equals(y.hashKey()));
    }
    return PyBool.of(Choices.same(a, b));
  }

  private Value equalToUnknown(Unknown unknown, Value other) {
    String start = unknown.prefix().orElse(null);
    boolean differs =
        start != null
            && (other instanceof PyStr text
                ? !text.value().startsWith(start)
                : !(other instanceof Unknown || other instanceof PyInstance));
    return differs ? PyBool.FALSE : python.derive(unknown);
  }

  private Value equalDicts(PyDict left, PyDict right) {
    List<Value> ours = new ArrayList<>();
    List<Value> theirs = new ArrayList<>();
    for (PyDict.Entry entry : left.entries()) {
      Value other = right.get(entry.key());
      if (other == null) {
        return PyBool.FALSE;
      }
      ours.add(entry.value());
      theirs.add(other);
    }
    return left.size() == right.size() ? allEqual(ours, theirs) : PyBool.FALSE;
  }

  private Value allEqual(List<Value> left, List<Value> right) {
    Value result = PyBool.of(left.size() == right.size());
    for (int i = 0; i < left.size() && result != PyBool.FALSE; i++) {
      Value equal = sameElement(left.get(i), right.get(i));
      result = equal == PyBool.TRUE ? result : equal;
    }
    return result;
  }

  private Value sameElement(Value left, Value right) {
    if (left == right) {
      return PyBool.TRUE;
    }
    python.limits.enter();
    try {
      Value equal = compare(left, CompareOperator.EQUAL, right);
      return equal instanceof PyBool ? equal : python.truth(equal);
    } finally {
      python.limits.leave();
    }
  }

  private Value orderOfSequences(List<Value> left, CompareOperator operator, List<Value> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      Value equal = sameElement(left.get(i), right.get(i));
      if (equal != PyBool.TRUE) {
        return equal == PyBool.FALSE ? compare(left.get(i), operator, right.get(i)) : equal;
      }
    }
    return holds(operator, Integer.compare(left.size(), right.size()));
  }

  private Value contains(Value container, Value item) {
    if (container instanceof Unknown unknown) {
      boolean inStart =
          item instanceof PyStr text
              && unknown.prefix().isPresent()
              && unknown.prefix().get().contains(text.value());
      return inStart ? PyBool.TRUE : python.derive(unknown);
    }
    Value own = python.calls.special(container, "__contains__", item);
    return own != null ? python.truth(own) : builtInContains(container, item);
  }

  private Value containsText(Value text, Value part) {
    if (text instanceof PyStr whole && part instanceof PyStr piece) {
      python.limits.spend((long) whole.value().length() * piece.value().length() / 4096);
      return PyBool.of(whole.value().contains(piece.value()));
    } else if (text instanceof PyBytes whole && part instanceof PyBytes piece) {
      return PyBool.of(whole.latin1().contains(piece.latin1()));
    } else if (text instanceof PyBytes && Arithmetic.integer(part) != null) {
      if (python.subscripts.index(part) >>> 8 != 0) {
        throw python.error("ValueError", "byte must be in range(0, 256)");
      }
      return search(python.iteration.forLoop(text), part);
    }
    return python.attributes.unknownOr(part, "'in <" + text.typeName() + ">' cannot look for '%s'");
  }

  private Value search(PyIterator elements, Value item) {
    Value result = PyBool.FALSE;
    for (Value element = elements.next(); element != null; element = elements.next()) {
      Value equal = sameElement(element, item);
      Unknown condition = elements.condition();
      if (equal == PyBool.TRUE && condition == null) {
        return equal;
      } else if (equal != PyBool.FALSE) {
        result = condition == null ? equal : python.derive(condition);
      }
    }
    Unknown hidden = elements.hiddenItems();
    return hidden == null ? result : python.derive(hidden);
  }

  private Value not(Value value) {
    Value truth = python.conditions.truth(value);
    return truth instanceof PyBool known
        ? PyBool.of(!known.value())
        : python.derive((Unknown) truth);
  }

  private @Nullable Unknown doubtIn(Value value) {
    if (value instanceof PyCollection collection) {
      return collection.doubt().orElse(null);
    }
    return value instanceof PyClass || value instanceof PyFunction
        ? null
        : python.attributes.doubtAbout(value);
  }

  private static boolean isSequencePair(Value a, Value b) {
    return (a instanceof PyList && b instanceof PyList)
        || (a instanceof PyTuple && b instanceof PyTuple);
  }

  /** By code point, where Java's own order is by UTF-16 unit. */
  private static int order(String left, String right) {
    for (int i = 0; i < Math.min(left.length(), right.length()); i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }

  private static PyBool holds(CompareOperator operator, int order) {
    return PyBool.of(
        switch (operator) {
          case LESS -> order < 0;
          case LESS_OR_EQUAL -> order <= 0;
          case GREATER -> order > 0;
          default -> order >= 0;
        });
  }

  private static String method(CompareOperator operator, boolean reflected) {
    return switch (operator) {
      case EQUAL -> "__eq__";
      case NOT_EQUAL -> "__ne__";
      case LESS -> reflected ? "__gt__" : "__lt__";
      case LESS_OR_EQUAL -> reflected ? "__ge__" : "__le__";
      case GREATER -> reflected ? "__lt__" : "__gt__";
      default -> reflected ? "__le__" : "__ge__";
    };
  }
}
