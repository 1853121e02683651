package io.deployless.local;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * All that a function's process depends on. When any of it changes, the process is replaced.
 *
 * @param revision the number of the build that last changed its folder
 * @param sources the folders from which the bundle's files were copied
 * @param framework the module to import ahead of time
 * @param timeout seconds
 */
record Program(
    String name,
    Path folder,
    int revision,
    List<Path> sources,
    Interpreter interpreter,
    String framework,
    Map<String, String> variables,
    int timeout) {

  /** The variables hold secrets. */
  @Override
  public String toString() {
    return name;
  }
}
