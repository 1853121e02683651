package io.deployless.config;

import io.deployless.config.DependencyFolder.Text;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads uv.lock, which a workspace keeps in a folder above its members. */
final class UvLock {
  private static final Pattern GIT = Pattern.compile("([^?#]*+)(?:\\?([^#]*+))?(?:#(.*))?");
  private static final Pattern SUBDIRECTORY =
      Pattern.compile("subdirectory=((?:[^&%]|%\\p{XDigit}{2})*+)");

  private UvLock() {}

  /** The nearest lock, if it covers this project. */
  static Optional<LockGraph> find(Pyproject project) {
    DependencyFolder files = project.files();
    Path folder = files.root().resolve(project.folder()).normalize();
    String path = project.folder();
    while (!files.exists(files.join(path, "uv.lock"))) {
      folder = folder.getParent();
      if (folder == null) {
        return Optional.empty();
      }
      path = files.join(path, "..");
    }
    return files
        .read(files.join(path, "uv.lock"))
        .flatMap(file -> Data.toml(file, files).flatMap(lock -> graph(project, file, lock)));
  }

  private static Optional<LockGraph> graph(Pyproject project, Text file, Data lock) {
    DependencyFolder files = project.files();
    List<Data> packages = lock.at("package").items();
    String base = DependencyFolder.parent(file.path());
    return packages.stream()
        .filter(
            entry -> {
              String path = entry.at("source").firstText("editable", "virtual");
              return !path.isEmpty() && files.join(base, path).equals(project.folder());
            })
        .findFirst()
        .map(
            own ->
                new LockGraph(
                    files,
                    file,
                    "uv lock",
                    packages.stream().map(UvLock::node).toList(),
                    edges(own.at("dependencies"))));
  }

  private static LockGraph.Node node(Data entry) {
    Map<String, List<LockGraph.Edge>> edges = new HashMap<>();
    edges.put("", edges(entry.at("dependencies")));
    entry
        .at("optional-dependencies")
        .entries()
        .forEach((extra, more) -> edges.put(extra, edges(more)));
    String name = entry.text("name");
    String version = entry.text("version");
    return new LockGraph.Node(
        name, version, requirement(name, version, entry.at("source")), "", edges);
  }

  private static String requirement(String name, String version, Data source) {
    Matcher git = GIT.matcher(source.text("git"));
    if (source.at("git").isPresent() && git.matches()) {
      Matcher folder = SUBDIRECTORY.matcher(String.valueOf(git.group(2)));
      return RequirementList.git(
          name,
          git.group(1),
          git.group(3) == null ? "" : git.group(3),
          folder.find() ? URLDecoder.decode(folder.group(1), StandardCharsets.UTF_8) : "");
    }
    String place = source.firstText("url", "path", "directory", "editable");
    if (!place.isEmpty()) {
      String folder = source.text("subdirectory");
      return name + " @ " + place + (folder.isEmpty() ? "" : "#subdirectory=" + folder);
    }
    return source.at("virtual").isPresent() ? "" : name + "==" + version;
  }

  private static List<LockGraph.Edge> edges(Data list) {
    return list.items().stream()
        .map(
            edge ->
                new LockGraph.Edge(
                    edge.text("name"),
                    edge.text("version"),
                    edge.at("extra").texts(),
                    edge.text("marker")))
        .toList();
  }
}
