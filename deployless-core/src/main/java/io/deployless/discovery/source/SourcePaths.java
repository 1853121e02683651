package io.deployless.discovery.source;

/** Relative paths with forward slashes, where the empty path is the root. */
public final class SourcePaths {
  private SourcePaths() {}

  public static String join(String folder, String name) {
    return folder.isEmpty() || name.isEmpty() ? folder + name : folder + "/" + name;
  }

  public static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The first segment. */
  public static String top(String path) {
    int slash = path.indexOf('/');
    return slash < 0 ? path : path.substring(0, slash);
  }

  /** Whether a path is a folder itself, or lies in it. */
  public static boolean within(String path, String folder) {
    return folder.isEmpty()
        || (path.startsWith(folder)
            && (path.length() == folder.length() || path.charAt(folder.length()) == '/'));
  }

  /** The dotted name under which Python imports a file or a folder. */
  public static String moduleName(String path) {
    String bare = name(path).equals("__init__.py") ? parent(path) : path;
    return (bare.endsWith(".py") ? bare.substring(0, bare.length() - 3) : bare).replace('/', '.');
  }

  /** The package that holds a module; empty for a top-level one. */
  public static String packageOf(String module) {
    return module.substring(0, Math.max(0, module.lastIndexOf('.')));
  }

  /** Whether a file or folder is named as tests are. Tests are shipped but never followed. */
  public static boolean isTest(String path) {
    String name = name(path);
    return name.equals("tests")
        || name.equals("conftest.py")
        || name.equals("tests.py")
        || (name.startsWith("test_") && name.endsWith(".py"))
        || name.endsWith("_test.py")
        || ("/" + path).contains("/tests/");
  }
}
