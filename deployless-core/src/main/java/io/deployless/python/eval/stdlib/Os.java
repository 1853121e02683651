package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;

/** {@code os}: the environment, and the reading of folders. */
final class Os {
  private Os() {}

  static void export(PyModule module) {
    module
        .define("environ", new PyInstance(environ(), module.origin()))
        .define("name", new PyStr("posix"))
        .define("sep", new PyStr("/"))
        .define("pathsep", new PyStr(":"))
        .define("linesep", new PyStr("\n"))
        .define("curdir", new PyStr("."))
        .define("pardir", new PyStr(".."))
        .function("getenv", Known.function(Os::getenv))
        .function("getcwd", call -> new PyStr(ModuleLoader.ROOT))
        .function("fspath", call -> ProjectFiles.fileSystemPath(call.value(0), call))
        .function("listdir", Known.function(Os::listFolder))
        .function("walk", Known.function(Os::walk));
  }

  private static PyClass environ() {
    NativeClass<PyInstance> type =
        NativeClass.plain("os._Environ")
            .partial()
            .method("get", Known.method((self, call) -> getenv(call)))
            .method(
                "__getitem__",
                Known.method((self, call) -> call.interpreter().requireEnv(key(call))))
            .method("__contains__", Known.method((self, call) -> isSet(call)))
            .method("__setitem__", storing((self, call) -> store(key(call), call.value(1), call)))
            .method(
                "__delitem__", Known.method((self, call) -> store(key(call), PyNone.NONE, call)))
            .method("setdefault", storing((self, call) -> setDefault(call)))
            .method("pop", Known.method((self, call) -> pop(call)))
            .method("update", (self, call) -> update(call))
            .method("__bool__", (self, call) -> PyBool.TRUE);
    for (String name : List.of("keys", "values", "items", "copy", "__iter__", "__len__")) {
      type.method(
          name,
          (self, call) -> call.interpreter().callMethod(call.interpreter().environment(), name));
    }
    return type;
  }

  /** A method that stores the variable which its first argument names. */
  private static NativeClass.Method<PyInstance> storing(NativeClass.Method<PyInstance> method) {
    return Known.method(
        (self, call) -> {
          if (call.value(0, "key", PyNone.NONE) instanceof Unknown name) {
            call.interpreter().putUnknownVariables(name);
          }
          return method.call(self, call);
        });
  }

  private static String key(Call call) {
    return Known.text(call.value(0, "key", PyNone.NONE), call);
  }

  private static Value getenv(Call call) {
    return orElse(
        call.interpreter().getenv(key(call)), call.value(1, "default", PyNone.NONE), call);
  }

  /** A variable's value, or the fallback where it is not set. */
  static Value orElse(Value found, Value fallback, Call call) {
    if (found instanceof Unknown unknown && unknown.prefix().isEmpty() && fallback != PyNone.NONE) {
      return unknown.derived(call.origin());
    }
    return found == PyNone.NONE ? fallback : found;
  }

  private static Value isSet(Call call) {
    Value found = call.interpreter().getenv(key(call));
    return found instanceof Unknown unknown && unknown.prefix().isEmpty()
        ? unknown.derived(call.origin())
        : PyBool.of(found != PyNone.NONE);
  }

  private static Value store(String name, Value value, Call call) {
    call.interpreter().putenv(name, value);
    return PyNone.NONE;
  }

  private static Value setDefault(Call call) {
    Value found = call.interpreter().getenv(key(call));
    Value value = orElse(found, call.value(1, "value", PyNone.NONE), call);
    if (!value.equals(found)) {
      store(key(call), value, call);
    }
    return value;
  }

  private static Value pop(Call call) {
    Value value =
        call.values().size() > 1 ? getenv(call) : call.interpreter().requireEnv(key(call));
    store(key(call), PyNone.NONE, call);
    return value;
  }

  private static Value update(Call call) {
    Interpreter python = call.interpreter();
    Value given = python.call(Types.DICT, call);
    call.spread().ifPresent(python::putUnknownVariables);
    if (given instanceof PyDict variables) {
      variables.byName().forEach(python::putenv);
      variables.hiddenKeys().ifPresent(python::putUnknownVariables);
    } else if (given instanceof Unknown unknown) {
      python.putUnknownVariables(unknown);
    }
    return PyNone.NONE;
  }

  private static Value listFolder(Call call) {
    String folder = ProjectFiles.name(call.value(0, "path", new PyStr(".")), call);
    return Known.list(Known.strings(new ProjectFiles(call).list(folder)), call);
  }

  /** The caller may prune the lists of folders as it goes, so only a flat folder is followed. */
  private static Value walk(Call call) {
    String top = ProjectFiles.name(call.value(0, "top", PyNone.NONE), call);
    ProjectFiles files = new ProjectFiles(call);
    if (!files.isFolder(top)) {
      return Known.iterator(List.of(), call);
    }
    List<String> names = files.list(top);
    if (names.stream().anyMatch(name -> files.isFolder(PosixPaths.join(top, name)))) {
      return call.unknown("the folders below " + top);
    }
    Value entry =
        PyTuple.of(
            new PyStr(top), Known.list(List.of(), call), Known.list(Known.strings(names), call));
    return Known.iterator(List.of(entry), call);
  }
}
