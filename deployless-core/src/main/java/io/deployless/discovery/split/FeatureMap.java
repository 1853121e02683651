package io.deployless.discovery.split;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.SourcePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which feature each file belongs to. Where features nest, the innermost one has the file. */
public final class FeatureMap {
  private final Modules modules;
  private final Map<String, List<String>> paths;
  private final Map<String, String> owners = new HashMap<>();
  private final Map<String, List<String>> members = new HashMap<>();

  /** Takes each feature's files and folders, relative to the source root. */
  public FeatureMap(Modules modules, Map<String, List<String>> paths) {
    this.modules = modules;
    this.paths = paths;
    paths.forEach((feature, own) -> own.forEach(path -> owners.putIfAbsent(path, feature)));
  }

  public Set<String> names() {
    return paths.keySet();
  }

  public List<String> paths(String feature) {
    return paths.getOrDefault(feature, List.of());
  }

  public Optional<String> ofPath(String path) {
    for (String at = path; !at.isEmpty(); at = SourcePaths.parent(at)) {
      String owner = owners.get(at);
      if (owner != null) {
        return Optional.of(owner);
      }
    }
    return Optional.empty();
  }

  public Optional<String> ofModule(String module) {
    return modules.path(module).flatMap(this::ofPath);
  }

  public Optional<String> ofSpan(Span span) {
    return ofPath(modules.files().pathOf(span));
  }

  /** A feature's modules, without its tests. */
  public List<String> modules(String feature) {
    return members.computeIfAbsent(
        feature,
        name ->
            paths(name).stream()
                .flatMap(path -> modules.files().pythonFiles(path).stream())
                .filter(file -> ofPath(file).orElseThrow().equals(name))
                .filter(file -> !isTestOf(name, file))
                .map(modules::nameOf)
                .toList());
  }

  /** A feature may itself be called "tests", and a test that the app imports is no test. */
  private boolean isTestOf(String feature, String file) {
    return modules.value(modules.nameOf(file)).isEmpty()
        && paths(feature).stream()
            .anyMatch(
                path ->
                    file.startsWith(path + "/")
                        && SourcePaths.isTest(file.substring(path.length() + 1)));
  }
}
