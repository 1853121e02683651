package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;

/** {@code collections}. */
final class Containers {
  private Containers() {}

  static void export(PyModule module) {
    module
        .function("namedtuple", Known.function(NamedTuples::namedtuple))
        .define(
            "OrderedDict",
            dict("collections.OrderedDict")
                .method("move_to_end", Known.method(Containers::moveToEnd)))
        .define(
            "defaultdict",
            dict("collections.defaultdict")
                .method("__init__", Containers::initialize)
                .method("__missing__", Containers::missing));
  }

  private static NativeClass<PyInstance> dict(String path) {
    return NativeClass.plain(path, Types.DICT)
        .method("copy", (self, call) -> Copy.shallow(self, call))
        .method("__repr__", (self, call) -> call.unknown("the repr of " + path));
  }

  private static Value initialize(PyInstance self, Call call) {
    self.attributes().put("default_factory", call.count() == 0 ? PyNone.NONE : call.value(0));
    return call.interpreter()
        .call(call.interpreter().getAttribute(self.plain(), "update"), call.shift());
  }

  private static Value missing(PyInstance self, Call call) {
    Value factory = call.interpreter().getAttribute(self, "default_factory");
    if (factory == PyNone.NONE) {
      throw call.error("KeyError", call.value(0).text().orElse(""));
    }
    Value value = call.interpreter().call(factory);
    call.interpreter().setItem(self, call.value(0), value);
    return value;
  }

  private static Value moveToEnd(PyInstance self, Call call) {
    PyDict dict = (PyDict) self.plain();
    Value key = call.value(0, "key", PyNone.NONE);
    boolean last = Known.truth(call.value(1, "last", PyBool.TRUE), call);
    dict.put(key, call.interpreter().callMethod(dict, "pop", key));
    if (!last) {
      for (Value other : dict.items().subList(0, dict.size() - 1)) {
        dict.put(other, call.interpreter().callMethod(dict, "pop", other));
      }
    }
    return PyNone.NONE;
  }
}
