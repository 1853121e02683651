package io.deployless.discovery.routing;

import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Absolute paths in the file system that the evaluated code sees. */
public final class FileNames {
  private FileNames() {}

  /** The folder that holds a module, or else the working directory, as Flask's root path is. */
  public static String folderOfModule(String name, Interpreter python) {
    String path = name.replace('.', '/');
    if (python.loader().isFile(path + "/__init__.py")) {
      return ModuleLoader.ROOT + "/" + path;
    } else if (python.loader().isFile(path + ".py")) {
      return normalize(ModuleLoader.ROOT + "/" + path + "/..");
    }
    return python.modules().stream()
        .filter(module -> module.name().equals(name))
        .flatMap(
            module -> Optional.ofNullable(module.own("__file__")).flatMap(Value::text).stream())
        .map(file -> normalize(file + "/.."))
        .findFirst()
        .orElse(ModuleLoader.ROOT);
  }

  /** The path without dots and repeated slashes. A relative one starts at the source root. */
  public static String normalize(String path) {
    Deque<String> names = new ArrayDeque<>();
    for (String name :
        (path.startsWith("/") ? path : ModuleLoader.ROOT + "/" + path).split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.addLast(name);
      }
    }
    return "/" + String.join("/", names);
  }

  /** The way from one normalized folder to another, if both are in the project. */
  public static Optional<String> between(String from, String to) {
    if (inProject(from).isEmpty() || inProject(to).isEmpty()) {
      return Optional.empty();
    }
    String common = from;
    StringBuilder up = new StringBuilder();
    while (!(to + "/").startsWith(common + "/")) {
      common = normalize(common + "/..");
      up.append("/..");
    }
    String way = up + to.substring(common.length());
    return Optional.of(way.isEmpty() ? "." : way.substring(1));
  }

  /** A normalized path as the module loader knows it, if it is below the source root. */
  public static Optional<String> inProject(String path) {
    return (path + "/").startsWith(ModuleLoader.ROOT + "/")
        ? Optional.of(path.substring(Math.min(path.length(), ModuleLoader.ROOT.length() + 1)))
        : Optional.empty();
  }
}
