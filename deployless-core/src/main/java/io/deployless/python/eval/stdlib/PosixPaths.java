package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.ModuleLoader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** File names as text, by the rules of {@code posixpath}. */
final class PosixPaths {
  private PosixPaths() {}

  static String join(String folder, String name) {
    if (name.startsWith("/")) {
      return name;
    }
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  static String dirname(String path) {
    String head = path.substring(0, path.lastIndexOf('/') + 1);
    int end = head.length();
    while (end > 0 && head.charAt(end - 1) == '/') {
      end--;
    }
    return end == 0 ? head : head.substring(0, end);
  }

  static String basename(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The last dot and what follows it. Leading dots do not start an extension. */
  static String extension(String path) {
    String name = basename(path);
    int first = 0;
    while (name.startsWith(".", first)) {
      first++;
    }
    int dot = name.lastIndexOf('.');
    return dot < first ? "" : name.substring(dot);
  }

  /** The leading slashes that count: exactly two are kept as two. */
  static String root(String path) {
    if (path.startsWith("//") && !path.startsWith("///")) {
      return "//";
    }
    return path.startsWith("/") ? "/" : "";
  }

  /** The names in a path, without empty ones and single dots. */
  static List<String> names(String path) {
    return Arrays.stream(path.split("/", -1))
        .filter(name -> !name.isEmpty() && !name.equals("."))
        .toList();
  }

  static String assemble(String root, Collection<String> names) {
    return root.isEmpty() && names.isEmpty() ? "." : root + String.join("/", names);
  }

  static String normalize(String path) {
    Deque<String> kept = new ArrayDeque<>();
    for (String name : names(path)) {
      if (!name.equals("..")) {
        kept.addLast(name);
      } else if (!kept.isEmpty() && !kept.getLast().equals("..")) {
        kept.removeLast();
      } else if (!path.startsWith("/")) {
        kept.addLast(name);
      }
    }
    return assemble(root(path), kept);
  }

  /** A function's working directory is its source root. */
  static String absolute(String path) {
    return normalize(join(ModuleLoader.ROOT, path));
  }

  static String relative(String path, String start) {
    List<String> to = names(absolute(path));
    List<String> from = names(absolute(start));
    int common = 0;
    while (common < Math.min(to.size(), from.size()) && to.get(common).equals(from.get(common))) {
      common++;
    }
    List<String> way = new ArrayList<>(Collections.nCopies(from.size() - common, ".."));
    way.addAll(to.subList(common, to.size()));
    return assemble("", way);
  }
}
