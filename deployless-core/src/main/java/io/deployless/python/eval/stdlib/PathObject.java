package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.CompareOperator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A {@code pathlib.Path}. One that is made from an unknown is unknown. */
final class PathObject extends PyInstance {
  private String path = ".";

  private PathObject(PyClass type, Call call) {
    super(type, call);
  }

  static void export(PyModule module) {
    NativeClass<PathObject> type =
        new NativeClass<>("pathlib.Path", PathObject.class, PathObject::new).partial();
    type.define(
        "__new__",
        new NativeFunction(
            "pathlib.Path.__new__",
            call ->
                Known.function(rest -> of((PyClass) call.value(0), joined("", rest), call))
                    .call(call.shift())));
    type.method("__init__", (self, call) -> PyNone.NONE)
        .classMethod("cwd", (self, call) -> of(self, ModuleLoader.ROOT, call));
    defineNames(type);
    defineJoins(type);
    defineFiles(type);
    for (String name : List.of("Path", "PosixPath", "PurePath", "PurePosixPath")) {
      module.define(name, type);
    }
  }

  private static void defineNames(NativeClass<PathObject> type) {
    for (String name : List.of("__str__", "__fspath__", "as_posix")) {
      type.method(name, (self, call) -> new PyStr(self.path));
    }
    type.property("name", (self, call) -> new PyStr(self.name()))
        .property("suffix", Known.method((self, call) -> new PyStr(self.suffix(call))))
        .property("stem", Known.method((self, call) -> new PyStr(self.stem(call))))
        .property("parent", (self, call) -> self.with(PosixPaths.dirname(self.path), call))
        .property("parents", PathObject::parents)
        .property("parts", (self, call) -> self.parts())
        .method("is_absolute", (self, call) -> PyBool.of(self.path.startsWith("/")))
        .method("__repr__", (self, call) -> call.unknown("the repr of a path"))
        .method(
            "__eq__",
            Known.method(
                (self, call) ->
                    PyBool.of(
                        Known.require(call.value(0), call) instanceof PathObject other
                            && other.path.equals(self.path))))
        .method("__lt__", Known.method(PathObject::isBefore));
  }

  private static void defineJoins(NativeClass<PathObject> type) {
    NativeClass.Method<PathObject> join =
        Known.method((self, call) -> self.with(joined(self.path, call), call));
    type.method("joinpath", join)
        .method("__truediv__", join)
        .method(
            "__rtruediv__",
            Known.method(
                (self, call) -> self.with(PosixPaths.join(joined("", call), self.path), call)))
        .method(
            "absolute",
            (self, call) -> self.with(PosixPaths.join(ModuleLoader.ROOT, self.path), call))
        .method(
            "resolve",
            Known.method(
                (self, call) ->
                    self.with(
                        PosixPaths.absolute(new ProjectFiles(call).inProject(self.path)), call)))
        .method(
            "expanduser",
            (self, call) -> self.path.startsWith("~") ? call.unknown("the home folder") : self)
        .method(
            "with_name",
            Known.method((self, call) -> self.renamed(Known.text(call.value(0), call), call)))
        .method("with_suffix", Known.method(PathObject::withSuffix))
        .method("relative_to", Known.method(PathObject::relativeTo));
  }

  private static void defineFiles(NativeClass<PathObject> type) {
    type.method(
            "exists",
            Known.method((self, call) -> PyBool.of(new ProjectFiles(call).exists(self.path))))
        .method(
            "is_file",
            Known.method((self, call) -> PyBool.of(new ProjectFiles(call).isFile(self.path))))
        .method(
            "is_dir",
            Known.method((self, call) -> PyBool.of(new ProjectFiles(call).isFolder(self.path))))
        .method(
            "read_text",
            Known.method((self, call) -> new PyStr(new ProjectFiles(call).read(self.path))))
        .method("iterdir", Known.method((self, call) -> self.glob("*", call)))
        .method(
            "glob", Known.method((self, call) -> self.glob(Known.text(call.value(0), call), call)))
        .method(
            "rglob",
            Known.method((self, call) -> self.glob("**/" + Known.text(call.value(0), call), call)))
        .method(
            "open",
            (self, call) ->
                call.interpreter()
                    .call(call.interpreter().builtin("open"), call.prepend(new PyStr(self.path))));
  }

  private static String joined(String start, Call call) {
    String path = start;
    for (Value part : call.positionalValues()) {
      path = PosixPaths.join(path, ProjectFiles.name(part, call));
    }
    return path;
  }

  private static PathObject of(PyClass type, String text, Call call) {
    PathObject made = new PathObject(type, call);
    made.path = PosixPaths.assemble(PosixPaths.root(text), PosixPaths.names(text));
    return made;
  }

  private PathObject with(String text, Call call) {
    return of(type(), text, call);
  }

  private String name() {
    return path.equals(".") ? "" : PosixPaths.basename(path);
  }

  private String suffix(Call call) {
    if (name().endsWith(".") || name().startsWith("..")) {
      throw Known.giveUp(call, "a suffix that differs between versions of Python");
    }
    return PosixPaths.extension(name());
  }

  private String stem(Call call) {
    return name().substring(0, name().length() - suffix(call).length());
  }

  private Value parts() {
    List<String> parts = new ArrayList<>(PosixPaths.names(path));
    if (path.startsWith("/")) {
      parts.add(0, PosixPaths.root(path));
    }
    return new PyTuple(Known.strings(parts));
  }

  private Value parents(Call call) {
    List<Value> parents = new ArrayList<>();
    PathObject current = this;
    while (!current.name().isEmpty()) {
      current = with(PosixPaths.dirname(current.path), call);
      parents.add(current);
    }
    return new PyTuple(parents);
  }

  private Value isBefore(Call call) {
    return Known.require(call.value(0), call) instanceof PathObject other
        ? call.interpreter().compare(parts(), CompareOperator.LESS, other.parts())
        : call.unknown("the order of a path and another value");
  }

  private Value withSuffix(Call call) {
    String suffix = Known.text(call.value(0), call);
    if (!suffix.isEmpty() && (!suffix.startsWith(".") || suffix.length() == 1)) {
      throw call.error("ValueError", "Invalid suffix '" + suffix + "'");
    }
    return renamed(stem(call) + suffix, call);
  }

  private Value renamed(String name, Call call) {
    if (name().isEmpty() || name.isEmpty() || name.equals(".") || name.contains("/")) {
      throw call.error("ValueError", "Invalid name '" + name + "'");
    }
    return with(PosixPaths.join(PosixPaths.dirname(path), name), call);
  }

  private Value relativeTo(Call call) {
    String base = joined("", call);
    List<String> names = PosixPaths.names(path);
    List<String> start = PosixPaths.names(base);
    if (PosixPaths.root(base).equals(PosixPaths.root(path))
        && Collections.indexOfSubList(names, start) == 0) {
      return with(String.join("/", names.subList(start.size(), names.size())), call);
    } else if (!call.keywords().isEmpty()) {
      return call.unknown("a relative path");
    }
    throw call.error("ValueError", "'" + path + "' is not in the subpath of '" + base + "'");
  }

  private Value glob(String pattern, Call call) {
    List<String> found = new ProjectFiles(call).match(path, pattern, true, true);
    return Known.iterator(found.stream().map(each -> with(each, call)).toList(), call);
  }

  @Override
  public Object hashKey() {
    return Map.entry(PathObject.class, path);
  }
}
