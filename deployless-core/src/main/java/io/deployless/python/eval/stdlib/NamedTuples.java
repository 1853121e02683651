package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Descriptor;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code collections.namedtuple} and {@code typing.NamedTuple}. */
final class NamedTuples {
  private NamedTuples() {}

  /** A class of named tuples, whose last fields have these defaults. */
  static PyClass define(String path, List<String> fields, List<Value> defaults) {
    NativeClass<PyInstance> type = withMethods(path);
    declare(type, fields, defaults);
    return type;
  }

  /** The class whose subclasses declare their fields by annotation. */
  static PyClass base() {
    return withMethods("typing.NamedTuple")
        .classMethod(
            "__init_subclass__",
            (type, call) -> {
              if (type.lookup("_fields") == null) {
                List<String> fields = Fields.declaredBy(type);
                declare(
                    type, fields, fields.stream().map(type::own).filter(Objects::nonNull).toList());
              }
              return PyNone.NONE;
            });
  }

  static Value namedtuple(Call call) {
    BoundArguments given =
        call.bind("typename", "field_names", "*", "rename", "defaults", "module");
    Value names = given.required("field_names").value();
    List<String> fields =
        names
            .text()
            .map(text -> List.of(text.replace(',', ' ').strip().split("\\s+", -1)))
            .orElseGet(
                () ->
                    Known.items(names, call).stream().map(name -> Known.text(name, call)).toList());
    Value defaults = given.value("defaults");
    return define(
        "collections." + Known.text(given.required("typename").value(), call),
        fields,
        defaults == PyNone.NONE ? List.of() : Known.items(defaults, call));
  }

  private static NativeClass<PyInstance> withMethods(String path) {
    return NativeClass.plain(path, Types.TUPLE)
        .method("__init__", (self, call) -> PyNone.NONE)
        .method("__repr__", (self, call) -> call.unknown("the repr of a named tuple"))
        .method("_asdict", NamedTuples::asDict)
        .method("_replace", NamedTuples::replace)
        .classMethod(
            "_make",
            Known.method(
                (type, call) ->
                    call.interpreter().call(type, Known.items(call.value(0), call), Map.of())))
        .define(
            "__new__",
            new NativeFunction(path + ".__new__", call -> call.unknown("a named tuple")));
  }

  private static void declare(PyClass type, List<String> fields, List<Value> defaults) {
    type.attributes().put("_fields", new PyTuple(Known.strings(fields)));
    type.attributes()
        .put("_field_defaults", new Unknown(type.origin(), "the defaults of a named tuple"));
    type.attributes()
        .put(
            "__new__",
            new NativeFunction(type.name() + ".__new__", call -> create(fields, defaults, call)));
    for (int i = 0; i < fields.size(); i++) {
      PyInt index = PyInt.of(i);
      Value getter =
          new NativeFunction(
              fields.get(i), call -> call.interpreter().getItem(call.value(0).plain(), index));
      type.attributes()
          .put(fields.get(i), new Descriptor(type.origin(), Descriptor.Kind.PROPERTY, getter));
    }
  }

  private static Value create(List<String> fields, List<Value> defaults, Call call) {
    BoundArguments given = call.shift().bind(fields.toArray(String[]::new));
    List<Value> items = new ArrayList<>();
    for (String field : fields) {
      int index = items.size() - (fields.size() - defaults.size());
      items.add(
          index < 0 ? given.required(field).value() : given.value(field, defaults.get(index)));
    }
    PyInstance tuple = new PyInstance((PyClass) call.value(0), call);
    tuple.setContent(new PyTuple(items));
    return tuple;
  }

  private static PyDict asDict(PyInstance self, Call call) {
    PyDict dict = new PyDict(call.origin());
    Iterator<Value> items = Values.items(self).orElseThrow().iterator();
    Values.items(call.interpreter().getAttribute(self, "_fields"))
        .orElseThrow()
        .forEach(field -> dict.put(field, items.next()));
    return dict;
  }

  private static Value replace(PyInstance self, Call call) {
    Map<String, Value> fields = asDict(self, call).byName();
    fields.replaceAll(call::keyword);
    return call.interpreter().call(self.type(), List.of(), fields);
  }
}
