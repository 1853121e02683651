package io.deployless.discovery.startup;

import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.source.SourcePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The files in which an app is usually made, the likeliest first. */
public final class EntryFiles {
  private static final List<String> USUAL =
      List.of("wsgi.py", "asgi.py", "main.py", "app.py", "application.py", "__init__.py");

  /** One of these is in any file that makes an app, and in any that merely passes one on. */
  private static final List<String> SIGNS =
      List.of("Flask", "FastAPI", "Starlette", "_app", "app =", "application");

  private static final Set<String> NOT_THE_APP =
      Set.of(
          "build",
          "dist",
          "doc",
          "docs",
          "example",
          "examples",
          "migrations",
          "alembic",
          "scripts",
          "site-packages",
          "test",
          "tests",
          "setup.py",
          "noxfile.py",
          "fabfile.py",
          "__main__.py");

  private static final int MAX_DEPTH = 4;

  private EntryFiles() {}

  /** The candidates below the source root. */
  public static List<String> of(ProjectFiles files) {
    List<String> found = new ArrayList<>();
    for (String path : ownCode(files, MAX_DEPTH)) {
      if (!path.equals("__init__.py")
          && (isUsual(path) ? files.mayMention(path, "app") : files.mayMention(path, SIGNS))) {
        found.add(path);
      }
    }
    found.sort(Comparator.comparingInt(EntryFiles::rank));
    return found;
  }

  static boolean isUsual(String path) {
    return USUAL.contains(SourcePaths.name(path));
  }

  /** The importable Python files down to some depth, without tests, tools and copies. */
  static List<String> ownCode(ProjectFiles files, int depth) {
    List<String> found = new ArrayList<>();
    collect(files, "", depth, found);
    return found;
  }

  private static void collect(ProjectFiles files, String folder, int depth, List<String> found) {
    for (String path : files.children(folder)) {
      String name = SourcePaths.name(path);
      boolean inPackage = files.isFile(SourcePaths.join(folder, "__init__.py"));
      if (SourcePaths.isTest(path)
          || (NOT_THE_APP.contains(name) && (!inPackage || name.endsWith(".py")))) {
        continue;
      }
      if (files.isFolder(path)) {
        if (depth > 1 && !name.contains(".")) {
          collect(files, path, depth - 1, found);
        }
      } else if (name.endsWith(".py") && name.indexOf('.') == name.length() - 3) {
        found.add(path);
      }
    }
  }

  /** Usual names near the top come first, then scripts at the top, then the rest by depth. */
  private static int rank(String path) {
    int depth = (int) path.chars().filter(c -> c == '/').count();
    int name = USUAL.indexOf(SourcePaths.name(path));
    if (name >= 0) {
      return (depth < 2 ? depth : depth * 2) * 10 + name;
    }
    return depth * 20 + 29;
  }
}
