package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Python's path finder finds of a module among the project's files.
 *
 * @param file its source, if it has any
 * @param folders those that hold its submodules, if it is a package
 * @param isCompiled whether there is a file for it that is not source, such as an extension
 */
record ModuleFinder(@Nullable String file, List<String> folders, boolean isCompiled) {
  static final ModuleFinder NOTHING = new ModuleFinder(null, List.of(), false);

  /** Looks in those of a search path's folders that are known and inside the project. */
  static ModuleFinder search(ModuleLoader loader, List<Value> searchPath, String name) {
    List<String> portions = new ArrayList<>();
    List<String> searched = new ArrayList<>();
    for (Value entry : name.isEmpty() || name.contains("/") ? List.<Value>of() : searchPath) {
      String folder = entry instanceof PyStr text ? inProject(text.value()) : null;
      if (folder != null && !searched.contains(folder)) {
        searched.add(folder);
        String stem = folder.isEmpty() ? name : folder + "/" + name;
        if (loader.isFile(stem + "/__init__.py")) {
          return new ModuleFinder(stem + "/__init__.py", List.of(stem), false);
        } else if (loader.isFile(stem + ".py")) {
          return new ModuleFinder(stem + ".py", List.of(), false);
        } else if (loader.list(stem).isPresent()) {
          portions.add(stem);
        }
      }
    }
    boolean isCompiled = false;
    for (String folder : searched) {
      for (String file : loader.list(folder).orElse(List.of())) {
        isCompiled |= file.startsWith(name) && file.matches("[^.]+\\.(.*\\.)?(so|pyd|pyc|pyx)");
      }
    }
    return new ModuleFinder(null, portions, isCompiled);
  }

  /** The path from the source root of a path that the code sees; null if it is elsewhere. */
  static @Nullable String inProject(String path) {
    List<String> parts = new ArrayList<>();
    for (String part :
        (path.startsWith("/") ? path : ModuleLoader.ROOT + "/" + path).split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty()) {
        parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".") && !part.equals("..")) {
        parts.add(part);
      }
    }
    String normal = "/" + String.join("/", parts);
    if (normal.equals(ModuleLoader.ROOT)) {
      return "";
    }
    return normal.startsWith(ModuleLoader.ROOT + "/")
        ? normal.substring(ModuleLoader.ROOT.length() + 1)
        : null;
  }
}
