package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code importlib} and {@code pkgutil}. */
final class Importing {
  private Importing() {}

  static void exportImportlib(PyModule module) {
    module.function(
        "import_module", Known.function(call -> call.interpreter().importModule(name(call))));
    module.function("invalidate_caches", call -> PyNone.NONE);
  }

  static void exportFindSpec(PyModule module) {
    PyClass spec = NativeClass.plain("importlib.machinery.ModuleSpec").partial();
    module.function("find_spec", Known.function(call -> findSpec(spec, call)));
  }

  static void exportPkgutil(PyModule module) {
    PyClass info =
        NamedTuples.define(
            "pkgutil.ModuleInfo", List.of("module_finder", "name", "ispkg"), List.of());
    module
        .function("iter_modules", Known.function(call -> listing(info, false, call)))
        .function("walk_packages", Known.function(call -> listing(info, true, call)));
  }

  private static String name(Call call) {
    String name = Known.text(call.value(0, "name", PyNone.NONE), call);
    if (!name.startsWith(".")) {
      return name;
    }
    Value given = call.value(1, "package", PyNone.NONE);
    if (given == PyNone.NONE) {
      throw call.error("TypeError", "the 'package' argument is required for a relative import");
    }
    String base = Known.text(given, call);
    int level = 1;
    for (; name.startsWith(".", level); level++) {
      if (!base.contains(".")) {
        throw call.error("ImportError", "attempted relative import beyond top-level package");
      }
      base = base.substring(0, base.lastIndexOf('.'));
    }
    return level == name.length() ? base : base + "." + name.substring(level);
  }

  private static Value findSpec(PyClass type, Call call) {
    String name = name(call);
    int dot = name.lastIndexOf('.');
    Value parent = dot < 0 ? PyNone.NONE : call.interpreter().importModule(name.substring(0, dot));
    ProjectFiles files = new ProjectFiles(call);
    String path = name.replace('.', '/');
    if (files.isFile(path + ".py") || files.isFolder(path)) {
      PyInstance spec = new PyInstance(type, call);
      spec.attributes().put("name", new PyStr(name));
      return spec;
    }
    return parent instanceof PyModule module
            && !module.isNative()
            && files.isFolder(PosixPaths.dirname(path))
        ? PyNone.NONE
        : call.unknown("whether " + name + " is installed");
  }

  private static Value listing(PyClass info, boolean recursive, Call call) {
    Value folders = call.value(0, "path", PyNone.NONE);
    if (folders == PyNone.NONE) {
      return call.unknown("the installed modules");
    }
    List<Value> found = new ArrayList<>();
    list(
        folders,
        Known.text(call.value(1, "prefix", new PyStr("")), call),
        info,
        recursive,
        found,
        call);
    return Known.iterator(found, call);
  }

  private static void list(
      Value folders, String prefix, PyClass info, boolean recursive, List<Value> found, Call call) {
    Interpreter python = call.interpreter();
    modulesIn(folders, call)
        .forEach(
            (name, isPackage) -> {
              Value finder = call.unknown("a module's finder");
              found.add(python.call(info, finder, new PyStr(prefix + name), PyBool.of(isPackage)));
              if (recursive
                  && isPackage
                  && python
                          .attempt("ImportError", () -> python.importModule(prefix + name))
                          .orElse(null)
                      instanceof PyModule inner) {
                list(
                    python.getAttribute(inner, "__path__"),
                    prefix + name + ".",
                    info,
                    true,
                    found,
                    call);
              }
            });
  }

  /** The names of the modules in some folders, each with whether it is a package. */
  private static Map<String, Boolean> modulesIn(Value folders, Call call) {
    ProjectFiles files = new ProjectFiles(call);
    Map<String, Boolean> modules = new LinkedHashMap<>();
    for (Value each : Known.items(folders, call)) {
      String folder = ProjectFiles.name(each, call);
      for (String file : files.isFolder(folder) ? files.list(folder) : List.<String>of()) {
        boolean isPackage = files.isFile(folder + "/" + file + "/__init__.py");
        String name = file.endsWith(".py") ? file.substring(0, file.length() - 3) : file;
        if ((isPackage || file.endsWith(".py"))
            && !name.contains(".")
            && !name.equals("__init__")) {
          modules.putIfAbsent(name, isPackage);
        }
      }
    }
    return modules;
  }
}
