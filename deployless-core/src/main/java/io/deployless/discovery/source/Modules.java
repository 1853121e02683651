package io.deployless.discovery.source;

import io.deployless.diagnostic.Span;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The project's modules by name: where each is, its outline, and its value if it was evaluated. */
public final class Modules {
  private final ProjectFiles files;
  private final Map<String, Optional<String>> paths = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, PyModule> evaluated = new LinkedHashMap<>();
  private final Map<String, Optional<Outline>> outlines = new HashMap<>();

  public Modules(ProjectFiles files) {
    this.files = files;
  }

  public ProjectFiles files() {
    return files;
  }

  /** Notes an imported module. Its name may come from a folder that the app put on the path. */
  public void evaluated(PyModule module) {
    evaluated.put(module.name(), module);
    module
        .syntax()
        .flatMap(syntax -> files.fromProject(syntax.file().path()))
        .ifPresent(
            path -> {
              paths.put(module.name(), Optional.of(path));
              names.putIfAbsent(path, module.name());
            });
  }

  /** The modules that were imported, in that order. */
  public Collection<PyModule> evaluated() {
    return evaluated.values();
  }

  public Optional<PyModule> value(String module) {
    return Optional.ofNullable(evaluated.get(module));
  }

  /** The value that a global had when evaluation ended. */
  public Optional<Value> global(String module, String name) {
    return value(module).map(found -> found.own(name));
  }

  /** A module's file, or a namespace package's folder; none for a library. */
  public Optional<String> path(String module) {
    return paths.computeIfAbsent(module, files::locate);
  }

  public boolean exists(String module) {
    return path(module).isPresent();
  }

  /** The module in a file. */
  public String nameOf(String path) {
    String name = names.get(path);
    if (name == null) {
      name = SourcePaths.moduleName(path);
      names.put(path, name);
      paths.putIfAbsent(name, Optional.of(path));
    }
    return name;
  }

  /** The module that a span lies in; empty if it is in no Python file. */
  public String nameOf(Span span) {
    String path = files.pathOf(span);
    return path.endsWith(".py") ? nameOf(path) : "";
  }

  /** None for a library, a namespace package, or a file whose errors have been reported. */
  public Optional<Outline> outline(String module) {
    return outlines.computeIfAbsent(
        module,
        name ->
            path(name)
                .filter(files::isFile)
                .flatMap(files::parse)
                .map(syntax -> new Outline(name, syntax)));
  }

  /** The module that an import loads: the submodule, in {@code from package import submodule}. */
  public String loadedBy(Import statement) {
    String submodule = statement.module() + "." + statement.name();
    return !statement.name().isEmpty() && exists(statement.module()) && exists(submodule)
        ? submodule
        : statement.module();
  }
}
