package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Types;
import java.util.List;

/** {@code typing} and {@code abc}. Annotations such as {@code Optional[int]} stay unknown. */
final class Typing {
  private Typing() {}

  static void export(PyModule module) {
    module
        .define("TYPE_CHECKING", PyBool.FALSE)
        .define("Generic", subscriptable("typing.Generic"))
        .define("Protocol", subscriptable("typing.Protocol"))
        .define("NamedTuple", NamedTuples.base())
        .function("cast", call -> call.value(1, "val", PyNone.NONE));
    for (String name :
        List.of("final", "overload", "override", "no_type_check", "runtime_checkable")) {
      module.function(name, call -> call.value(0));
    }
  }

  static void exportAbc(PyModule module) {
    module
        .define(
            "ABC",
            NativeClass.plain("abc.ABC").classMethod("register", (self, call) -> call.value(0)))
        .define("ABCMeta", Types.TYPE)
        .function("abstractmethod", call -> call.value(0));
  }

  private static PyClass subscriptable(String path) {
    return NativeClass.plain(path).classMethod("__class_getitem__", (self, call) -> self);
  }
}
