package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import java.util.List;

/** The methods of {@code set} and {@code frozenset}. */
final class SetMethods {
  static final MethodTable<PySet> FROZEN_TABLE = reading("frozenset");
  static final MethodTable<PySet> TABLE =
      reading("set")
          .changing("add", ListMethods.action((self, call) -> add(self, call.value(0), call)))
          .changing("update", ListMethods.action(SetMethods::update))
          .changing(
              "discard",
              ListMethods.action((self, call) -> self.remove(Known.require(call.value(0), call))))
          .changing("remove", ListMethods.action(SetMethods::remove))
          .changing("clear", ListMethods.action((self, call) -> self.items().forEach(self::remove)))
          .changing("pop", SetMethods::pop)
          .changing("difference_update", inPlace(BinaryOperator.SUBTRACT))
          .changing("intersection_update", inPlace(BinaryOperator.BIT_AND))
          .changing("symmetric_difference_update", inPlace(BinaryOperator.BIT_XOR));

  private SetMethods() {}

  private static MethodTable<PySet> reading(String typeName) {
    return new MethodTable<>(typeName, PySet.class)
        .add("copy", (self, call) -> of(self, self.isFrozen(), call))
        .add("union", (self, call) -> combine(self, BinaryOperator.BIT_OR, call))
        .add("intersection", (self, call) -> combine(self, BinaryOperator.BIT_AND, call))
        .add("difference", (self, call) -> combine(self, BinaryOperator.SUBTRACT, call))
        .add("symmetric_difference", (self, call) -> combine(self, BinaryOperator.BIT_XOR, call))
        .add("issubset", (self, call) -> compare(self, CompareOperator.LESS_OR_EQUAL, call))
        .add("issuperset", (self, call) -> compare(self, CompareOperator.GREATER_OR_EQUAL, call))
        .add(
            "isdisjoint",
            (self, call) ->
                PyBool.of(!Known.truth(combine(self, BinaryOperator.BIT_AND, call), call)));
  }

  static PySet of(Value iterable, boolean frozen, Call call) {
    PyList items = call.interpreter().toList(iterable);
    items.items().forEach(item -> requireHashable(item, call));
    PySet set = new PySet(call.origin(), items.items(), frozen);
    items.doubt().ifPresent(set::addDoubt);
    return set;
  }

  private static void requireHashable(Value item, Call call) {
    if (item instanceof PyCollection && !(item instanceof PySet set && set.isFrozen())) {
      throw call.error("TypeError", "unhashable type: '" + item.typeName() + "'");
    }
  }

  private static void add(PySet self, Value item, Call call) {
    requireHashable(item, call);
    Limits.checkSize(self.size() + 1L);
    self.add(item);
  }

  private static void update(PySet self, Call call) {
    for (Value iterable : call.positionalValues()) {
      PyList items = call.interpreter().toList(iterable);
      items.items().forEach(item -> add(self, item, call));
      items.doubt().ifPresent(self::addDoubt);
    }
  }

  private static void remove(PySet self, Call call) {
    if (!self.remove(Known.require(call.value(0), call)) && self.doubt().isEmpty()) {
      throw call.error("KeyError", call.value(0).text().orElse(""));
    }
  }

  private static Value pop(PySet self, Call call) {
    List<Value> items = Known.items(self, call);
    if (items.isEmpty()) {
      throw call.error("KeyError", "pop from an empty set");
    } else if (items.size() > 1) {
      throw Known.giveUp(call, "an arbitrary element of a set");
    }
    self.remove(items.get(0));
    return items.get(0);
  }

  private static Value combine(PySet self, BinaryOperator operator, Call call) {
    Value result = of(self, self.isFrozen(), call);
    for (Value other : call.positionalValues()) {
      result = call.interpreter().binary(result, operator, of(other, false, call));
    }
    return result;
  }

  private static Value compare(PySet self, CompareOperator operator, Call call) {
    return call.interpreter().compare(self, operator, of(call.value(0), false, call));
  }

  private static NativeClass.Method<PySet> inPlace(BinaryOperator operator) {
    return ListMethods.action(
        (self, call) -> {
          List<Value> kept = Known.items(combine(self, operator, call), call);
          self.items().forEach(self::remove);
          kept.forEach(self::add);
        });
  }
}
