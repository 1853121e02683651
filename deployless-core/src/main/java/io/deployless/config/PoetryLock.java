package io.deployless.config;

import io.deployless.model.Requirements;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads poetry.lock, of any version. */
final class PoetryLock {
  private static final String EXTRA = "extra\\s*+==\\s*+[\"'][^\"']*+[\"']";
  private static final Pattern EXTRA_TEST = Pattern.compile(EXTRA);

  private PoetryLock() {}

  static Optional<LockGraph> find(Pyproject project, Requirements declared) {
    DependencyFolder files = project.files();
    List<LockGraph.Edge> roots =
        declared.lines().stream()
            .flatMap(line -> line.name().map(name -> root(name, line.text())).stream())
            .toList();
    return Optional.of(files.join(project.folder(), "poetry.lock"))
        .filter(files::exists)
        .flatMap(files::read)
        .flatMap(
            file ->
                Data.toml(file, files)
                    .map(lock -> new LockGraph(files, file, "poetry lock", nodes(lock), roots)));
  }

  private static LockGraph.Edge root(String name, String line) {
    // A local path has its extras at the end, where a name would have them too.
    String named = line.startsWith(".") ? line.replaceFirst("^[^\\[;]*+", "local") : line;
    return new LockGraph.Edge(
        name, "", RequirementList.extrasOf(named), RequirementList.markerOf(line));
  }

  private static List<LockGraph.Node> nodes(Data lock) {
    Map<String, List<Data>> byName = new LinkedHashMap<>();
    for (Data entry : lock.at("package").items()) {
      if (!entry.at("groups").isPresent() || entry.at("groups").texts().contains("main")) {
        String name = RequirementList.normal(entry.text("name"));
        byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(entry);
      }
    }
    List<LockGraph.Node> nodes = new ArrayList<>();
    byName.forEach(
        (name, versions) -> {
          for (Data entry : versions) {
            Data markers = entry.at("markers");
            String marker =
                markers.kind() == Data.Kind.TABLE ? markers.text("main") : markers.text();
            // Older locks do not say which of several versions applies, so the installer chooses.
            boolean ambiguous = versions.size() > 1 && marker.isEmpty();
            String range =
                ">="
                    + versions.get(0).text("version")
                    + ",<="
                    + versions.get(versions.size() - 1).text("version");
            nodes.add(
                new LockGraph.Node(
                    name,
                    entry.text("version"),
                    ambiguous ? name + range : requirement(name, entry),
                    versions.size() > 1 ? withoutExtras(marker) : "",
                    edges(entry)));
          }
        });
    return nodes;
  }

  private static String requirement(String name, Data entry) {
    Data source = entry.at("source");
    return switch (source.text("type")) {
      case "git" ->
          RequirementList.git(
              name,
              source.text("url"),
              source.firstText("resolved_reference", "reference"),
              source.text("subdirectory"));
      case "url", "file", "directory" -> name + " @ " + source.text("url");
      default -> name + "==" + entry.text("version");
    };
  }

  private static Map<String, List<LockGraph.Edge>> edges(Data entry) {
    Map<String, List<LockGraph.Edge>> edges = new HashMap<>();
    List<LockGraph.Edge> always = new ArrayList<>();
    List<LockGraph.Edge> optional = new ArrayList<>();
    for (Map.Entry<String, Data> dependency : entry.at("dependencies").entries().entrySet()) {
      for (Data choice : dependency.getValue().each()) {
        (choice.at("optional").isTrue() ? optional : always)
            .add(
                new LockGraph.Edge(
                    RequirementList.normal(dependency.getKey()),
                    "",
                    choice.at("extras").texts().stream().map(RequirementList::normal).toList(),
                    withoutExtras(PoetryDependency.marker(choice))));
      }
    }
    edges.put("", always);
    entry
        .at("extras")
        .entries()
        .forEach(
            (extra, requirements) -> {
              List<String> names =
                  requirements.texts().stream().map(RequirementList::nameOf).toList();
              edges.put(
                  RequirementList.normal(extra),
                  optional.stream().filter(edge -> names.contains(edge.name())).toList());
            });
    return edges;
  }

  /** A marker in which tests for an extra hold, since only wanted extras are followed. */
  private static String withoutExtras(String marker) {
    if (!EXTRA_TEST.matcher(marker).find()) {
      return marker;
    }
    String always = "python_version >= \"3\"";
    String plain = EXTRA_TEST.matcher(marker).replaceAll(always);
    return plain.replace(always, "").matches("(?:[() ]|and|or)*+")
        ? ""
        : plain.replace(" and " + always, "");
  }
}
