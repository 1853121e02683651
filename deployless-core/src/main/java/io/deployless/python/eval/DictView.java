package io.deployless.python.eval;

import static java.util.Objects.requireNonNull;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code keys()}, {@code values()} and {@code items()} give: a live view of a dict. */
final class DictView extends PyInstance {
  private final PyDict dict;
  private final Part part;

  /** What a view shows of each entry. */
  enum Part {
    KEYS,
    VALUES,
    ITEMS
  }

  private static final Map<Part, PyClass> TYPES = new EnumMap<>(Part.class);

  static {
    for (Part part : Part.values()) {
      TYPES.put(part, define(part));
    }
  }

  private DictView(PyClass type, PyDict dict, Part part, Call call) {
    super(type, call);
    this.dict = dict;
    this.part = part;
  }

  static DictView of(PyDict dict, Part part, Call call) {
    return new DictView(requireNonNull(TYPES.get(part)), dict, part, call);
  }

  private static PyClass define(Part part) {
    String name = "dict_" + part.name().toLowerCase(Locale.ROOT);
    NativeClass<DictView> type =
        new NativeClass<>(
                "builtins." + name,
                DictView.class,
                (cls, call) -> {
                  throw call.error("TypeError", "cannot create '" + name + "' instances");
                })
            .partial()
            .method(
                "__iter__", (self, call) -> PyIterator.over(call.origin(), name, self.list(call)))
            .method(
                "__len__",
                (self, call) ->
                    call.interpreter().call(call.interpreter().builtin("len"), self.dict))
            .method(
                "__contains__",
                (self, call) ->
                    call.interpreter()
                        .compare(
                            call.value(0),
                            CompareOperator.IN,
                            part == Part.KEYS ? self.dict : self.list(call)))
            .method(
                "__repr__",
                (self, call) ->
                    new TextJoiner()
                        .add(name + "(")
                        .add(Formats.repr(self.list(call), call))
                        .add(")")
                        .value(call));
    if (part != Part.VALUES) {
      type.method(
          "__eq__", (self, call) -> call.unknown("whether a view of a dict equals another value"));
      setOperator(type, "or", BinaryOperator.BIT_OR);
      setOperator(type, "and", BinaryOperator.BIT_AND);
      setOperator(type, "sub", BinaryOperator.SUBTRACT);
      setOperator(type, "xor", BinaryOperator.BIT_XOR);
    }
    return type;
  }

  private static void setOperator(
      NativeClass<DictView> type, String name, BinaryOperator operator) {
    type.method("__" + name + "__", (self, call) -> asSets(self, operator, call.value(0), call));
    type.method("__r" + name + "__", (self, call) -> asSets(call.value(0), operator, self, call));
  }

  private static Value asSets(Value left, BinaryOperator operator, Value right, Call call) {
    return call.interpreter()
        .binary(SetMethods.of(left, false, call), operator, SetMethods.of(right, false, call));
  }

  private PyList list(Call call) {
    PyList list = new PyList(call.origin(), List.of());
    for (PyDict.Entry entry : dict.entries()) {
      Value item =
          switch (part) {
            case KEYS -> entry.key();
            case VALUES -> entry.value();
            case ITEMS -> PyTuple.of(entry.key(), entry.value());
          };
      list.add(item, entry.condition());
    }
    dict.hiddenKeys().ifPresent(list::addDoubt);
    return list;
  }

  @Override
  public List<Value> wrapped() {
    return List.of(dict);
  }
}
