package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** {@code os.path}. */
final class OsPath {
  private OsPath() {}

  static void export(PyModule module) {
    module.define("sep", new PyStr("/")).define("pathsep", new PyStr(":"));
    module.define("curdir", new PyStr(".")).define("pardir", new PyStr(".."));
    ofName(module, "dirname", path -> new PyStr(PosixPaths.dirname(path)));
    ofName(module, "basename", path -> new PyStr(PosixPaths.basename(path)));
    ofName(module, "normpath", path -> new PyStr(PosixPaths.normalize(path)));
    ofName(module, "abspath", path -> new PyStr(PosixPaths.absolute(path)));
    ofName(module, "isabs", path -> PyBool.of(path.startsWith("/")));
    ofName(module, "split", path -> pair(PosixPaths.dirname(path), PosixPaths.basename(path)));
    ofName(module, "splitext", OsPath::splitExtension);
    ofFile(module, "exists", ProjectFiles::exists);
    ofFile(module, "isfile", ProjectFiles::isFile);
    ofFile(module, "isdir", ProjectFiles::isFolder);
    module
        .function("join", Known.function(OsPath::join))
        .function("realpath", Known.function(OsPath::realPath))
        .function("relpath", Known.function(OsPath::relativePath))
        .function("expanduser", Known.function(OsPath::expandUser));
  }

  private static void ofName(PyModule module, String name, Function<String, Value> body) {
    module.function(name, Known.function(call -> body.apply(first(call))));
  }

  private static void ofFile(PyModule module, String name, BiPredicate<ProjectFiles, String> test) {
    module.function(
        name, Known.function(call -> PyBool.of(test.test(new ProjectFiles(call), first(call)))));
  }

  private static String first(Call call) {
    List<Value> given = call.values();
    return ProjectFiles.name(given.isEmpty() ? call.value(0) : given.get(0), call);
  }

  private static Value join(Call call) {
    String path = first(call);
    for (int i = 1; i < call.count(); i++) {
      path = PosixPaths.join(path, ProjectFiles.name(call.value(i), call));
    }
    return new PyStr(path);
  }

  /** A bundle holds no links, but the rest of the machine may. */
  private static Value realPath(Call call) {
    String inProject = new ProjectFiles(call).inProject(first(call));
    return new PyStr(PosixPaths.absolute(inProject));
  }

  private static Value relativePath(Call call) {
    String start = ProjectFiles.name(call.value(1, "start", new PyStr(".")), call);
    if (first(call).isEmpty()) {
      throw call.error("ValueError", "no path specified");
    }
    return new PyStr(PosixPaths.relative(first(call), start));
  }

  private static Value expandUser(Call call) {
    String path = first(call);
    return path.startsWith("~") ? call.unknown("the home folder") : new PyStr(path);
  }

  private static Value splitExtension(String path) {
    String extension = PosixPaths.extension(path);
    return pair(path.substring(0, path.length() - extension.length()), extension);
  }

  private static Value pair(String first, String second) {
    return PyTuple.of(new PyStr(first), new PyStr(second));
  }
}
