package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** {@code operator}. */
final class Operator {
  private Operator() {}

  static void export(PyModule module) {
    Map.of(
            "add", BinaryOperator.ADD,
            "sub", BinaryOperator.SUBTRACT,
            "mul", BinaryOperator.MULTIPLY,
            "truediv", BinaryOperator.DIVIDE,
            "floordiv", BinaryOperator.FLOOR_DIVIDE,
            "mod", BinaryOperator.MODULO,
            "or_", BinaryOperator.BIT_OR,
            "and_", BinaryOperator.BIT_AND,
            "xor", BinaryOperator.BIT_XOR)
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            each ->
                module.function(
                    each.getKey(),
                    call ->
                        call.interpreter().binary(call.value(0), each.getValue(), call.value(1))));
    comparison(module, "eq", CompareOperator.EQUAL);
    comparison(module, "ne", CompareOperator.NOT_EQUAL);
    comparison(module, "lt", CompareOperator.LESS);
    comparison(module, "le", CompareOperator.LESS_OR_EQUAL);
    comparison(module, "gt", CompareOperator.GREATER);
    comparison(module, "ge", CompareOperator.GREATER_OR_EQUAL);
    module.function("getitem", call -> call.interpreter().getItem(call.value(0), call.value(1)));
    getter(module, "itemgetter", (key, call) -> call.interpreter().getItem(call.value(0), key));
    getter(module, "attrgetter", Operator::dottedAttribute);
  }

  private static void comparison(PyModule module, String name, CompareOperator operator) {
    module.function(
        name, call -> call.interpreter().compare(call.value(0), operator, call.value(1)));
  }

  private static void getter(PyModule module, String name, BiFunction<Value, Call, Value> read) {
    module.function(
        name,
        Known.function(
            keys ->
                new NativeFunction(
                    "operator." + name,
                    Known.function(
                        call -> {
                          List<Value> found =
                              keys.positionalValues().stream()
                                  .map(key -> read.apply(key, call))
                                  .toList();
                          return found.size() == 1 ? found.get(0) : new PyTuple(found);
                        }))));
  }

  private static Value dottedAttribute(Value path, Call call) {
    Value found = call.value(0);
    for (String name : Known.text(path, call).split("\\.", -1)) {
      found = call.interpreter().getAttribute(found, name);
    }
    return found;
  }
}
