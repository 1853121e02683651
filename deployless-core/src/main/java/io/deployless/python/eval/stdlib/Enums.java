package io.deployless.python.eval.stdlib;

import static java.util.Objects.requireNonNull;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Descriptor;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.CompareOperator;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** {@code enum}: {@code Enum}, {@code IntEnum}, {@code StrEnum} and {@code auto}. */
final class Enums {
  private static final String MEMBERS = "__members__";

  // It stays in place of a member where the base class is not modelled, as in a Flag.
  private final PyClass auto = NativeClass.plain("enum.auto").partial();

  private final NativeClass<PyInstance> base = NativeClass.plain("enum.Enum");
  private final PyClass ofStrings = printingValue("enum.StrEnum", Types.STR);
  private final PyClass ofIntegers = printingValue("enum.IntEnum", Types.INT);

  private Enums() {}

  static void export(PyModule module) {
    Enums model = new Enums();
    PyClass metaclass = metaclass();
    List.of(model.base, model.ofStrings, model.ofIntegers)
        .forEach(type -> type.setMetaclass(metaclass));
    model
        .base
        .classMethod("__init_subclass__", model::createMembers)
        .property("name", (self, call) -> call.interpreter().getAttribute(self, "_name_"))
        .property("value", (self, call) -> call.interpreter().getAttribute(self, "_value_"))
        .method(
            "__str__",
            (self, call) ->
                new PyStr(
                    self.type().name()
                        + "."
                        + call.interpreter().getAttribute(self, "_name_").text().orElse("")));
    module
        .define("Enum", model.base)
        .define("StrEnum", model.ofStrings)
        .define("IntEnum", model.ofIntegers)
        .define("auto", model.auto)
        .function("unique", call -> call.value(0));
  }

  private PyClass printingValue(String path, PyClass valueType) {
    return NativeClass.plain(path, valueType, base)
        .method("__str__", (self, call) -> call.interpreter().str(self.plain()));
  }

  private static PyClass metaclass() {
    NativeClass<PyInstance> meta = NativeClass.plain("enum.EnumType", Types.TYPE);
    BiConsumer<String, NativeFunction.Body> add =
        (name, body) ->
            meta.define(name, new NativeFunction(meta.origin(), name, Known.function(body), true));
    add.accept("__iter__", call -> Known.iterator(distinctMembers(call), call));
    add.accept("__len__", call -> PyInt.of(distinctMembers(call).size()));
    add.accept("__bool__", call -> PyBool.TRUE);
    add.accept("__getitem__", call -> call.interpreter().getItem(members(call), call.value(1)));
    add.accept(
        "__contains__",
        call ->
            distinctMembers(call).contains(call.value(1))
                ? PyBool.TRUE
                : call.unknown("whether an enumeration has a value"));
    add.accept("__call__", Enums::byValue);
    return meta;
  }

  private static PyDict members(Call call) {
    if (call.value(0) instanceof PyClass type && type.own(MEMBERS) instanceof PyDict members) {
      return members;
    }
    throw Known.giveUp(call, "an enumeration that a call makes");
  }

  private static List<Value> distinctMembers(Call call) {
    return members(call).byName().values().stream().distinct().toList();
  }

  private static Value byValue(Call call) {
    if (call.count() > 2 || !call.keywords().isEmpty()) {
      return call.unknown("an enumeration that a call makes");
    }
    Interpreter python = call.interpreter();
    if (call.values().size() != 2 || distinctMembers(call).isEmpty()) {
      return call.unknown("an enumeration that a call makes");
    }
    for (Value member : distinctMembers(call)) {
      if (member.equals(call.value(1))
          || Known.truth(
              python.compare(
                  python.getAttribute(member, "_value_"), CompareOperator.EQUAL, call.value(1)),
              call)) {
        return member;
      }
    }
    if (python.findAttribute(call.value(0), "_missing_").isPresent()) {
      return call.unknown("the member that _missing_ chooses");
    }
    throw call.error("ValueError", "not a valid " + ((PyClass) call.value(0)).name());
  }

  private Value createMembers(PyClass type, Call call) {
    PyDict members = new PyDict(call.origin());
    PyDict byValue = new PyDict(call.origin());
    Value last = PyInt.of(0);
    for (Map.Entry<String, Value> entry : type.attributes().byName().entrySet()) {
      String name = entry.getKey();
      Value value = entry.getValue();
      if (isMember(name, value)) {
        last = Types.of(value).equals(auto) ? generated(type, name, last, call) : value;
        Value member = byValue.get(last);
        if (member == null) {
          member = member(type, name, last, call);
          byValue.put(last, member);
        }
        members.put(name, member);
      }
    }
    members.byName().forEach(type.attributes()::put);
    type.attributes().put(MEMBERS, members);
    type.attributes().put("_member_map_", members);
    type.attributes().put("_value2member_map_", byValue);
    type.attributes().put("_member_names_", call.unknown("the names of an enumeration's members"));
    if (!type.isSubclassOf(ofStrings) && !type.isSubclassOf(ofIntegers)) {
      preferOwnText(type);
    }
    return PyNone.NONE;
  }

  /** A mixed-in type's {@code __str__} does not count, and formatting follows it from 3.12 on. */
  private void preferOwnText(PyClass type) {
    if (!(type.lookup("__str__") instanceof PyFunction)) {
      type.attributes().put("__str__", requireNonNull(base.own("__str__")));
      if (valueType(type).isPresent() && !(type.lookup("__format__") instanceof PyFunction)) {
        type.attributes()
            .put(
                "__format__",
                new NativeFunction(
                    "enum.Enum.__format__",
                    call ->
                        call.unknown(
                            "a formatted member of an enumeration, which differs between versions of Python (use its .value)")));
      }
    }
  }

  private static boolean isMember(String name, Value value) {
    return !(name.startsWith("_") && name.endsWith("_"))
        && !(value instanceof PyFunction
            || value instanceof Descriptor
            || value instanceof PyClass);
  }

  private Value generated(PyClass type, String name, Value last, Call call) {
    if (type.lookup("_generate_next_value_") != null) {
      return call.unknown("the value that _generate_next_value_ chooses");
    } else if (type.isSubclassOf(ofStrings)) {
      return new PyStr(name.toLowerCase(Locale.ROOT));
    }
    return last instanceof PyInt number && !type.isSubclassOf(Types.STR)
        ? new PyInt(number.value().add(BigInteger.ONE))
        : call.unknown("an automatic value");
  }

  private static Optional<PyClass> valueType(PyClass type) {
    return Stream.of(Types.STR, Types.INT, Types.FLOAT).filter(type::isSubclassOf).findFirst();
  }

  private static Value member(PyClass type, String name, Value given, Call call) {
    if (type.lookup("__new__") instanceof PyFunction
        || type.lookup("__new__") instanceof Descriptor) {
      return call.unknown("a member that __new__ makes");
    }
    PyInstance member = new PyInstance(type, call);
    List<Value> arguments = given instanceof PyTuple tuple ? tuple.items() : List.of(given);
    Value value =
        valueType(type)
            .map(each -> call.interpreter().call(each, arguments, Map.of()))
            .orElse(given);
    if (valueType(type).isPresent()) {
      member.setContent(value);
    }
    member.attributes().put("_name_", new PyStr(name));
    member.attributes().put("_value_", value);
    if (type.lookup("__init__") instanceof PyFunction) {
      call.interpreter()
          .call(call.interpreter().getAttribute(member, "__init__"), arguments, Map.of());
    }
    return member;
  }
}
