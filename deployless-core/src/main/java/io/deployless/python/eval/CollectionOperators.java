package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Python's operators on strings, sequences, sets and dicts. */
final class CollectionOperators {
  private final Evaluator python;

  CollectionOperators(Evaluator python) {
    this.python = python;
  }

  /** The result; null if the operator does not apply to these values. */
  @Nullable Value apply(Value left, BinaryOperator operator, Value right) {
    if (operator == BinaryOperator.ADD) {
      return add(left, right);
    } else if (operator == BinaryOperator.MULTIPLY) {
      BigInteger times = Arithmetic.integer(right);
      return times != null
          ? repeat(left, times)
          : Arithmetic.integer(left) != null ? apply(right, operator, left) : null;
    } else if (left instanceof PySet first && right instanceof PySet second) {
      return sets(first, operator, second);
    } else if (operator == BinaryOperator.BIT_OR
        && left instanceof PyDict
        && right instanceof PyDict) {
      PyDict both = new PyDict(python.origin());
      python.displays.update(both, left);
      python.displays.update(both, right);
      return both;
    }
    return null;
  }

  /** Applies an operator in place, and says whether the left value is one that allows that. */
  boolean change(Value left, BinaryOperator operator, Value right) {
    if (left instanceof PyList list && operator == BinaryOperator.ADD) {
      list.extend(python.iteration.toList(right));
    } else if (left instanceof PyDict dict && operator == BinaryOperator.BIT_OR) {
      python.displays.update(dict, python.call(Types.DICT, right));
    } else if (left instanceof PyCollection target
        && !(left instanceof PySet set && set.isFrozen())) {
      Value result =
          right instanceof Unknown unknown ? unknown : apply(left, operator, right.plain());
      if (result == null) {
        return false;
      }
      replace(target, python.iteration.toList(result));
    } else {
      return false;
    }
    return true;
  }

  private static void replace(PyCollection target, PyList contents) {
    boolean keepsOld = contents.hiddenItems().isPresent() && contents.size() == 0;
    if (target instanceof PyList list && !keepsOld) {
      list.change(List.of()).clear();
      list.extend(contents);
    } else if (target instanceof PySet set && !keepsOld) {
      set.items().forEach(set::remove);
      contents.items().forEach(set::add);
    }
    contents.doubt().ifPresent(target::addDoubt);
  }

  private @Nullable Value add(Value left, Value right) {
    if (left instanceof PyBytes first && right instanceof PyBytes second) {
      return new PyBytes(first.latin1().concat(second.latin1()));
    } else if (left instanceof PyTuple first && right instanceof PyTuple second) {
      List<Value> items = new ArrayList<>(first.items());
      items.addAll(second.items());
      return new PyTuple(items);
    } else if ((left instanceof PyList && (right instanceof PyList || right instanceof Unknown))
        || (left instanceof Unknown && right instanceof PyList)) {
      PyList both = python.iteration.toList(left);
      both.extend(python.iteration.toList(right));
      return both;
    }
    return null;
  }

  private @Nullable Value repeat(Value sequence, BigInteger count) {
    int times =
        count.signum() < 0 ? 0 : count.bitLength() > 30 ? Integer.MAX_VALUE : count.intValue();
    if (sequence instanceof PyStr string) {
      Limits.checkSize((long) string.value().length() * times);
      return new PyStr(string.value().repeat(times));
    } else if (sequence instanceof PyBytes bytes) {
      Limits.checkSize((long) bytes.latin1().length() * times);
      return new PyBytes(bytes.latin1().repeat(times));
    } else if (!(sequence instanceof PyList || sequence instanceof PyTuple)) {
      return null;
    }
    PyList once = python.iteration.toList(sequence);
    Limits.checkSize((long) once.size() * times);
    List<Value> items = new ArrayList<>();
    for (int i = 0; i < times && once.size() > 0; i++) {
      items.addAll(once.items());
    }
    if (sequence instanceof PyTuple) {
      return new PyTuple(items);
    }
    PyList list = new PyList(python.origin(), items);
    once.doubt().ifPresent(list::addDoubt);
    return list;
  }

  private @Nullable Value sets(PySet left, BinaryOperator operator, PySet right) {
    boolean union = operator == BinaryOperator.BIT_OR;
    boolean intersection = operator == BinaryOperator.BIT_AND;
    boolean symmetric = operator == BinaryOperator.BIT_XOR;
    if (!union && !intersection && !symmetric && operator != BinaryOperator.SUBTRACT) {
      return null;
    }
    List<Value> items = new ArrayList<>();
    // Of equal elements such as 1 and True, an intersection keeps that of the smaller set.
    boolean swapped = intersection && right.size() <= left.size();
    for (Value item : (swapped ? right : left).items()) {
      if (union || (swapped ? left : right).contains(item) == intersection) {
        items.add(item);
      }
    }
    for (Value item : right.items()) {
      if ((union || symmetric) && !left.contains(item)) {
        items.add(item);
      }
    }
    python.limits.spend((long) left.size() + right.size());
    PySet result = new PySet(python.origin(), items, left.isFrozen());
    left.doubt().or(right::doubt).ifPresent(result::addDoubt);
    return result;
  }
}
