package io.deployless.python.eval;

import io.deployless.python.syntax.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds, runs and remembers modules. */
final class Imports {
  private final Evaluator python;
  private final ModuleLoader loader;
  private final NativeModules natives;
  private final List<PyModule> started = new ArrayList<>();

  /** {@code sys.modules}. A module stays in it whichever path imported it. */
  private final PyDict loaded;

  private final PyList searchPath;
  private @Nullable PyModule sys;
  private @Nullable PyModule builtins;

  Imports(Evaluator python, ModuleLoader loader, NativeModules natives) {
    this.python = python;
    this.loader = loader;
    this.natives =
        natives.register("builtins", module -> builtins = module).register("sys", this::defineSys);
    this.loaded = new PyDict(python.origin());
    this.searchPath = new PyList(python.origin(), List.of(new PyStr(ModuleLoader.ROOT)));
    loaded.addDoubt(python.unknown("the modules that libraries have imported"));
    searchPath.add(
        python.unknown("a folder of installed libraries").asString(python.origin(), "/opt/"), null);
  }

  List<PyModule> started() {
    return List.copyOf(started);
  }

  /** What the project has stored in the {@code builtins} module. */
  @Nullable Value storedBuiltin(String name) {
    return builtins == null || name.startsWith("__") ? null : builtins.own(name);
  }

  /** Imports a module and the packages above it. */
  Value load(String name) {
    Value module = tryLoad(name);
    if (module == null) {
      PythonException error = python.error("ModuleNotFoundError", "No module named '" + name + "'");
      error.value().attributes().put("name", new PyStr(name));
      throw error;
    }
    return module;
  }

  /** A module of a package that has been imported; null if the package is known not to have it. */
  @Nullable Value child(@Nullable Value parent, String name) {
    Value module = loaded.get(name);
    module = module != null ? module : find(parent, name);
    if (module == null || module == PyNone.NONE) {
      return null;
    }
    python.observer.imported(python.stack.codeModule(), name, module, python.here());
    if (module instanceof Unknown library) {
      python.catchers.mayRaise(library, Types.named("ModuleNotFoundError"));
    }
    return module;
  }

  boolean isModelled(String name) {
    return natives.has(name);
  }

  Optional<PyModule> runFile(String absolutePath, String moduleName) {
    String path = ModuleFinder.inProject(absolutePath);
    if (path == null || !loader.isFile(path)) {
      return Optional.empty();
    }
    PyModule module = fromFile(moduleName, path, python.stack.top().runningModule);
    run(module, python.stack.top().runningModule);
    return Optional.of(module);
  }

  private @Nullable Value tryLoad(String name) {
    int dot = name.lastIndexOf('.');
    return child(dot < 0 ? null : load(name.substring(0, dot)), name);
  }

  private @Nullable Value find(@Nullable Value parent, String name) {
    boolean inLibrary =
        parent instanceof Unknown || (parent instanceof PyModule module && module.isNative());
    Value folders =
        parent == null
            ? folders()
            : parent instanceof PyObject object ? object.own("__path__") : null;
    ModuleFinder found =
        inLibrary || folders == null || name.equals("sys") || name.equals("builtins")
            ? ModuleFinder.NOTHING
            : ModuleFinder.search(loader, Values.items(folders).orElse(List.of()), lastPart(name));
    if (found.file() != null) {
      return start(parent, fromFile(name, found.file(), name), found.folders());
    } else if (natives.has(name) && (parent == null || inLibrary)) {
      return defineNative(parent, name);
    } else if (!found.folders().isEmpty()) {
      PyModule namespace = module(name, null, name, false);
      if (parent == null || (parent instanceof PyModule outer && outer.syntax().isEmpty())) {
        // A folder without __init__.py gives way to an installed package of its name.
        namespace.hideNames(Unknown.library(python.origin(), name));
      }
      return start(parent, namespace, found.folders());
    } else if (parent instanceof PyModule module
        && module.isNative()
        && module.own(lastPart(name)) instanceof PyModule inner) {
      return inner;
    }
    boolean mayExist =
        parent == null
            || inLibrary
            || found.isCompiled()
            || (parent instanceof PyModule module
                && module.syntax().isEmpty()
                && module.hiddenNames() != null)
            || (folders != null && Values.firstUnknown(folders).isPresent());
    return mayExist ? Unknown.library(python.origin(), name) : null;
  }

  private Value folders() {
    Value replaced = sys == null ? null : sys.own("path");
    return replaced instanceof PyList ? replaced : searchPath;
  }

  private Value defineNative(@Nullable Value parent, String name) {
    PyModule module = module(name, null, "", true);
    remember(loaded, name, module);
    natives.define(module);
    if (parent instanceof PyModule outer && outer.own(lastPart(name)) == null) {
      remember(outer.attributes(), lastPart(name), module);
    }
    return module;
  }

  private Value start(@Nullable Value parent, PyModule module, List<String> folders) {
    String name = module.name();
    if (!folders.isEmpty()) {
      List<Value> paths = new ArrayList<>();
      for (String folder : folders) {
        paths.add(new PyStr(ModuleLoader.ROOT + "/" + folder));
      }
      remember(module.attributes(), "__path__", new PyList(module.origin(), paths));
      remember(module.attributes(), "__package__", new PyStr(name));
    }
    remember(loaded, name, module);
    started.add(module);
    python.observer.importStarted(module);
    try {
      run(module, name);
    } catch (PythonException raised) {
      loaded.restore(new PyStr(name), null);
      throw raised;
    } finally {
      python.observer.importFinished(module);
    }
    Value result = Objects.requireNonNullElse(loaded.get(name), module);
    if (parent instanceof PyObject outer) {
      remember(outer.attributes(), lastPart(name), result);
    }
    return result;
  }

  private void run(PyModule module, String runningModule) {
    Module syntax = module.syntax().orElse(null);
    if (syntax != null) {
      python.limits.allowFor(syntax.end());
      int epoch = python.timeline.epoch();
      CallStack.Frame frame;
      try {
        frame = python.stack.push("<module>", module, runningModule);
      } catch (Limits.Exceeded tooDeep) {
        module.hideNames(python.recovery.abandon(tooDeep, epoch));
        return;
      }
      try {
        python.statements.runModule(syntax.body(), new Scope(module));
      } finally {
        python.stack.pop(frame);
      }
    }
  }

  private PyModule fromFile(String name, String path, String runningModule) {
    Module syntax = loader.parse(path).orElse(null);
    PyModule module = module(name, syntax, runningModule, false);
    remember(module.attributes(), "__file__", new PyStr(ModuleLoader.ROOT + "/" + path));
    if (syntax == null) {
      module.hideNames(python.unknown("a name from " + path + ", which has errors"));
    } else {
      remember(module.attributes(), "__doc__", SpecialAttributes.documentation(syntax.body()));
    }
    return module;
  }

  private PyModule module(
      String name, @Nullable Module syntax, String runningModule, boolean isNative) {
    PyModule module = new PyModule(python.origin(runningModule), name, syntax, isNative);
    remember(module.attributes(), "__name__", new PyStr(name));
    remember(
        module.attributes(),
        "__package__",
        new PyStr(name.substring(0, Math.max(0, name.lastIndexOf('.')))));
    return module;
  }

  private void defineSys(PyModule module) {
    sys = module.define("modules", loaded).define("path", searchPath);
  }

  /** Stores a name on all paths, without telling anyone. */
  private static void remember(PyDict names, String name, Value value) {
    PyStr key = new PyStr(name);
    names.restore(key, new PyDict.Entry(key, value, null));
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
