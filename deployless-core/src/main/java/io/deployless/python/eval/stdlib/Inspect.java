package io.deployless.python.eval.stdlib;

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
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** {@code inspect} and {@code types}. */
final class Inspect {
  private Inspect() {}

  static void export(PyModule module) {
    test(module, "isclass", value -> value instanceof PyClass);
    test(module, "ismodule", value -> value instanceof PyModule);
    test(module, "isfunction", value -> value instanceof PyFunction);
    test(module, "ismethod", value -> value instanceof BoundMethod);
    test(module, "iscoroutinefunction", Inspect::isAsync);
    module
        .function("getmembers", Known.function(Inspect::members))
        .function("getmro", call -> call.interpreter().getAttribute(call.value(0), "__mro__"))
        .function("unwrap", Inspect::unwrap);
  }

  static void exportTypes(PyModule module) {
    module
        .define("FunctionType", Types.named("function"))
        .define("LambdaType", Types.named("function"))
        .define("NoneType", Types.named("NoneType"))
        .define(
            "SimpleNamespace",
            NativeClass.plain("types.SimpleNamespace").method("__init__", Inspect::fill))
        .function("MappingProxyType", call -> call.value(0));
  }

  /** A native function may stand for one that its library wrote in Python, or for a class. */
  private static void test(PyModule module, String name, Predicate<Value> test) {
    module.function(
        name,
        call -> {
          Value value = call.value(0);
          if (value instanceof Unknown unknown) {
            return unknown.derived(call.origin());
          }
          return value instanceof NativeFunction && !name.equals("ismodule")
              ? call.unknown("the kind of a library's function")
              : PyBool.of(test.test(value));
        });
  }

  private static boolean isAsync(Value value) {
    Value function = value instanceof BoundMethod method ? method.function() : value;
    return function instanceof PyFunction defined
        && defined.definition() instanceof Stmt.FunctionDef def
        && def.isAsync();
  }

  private static Value members(Call call) {
    Interpreter python = call.interpreter();
    Value target = call.value(0, "object", PyNone.NONE);
    Value test = call.value(1, "predicate", PyNone.NONE);
    if (!(target instanceof PyModule module && !module.isNative())
        && !(target instanceof PyClass type && type.definition().isPresent())
        && !(target instanceof PyInstance instance && instance.type().definition().isPresent())) {
      Known.require(target, call);
      return call.unknown("the members of a library's object");
    }
    List<Value> members = new ArrayList<>();
    for (String name : python.attributeNames(target)) {
      python
          .attempt("AttributeError", () -> python.getAttribute(target, name))
          .ifPresent(value -> members.add(PyTuple.of(new PyStr(name), value)));
    }
    Value keeps =
        new NativeFunction(
            "inspect.predicate",
            each ->
                test == PyNone.NONE
                    ? PyBool.TRUE
                    : python.call(test, python.getItem(each.value(0), PyInt.of(1))));
    return python.toList(python.call(python.builtin("filter"), keeps, new PyTuple(members)));
  }

  private static Value unwrap(Call call) {
    Value inner = call.value(0);
    for (Value candidate : Values.unwrap(inner)) {
      if (inner instanceof PyObject wrapper && candidate.equals(wrapper.own("__wrapped__"))) {
        inner = candidate;
      }
    }
    return inner;
  }

  private static Value fill(PyInstance self, Call call) {
    call.spread().ifPresent(self.attributes()::addDoubt);
    if (call.interpreter().call(Types.DICT, call) instanceof PyDict given) {
      given.byName().forEach(self.attributes()::put);
      given.doubt().ifPresent(self.attributes()::addDoubt);
    }
    return PyNone.NONE;
  }
}
