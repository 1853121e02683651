package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The built-in functions that reduce or order an iterable. */
final class Folds {
  private Folds() {}

  /** {@code any}, which looks for a true element, or {@code all}, which looks for a false one. */
  static Value search(boolean wanted, Call call) {
    PyIterator items = call.interpreter().iterate(call.value(0));
    Unknown doubt = null;
    int count = 0;
    for (Value item = items.next(); item != null; item = items.next()) {
      Limits.checkSize(++count);
      Value truth = call.interpreter().truth(item);
      if (truth instanceof Unknown unknown) {
        doubt = unknown;
      } else if (truth == PyBool.of(wanted) && items.condition() == null) {
        return truth;
      }
    }
    doubt = items.doubt().orElse(doubt);
    return doubt == null ? PyBool.of(!wanted) : doubt.derived(call.origin());
  }

  static Value sum(Call call) {
    Value total = call.value(1, "start", PyInt.of(0));
    if (total instanceof PyStr || total instanceof PyBytes) {
      throw call.error("TypeError", "sum() can't sum strings");
    }
    List<Value> items = Known.items(call.value(0), call);
    if (items.stream().anyMatch(PyFloat.class::isInstance)
        && items.size() + call.values().size() > 3) {
      return call.unknown("a sum of floats, which differs between versions of Python");
    }
    for (Value item : items) {
      total = call.interpreter().binary(total, BinaryOperator.ADD, item);
    }
    return total;
  }

  /** {@code min} or {@code max}: the first element that no other beats. */
  static Value extreme(CompareOperator beats, Call call) {
    List<Value> items =
        call.count() > 1 ? call.positionalValues() : Known.items(call.value(0), call);
    if (items.isEmpty() && !call.keywords().containsKey("default")) {
      throw call.error("ValueError", "the iterable is empty");
    }
    return keyed(items, call).stream()
        .reduce((best, next) -> Known.holds(next.key(), beats, best.key(), call) ? next : best)
        .map(Keyed::item)
        .orElseGet(() -> call.keyword("default", PyNone.NONE));
  }

  /** Where the order or the elements are in doubt, so is the list, which keeps its elements. */
  static Value sorted(Call call) {
    PyList list = call.interpreter().toList(call.value(0));
    sort(list, call);
    return list;
  }

  static void sort(PyList list, Call call) {
    Value sorted =
        Known.orUnknown(
            () -> {
              List<Keyed> items = keyed(list.items(), call);
              boolean reverse = Known.truth(call.keyword("reverse", PyBool.FALSE), call);
              return new PyTuple(merge(items, reverse, call).stream().map(Keyed::item).toList());
            });
    List<Value> items = list.change(List.of());
    if (sorted instanceof PyTuple tuple) {
      items.clear();
      items.addAll(tuple.items());
    } else {
      list.addDoubt((Unknown) sorted);
    }
  }

  private record Keyed(Value key, Value item) {}

  private static List<Keyed> keyed(List<Value> items, Call call) {
    Value key = call.keyword("key", PyNone.NONE);
    return List.copyOf(items).stream()
        .map(
            item -> new Keyed(key == PyNone.NONE ? item : call.interpreter().call(key, item), item))
        .toList();
  }

  /** A stable sort that, like Python's, asks only whether one key is less than another. */
  private static List<Keyed> merge(List<Keyed> items, boolean reverse, Call call) {
    if (items.size() < 2) {
      return items;
    }
    Deque<Keyed> left = new ArrayDeque<>(merge(items.subList(0, items.size() / 2), reverse, call));
    Deque<Keyed> right =
        new ArrayDeque<>(merge(items.subList(items.size() / 2, items.size()), reverse, call));
    List<Keyed> merged = new ArrayList<>();
    while (!left.isEmpty() && !right.isEmpty()) {
      Value first = (reverse ? left : right).getFirst().key();
      Value second = (reverse ? right : left).getFirst().key();
      merged.add(
          (Known.holds(first, CompareOperator.LESS, second, call) ? right : left).removeFirst());
    }
    merged.addAll(left);
    merged.addAll(right);
    return merged;
  }
}
