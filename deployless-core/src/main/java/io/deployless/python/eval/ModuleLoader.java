package io.deployless.python.eval;

import io.deployless.python.syntax.Module;
import java.util.List;
import java.util.Optional;

/**
 * The project's files. Paths are relative to the source root, with forward slashes; the root itself
 * is the empty path. The interpreter finds modules and namespace packages in them as Python does,
 * and takes any other module for an installed library.
 */
public interface ModuleLoader {
  /** Where the source root is in the file system that the evaluated code sees. */
  String ROOT = "/var/task";

  /** The syntax of a Python file that exists; none if it has errors, which the host reports. */
  Optional<Module> parse(String path);

  boolean isFile(String path);

  /** The sorted names in a folder; none if there is no such folder. */
  Optional<List<String>> list(String folder);

  /** The text of a file that the deployed code can read too, where the host allows that. */
  default Optional<String> read(String path) {
    return Optional.empty();
  }

  /** Is told that the code has listed this folder, or asked whether this path exists. */
  default void browsed(String path) {}
}
