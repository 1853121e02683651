package io.deployless.python.eval;

import io.deployless.python.syntax.CompareOperator;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The methods of {@code list} and {@code tuple}. */
final class ListMethods {
  static final MethodTable<PyList> TABLE =
      new MethodTable<>("list", PyList.class)
          .add("index", ListMethods::index)
          .add("count", ListMethods::count)
          .add("copy", (self, call) -> call.interpreter().toList(self))
          .changing("append", action(ListMethods::append))
          .changing(
              "extend",
              action((self, call) -> self.extend(call.interpreter().toList(call.value(0)))))
          .changing("insert", action(ListMethods::insert))
          .changing(
              "remove", action((self, call) -> remove(self, position(self, 0, self.size(), call))))
          .changing("clear", action((self, call) -> self.change(List.of()).clear()))
          .changing("reverse", action((self, call) -> Collections.reverse(self.change(List.of()))))
          .changing("sort", action(Folds::sort))
          .changing("pop", ListMethods::pop);
  static final MethodTable<PyTuple> TUPLE_TABLE =
      new MethodTable<>("tuple", PyTuple.class)
          .add("index", ListMethods::index)
          .add("count", ListMethods::count);

  private ListMethods() {}

  /** A method that gives {@code None}. */
  static <T> NativeClass.Method<T> action(BiConsumer<T, Call> body) {
    return (self, call) -> {
      body.accept(self, call);
      return PyNone.NONE;
    };
  }

  private static void append(PyList self, Call call) {
    Limits.checkSize(self.size() + 1L);
    self.add(call.bind("object").required("object").value());
  }

  private static void insert(PyList self, Call call) {
    Value item = call.value(1);
    Limits.checkSize(self.size() + 1L);
    if (call.value(0) instanceof Unknown unknown) {
      self.addDoubt(unknown);
      self.add(item);
    } else {
      self.change(List.of(item)).add(clamp(Known.integer(call.value(0), call), self.size()), item);
    }
  }

  private static Value pop(PyList self, Call call) {
    int size = Known.items(self, call).size();
    int given = Known.integer(call.value(0, "", PyInt.of(-1)), call);
    int index = given < 0 ? given + size : given;
    if (index < 0 || index >= size) {
      throw call.error("IndexError", size == 0 ? "pop from empty list" : "pop index out of range");
    }
    return remove(self, index);
  }

  private static Value remove(PyList self, int index) {
    return self.change(List.of()).remove(index);
  }

  /** A bound of a slice, where a negative one counts from the end. */
  static int clamp(int index, int size) {
    return index < 0 ? Math.max(0, index + size) : Math.min(index, size);
  }

  private static Value index(Value self, Call call) {
    int size = Known.items(self, call).size();
    int from = clamp(Known.integer(call.value(1, "", PyInt.of(0)), call), size);
    int to = clamp(Known.integer(call.value(2, "", PyInt.of(size)), call), size);
    return PyInt.of(position(self, from, to, call));
  }

  private static int position(Value self, int from, int to, Call call) {
    List<Value> items = Known.items(self, call);
    return IntStream.range(from, to)
        .filter(index -> isArgument(items.get(index), call))
        .findFirst()
        .orElseThrow(() -> call.error("ValueError", "the value is not in the " + self.typeName()));
  }

  private static Value count(Value self, Call call) {
    return PyInt.of(
        Known.items(self, call).stream().filter(item -> isArgument(item, call)).count());
  }

  private static boolean isArgument(Value item, Call call) {
    return Known.holds(call.value(0), CompareOperator.IN, PyTuple.of(item), call);
  }
}
