package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.Limits;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PythonException;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;

/** The files that a deployed function has. Nothing is known of those outside the project. */
final class ProjectFiles {
  private final Call call;
  private final ModuleLoader loader;

  ProjectFiles(Call call) {
    this.call = call;
    this.loader = call.interpreter().loader();
  }

  static void exportGlob(PyModule module) {
    module.function("glob", Known.function(call -> Known.list(glob(call), call)));
    module.function("iglob", Known.function(call -> Known.iterator(glob(call), call)));
  }

  private static List<Value> glob(Call call) {
    BoundArguments given = call.bind("pathname", "*", "recursive", "**");
    if (!given.surplusKeywords().isEmpty()) {
      throw Known.giveUp(call, "the files that a pattern matches");
    }
    String pattern = name(given.required("pathname").value(), call);
    boolean recursive = Known.truth(given.value("recursive"), call);
    return Known.strings(
        new ProjectFiles(call).match(PosixPaths.root(pattern), pattern, recursive, false));
  }

  /** The text of a string or of a path object. */
  static String name(Value path, Call call) {
    return Known.text(fileSystemPath(path, call), call);
  }

  static Value fileSystemPath(Value path, Call call) {
    if (path.plain() instanceof PyInstance) {
      return call.interpreter().callMethod(path, "__fspath__");
    } else if (path == PyNone.NONE) {
      throw call.error("TypeError", "expected str, bytes or os.PathLike object, not NoneType");
    }
    return path;
  }

  boolean isFile(String path) {
    return !path.isEmpty() && !path.endsWith("/") && loader.isFile(inProject(path));
  }

  boolean isFolder(String path) {
    return !path.isEmpty() && loader.list(inProject(path)).isPresent();
  }

  boolean exists(String path) {
    return isFile(path) || isFolder(path);
  }

  List<String> list(String folder) {
    return loader
        .list(inProject(folder))
        .orElseThrow(
            () -> isFile(folder) ? call.error("NotADirectoryError", folder) : missing(folder));
  }

  String read(String path) {
    if (!exists(path)) {
      throw missing(path);
    }
    return loader
        .read(inProject(path))
        .orElseThrow(() -> Known.giveUp(call, "the content of " + inProject(path)))
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The paths below a folder that match a pattern of {@code *}, {@code ?} and {@code **}. */
  List<String> match(String start, String pattern, boolean recursive, boolean hidden) {
    if (pattern.contains("[") || pattern.endsWith("/") || pattern.endsWith("**")) {
      throw Known.giveUp(call, "the files that match " + pattern);
    }
    List<String> found = List.of(start);
    for (String part : pattern.split("/", -1)) {
      List<String> next = new ArrayList<>();
      for (String folder : found) {
        if (recursive && part.equals("**")) {
          addFolders(folder, hidden, next);
        } else if (part.contains("*") || part.contains("?")) {
          children(folder, hidden || part.startsWith(".")).stream()
              .filter(name -> matches(part, name))
              .forEach(name -> next.add(PosixPaths.join(folder, name)));
        } else {
          next.add(PosixPaths.join(folder, part));
        }
      }
      found = next;
    }
    return found.stream().filter(this::exists).toList();
  }

  /** Adds a folder and those below it, each before its children. */
  void addFolders(String folder, boolean hidden, List<String> found) {
    if (found.size() > Limits.MAX_SIZE) {
      throw Known.giveUp(call, "a very large folder");
    }
    found.add(folder);
    for (String name : children(folder, hidden)) {
      if (isFolder(PosixPaths.join(folder, name))) {
        addFolders(PosixPaths.join(folder, name), hidden, found);
      }
    }
  }

  private List<String> children(String folder, boolean hidden) {
    return loader.list(inProject(folder)).orElse(List.of()).stream()
        .filter(name -> hidden || !name.startsWith("."))
        .toList();
  }

  private static boolean matches(String pattern, String name) {
    int at = 0;
    int star = -1;
    int resume = 0;
    int index = 0;
    while (index < name.length()) {
      if (pattern.startsWith("*", at)) {
        star = at++;
        resume = index;
      } else if (pattern.startsWith("?", at) || pattern.regionMatches(at, name, index, 1)) {
        at++;
        index++;
      } else if (star >= 0) {
        at = star + 1;
        index = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(at).replace("*", "").isEmpty();
  }

  private PythonException missing(String path) {
    return call.error("FileNotFoundError", "[Errno 2] No such file or directory: '" + path + "'");
  }

  /** The path as the loader knows it, which is told that the code has looked there. */
  String inProject(String path) {
    String absolute = PosixPaths.absolute(path);
    if (!(absolute + "/").startsWith(ModuleLoader.ROOT + "/")) {
      throw Known.giveUp(call, "the file " + absolute);
    }
    String relative =
        absolute.substring(Math.min(absolute.length(), ModuleLoader.ROOT.length() + 1));
    loader.browsed(relative);
    return relative;
  }
}
