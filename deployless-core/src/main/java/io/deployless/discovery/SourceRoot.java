package io.deployless.discovery;

import io.deployless.discovery.source.FeatureFolder;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.discovery.startup.EntryFiles;
import io.deployless.model.Layout;
import io.deployless.python.syntax.Stmt;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the folder on Python's import path, where {@code paths.source} does not. */
final class SourceRoot {
  private static final String SRC = "src";

  private SourceRoot() {}

  /**
   * The folder from which the app's imports of its own code resolve.
   *
   * @param files the whole project
   */
  static String find(ProjectFiles files, Layout layout) {
    List<String> probes =
        Stream.of(layout.features(), SourcePaths.join(SRC, layout.features()))
            .flatMap(folder -> FeatureFolder.in(files, folder).stream())
            .flatMap(feature -> feature.entries().stream())
            .toList();
    if (!probes.isEmpty() && !SourcePaths.within(probes.get(0), SRC)) {
      return "";
    }
    if (layout.app().isPresent()) {
      String module = layout.app().get().substring(0, layout.app().get().indexOf(':'));
      return Stream.concat(Stream.of("", SRC), files.children("").stream())
          .filter(folder -> files.locate(SourcePaths.join(folder, module)).isPresent())
          .findFirst()
          .orElse("");
    }
    return (probes.isEmpty() ? EntryFiles.of(files) : probes)
        .stream().findFirst().map(probe -> rootOf(files, probe)).orElse("");
  }

  /** Of the folders above a file, the one that holds the most of what it imports. */
  private static String rootOf(ProjectFiles files, String path) {
    Set<String> imported = new HashSet<>();
    for (Stmt statement : files.parse(path).map(module -> module.body()).orElse(List.of())) {
      statement.walk(
          node -> {
            if (node instanceof Stmt.ImportFrom from && from.level() == 0) {
              imported.add(from.module());
            } else if (node instanceof Stmt.Import plain) {
              plain.names().forEach(alias -> imported.add(alias.name()));
            }
            return node instanceof Stmt;
          });
    }
    boolean srcLayout = SourcePaths.within(path, SRC) && !files.isFile(SRC + "/__init__.py");
    String best = srcLayout ? SRC : "";
    long most = resolved(files, best, imported);
    for (String folder = path; !folder.isEmpty(); ) {
      folder = SourcePaths.parent(folder);
      long count = resolved(files, folder, imported);
      // A package's own modules often have the names of libraries, such as email or logging.
      boolean isPackage = !folder.isEmpty() && files.isFile(folder + "/__init__.py");
      if (count > most && !isPackage) {
        best = folder;
        most = count;
      }
    }
    return best;
  }

  private static long resolved(ProjectFiles files, String folder, Set<String> modules) {
    return modules.stream()
        .filter(module -> files.locate(SourcePaths.join(folder, module)).isPresent())
        .count();
  }
}
