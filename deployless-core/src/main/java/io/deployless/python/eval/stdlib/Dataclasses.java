package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.BoundMethod;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.CompareOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code dataclasses}. */
final class Dataclasses {
  private static final String FIELDS = "__dataclass_fields__";

  private final PyClass fieldType = NativeClass.plain("dataclasses.Field").partial();

  private Dataclasses() {}

  static void export(PyModule module) {
    Dataclasses model = new Dataclasses();
    module
        .function("field", model::field)
        .function(
            "dataclass",
            call ->
                call.count() > 0
                    ? model.decorate(call.value(0), call)
                    : new NativeFunction(
                        "dataclasses.dataclass", inner -> model.decorate(inner.value(0), call)))
        .function(
            "fields",
            Known.function(
                call -> new PyTuple(List.copyOf(fieldsOf(call.value(0), call).values()))))
        .function("asdict", Known.function(call -> asDict(call.value(0), call)))
        .function("replace", Known.function(Dataclasses::replace));
  }

  private PyInstance field(Call call) {
    PyInstance field = new PyInstance(fieldType, call);
    call.keywords().forEach((name, given) -> field.attributes().put(name, given.value()));
    return field;
  }

  private Value decorate(Value target, Call options) {
    if (!(target instanceof PyClass type)) {
      return target;
    }
    PyDict fields = new PyDict(type.origin());
    for (int i = type.mro().size() - 1; i > 0; i--) {
      if (type.mro().get(i).own(FIELDS) instanceof PyDict inherited) {
        inherited.byName().forEach(fields::put);
      }
    }
    Fields.declaredBy(type).forEach(name -> fields.put(name, declare(type, name, options)));
    type.attributes().put(FIELDS, fields);
    if (options.keyword("init", PyBool.TRUE) != PyBool.FALSE) {
      addMethod(type, "__init__", call -> initialize(fields, call));
    }
    if (options.keyword("eq", PyBool.TRUE) != PyBool.FALSE) {
      addMethod(type, "__eq__", Known.function(Dataclasses::equal));
    }
    if (options.keyword("order", PyBool.FALSE) != PyBool.FALSE) {
      for (String name : List.of("__lt__", "__le__", "__gt__", "__ge__")) {
        addMethod(type, name, call -> call.unknown("the order of two dataclasses"));
      }
    }
    addMethod(type, "__repr__", call -> call.unknown("the repr of a dataclass"));
    return type;
  }

  private PyInstance declare(PyClass type, String name, Call options) {
    Value assigned = type.lookup(name);
    PyInstance field = new PyInstance(fieldType, type.origin());
    field.attributes().put("name", new PyStr(name));
    field.attributes().put("kw_only", options.keyword("kw_only", PyBool.FALSE));
    if (assigned instanceof PyInstance given && given.type().equals(fieldType)) {
      given.attributes().byName().forEach(field.attributes()::put);
      type.attributes().remove(new PyStr(name));
      Optional.ofNullable(field.own("default"))
          .ifPresent(value -> type.attributes().put(name, value));
    } else if (assigned != null) {
      field.attributes().put("default", assigned);
    }
    return field;
  }

  private static void addMethod(PyClass type, String name, NativeFunction.Body body) {
    if (type.own(name) == null) {
      type.attributes()
          .put(name, new NativeFunction(type.origin(), type.name() + "." + name, body, true));
    }
  }

  private static Value initialize(PyDict fields, Call call) {
    Interpreter python = call.interpreter();
    PyObject self = (PyObject) call.value(0);
    List<String> parameters = new ArrayList<>(List.of("*"));
    fields
        .byName()
        .forEach(
            (name, field) ->
                parameters.add(
                    option(field, "kw_only") == PyBool.TRUE || option(field, "init") == PyBool.FALSE
                        ? parameters.size()
                        : parameters.indexOf("*"),
                    name));
    BoundArguments given = call.shift().bind(parameters.toArray(String[]::new));
    fields
        .byName()
        .forEach(
            (name, field) -> {
              Value factory = option(field, "default_factory");
              Value fallback =
                  factory != null && given.get(name).isEmpty()
                      ? python.call(factory)
                      : option(field, "default");
              if (fallback != null) {
                self.attributes().put(name, given.value(name, fallback));
              } else if (option(field, "init") != PyBool.FALSE) {
                self.attributes().put(name, given.required(name).value());
              }
            });
    python
        .findAttribute(self, "__post_init__")
        .ifPresent(hook -> python.call(hook, initOnly(hook, self), Map.of()));
    return PyNone.NONE;
  }

  /** The values of the {@code InitVar} fields, which the hook names as its parameters. */
  private static List<Value> initOnly(Value hook, PyObject self) {
    return hook instanceof BoundMethod method && method.function() instanceof PyFunction function
        ? function.parameters().stream()
            .skip(1)
            .map(parameter -> self.own(parameter.name()))
            .filter(Objects::nonNull)
            .toList()
        : List.of();
  }

  private static @Nullable Value option(Value field, String name) {
    return ((PyObject) field).own(name);
  }

  private static Map<String, Value> fieldsOf(Value value, Call call) {
    Known.require(value, call);
    if ((value instanceof PyClass type ? type : Types.of(value)).lookup(FIELDS)
        instanceof PyDict fields) {
      return fields.byName();
    }
    throw Known.giveUp(call, "the fields of a " + value.typeName());
  }

  private static Map<String, Value> valuesOf(Value instance, Call call) {
    Map<String, Value> values = fieldsOf(instance, call);
    values.replaceAll((name, field) -> call.interpreter().getAttribute(instance, name));
    return values;
  }

  private static Value equal(Call call) {
    if (!Types.of(Known.require(call.value(1), call)).equals(Types.of(call.value(0)))) {
      return PyBool.FALSE;
    }
    return call.interpreter()
        .compare(
            compared(call.value(0), call), CompareOperator.EQUAL, compared(call.value(1), call));
  }

  private static Value compared(Value instance, Call call) {
    Map<String, Value> values = valuesOf(instance, call);
    fieldsOf(instance, call)
        .forEach(
            (name, field) ->
                values.compute(
                    name, (key, value) -> option(field, "compare") == PyBool.FALSE ? null : value));
    return new PyTuple(List.copyOf(values.values()));
  }

  private static Value asDict(Value instance, Call call) {
    PyDict dict = new PyDict(call.origin());
    valuesOf(instance, call)
        .forEach(
            (name, value) -> {
              boolean nested =
                  Values.flatten(value).stream()
                      .anyMatch(part -> Types.of(part).lookup(FIELDS) != null);
              dict.put(
                  name,
                  nested ? call.unknown("a nested dataclass as a dict") : Copy.deep(value, call));
            });
    return dict;
  }

  private static Value replace(Call call) {
    Map<String, Value> values = valuesOf(call.value(0), call);
    fieldsOf(call.value(0), call)
        .forEach(
            (name, field) ->
                values.compute(
                    name, (key, value) -> option(field, "init") == PyBool.FALSE ? null : value));
    call.keywords().forEach((name, given) -> values.put(name, given.value()));
    return call.interpreter().call(Types.of(call.value(0)), List.of(), values);
  }
}
