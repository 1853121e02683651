package io.deployless.discovery.split;

import io.deployless.discovery.source.Mention;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.model.Contents;
import io.deployless.model.Layout;
import io.deployless.model.StandIn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Chooses the files of a bundle, given its modules. */
public final class ContentsPlanner {
  private final Modules modules;
  private final ProjectFiles files;
  private final FeatureMap features;
  private final Layout layout;
  private final List<String> everywhere = new ArrayList<>();
  private final List<String> topData;
  private final Map<String, List<String>> namedFiles = new HashMap<>();

  /**
   * Prepares for one project.
   *
   * @param folders the app's static and template folders
   */
  public ContentsPlanner(
      Modules modules, FeatureMap features, Layout layout, List<String> folders) {
    this.modules = modules;
    this.files = modules.files();
    this.features = features;
    this.layout = layout;
    files.find(layout.shared()).ifPresent(everywhere::add);
    for (String folder : folders) {
      // Flask looks for a template in every blueprint's folder, but a static folder has one owner.
      files
          .fromEvaluated(folder)
          .filter(path -> !path.isEmpty() && (files.isFolder(path) || files.isFile(path)))
          .filter(path -> features.ofPath(path).isEmpty() || !("/" + path).contains("/static"))
          .ifPresent(everywhere::add);
    }
    everywhere.addAll(files.filesRead());
    topData = files.children("").stream().filter(top -> isData(top, false)).toList();
  }

  /** The contents of a function that serves these features, or the rest of the app if none. */
  public Contents plan(Collection<String> served, ImportGraph.Closure closure) {
    Set<String> whole = new TreeSet<>(everywhere);
    served.forEach(feature -> whole.addAll(features.paths(feature)));
    Set<String> real = new HashSet<>();
    Set<String> present = new TreeSet<>(served);
    for (String module : closure.real()) {
      String path = modules.path(module).orElseThrow();
      if (files.isFile(path)) {
        for (String at = path; !at.isEmpty(); at = SourcePaths.parent(at)) {
          real.add(at);
        }
        features.ofPath(path).ifPresent(present::add);
        whole.addAll(namedFiles.computeIfAbsent(module, this::filesNamedIn));
      }
    }
    Set<String> include = new TreeSet<>(whole);
    Set<String> exclude = new TreeSet<>();
    for (String top : files.children("")) {
      if (real.contains(top)) {
        include.add(top);
        if (!features.names().isEmpty() && files.isFolder(top)) {
          prune(top, whole, real, exclude);
        }
      }
    }
    return new Contents(
        Stream.concat(
                include.stream().map(files::toProject).filter(this::isAllowed),
                layout.include().stream())
            .toList(),
        Stream.concat(exclude.stream().map(files::toProject), layout.exclude().stream()).toList(),
        withEmptyPackages(closure, real),
        List.copyOf(present),
        closure.standIns().stream()
            .flatMap(absent -> modules.path(absent.module()).stream())
            .filter(files::isBrowsed)
            .toList());
  }

  /** Only the user's own {@code paths.include} can take back a part of what is excluded. */
  private boolean isAllowed(String path) {
    return layout.exclude().stream().noneMatch(excluded -> SourcePaths.within(path, excluded));
  }

  /** Leaves out the Python that is not imported, and keeps the data files next to what is. */
  private void prune(String folder, Set<String> whole, Set<String> real, Set<String> exclude) {
    if (whole.contains(folder) && !holdsFeature(folder)) {
      return;
    }
    for (String child : files.children(folder)) {
      if (real.contains(child)) {
        prune(child, whole, real, exclude);
      } else if (!whole.contains(child)
          && !files.pythonFiles(child).isEmpty()
          && (!whole.contains(folder)
              || features.paths(features.ofPath(child).orElse("")).contains(child))) {
        exclude.add(child);
      }
    }
  }

  /** Whether a feature lies below a folder that is not inside that same feature. */
  private boolean holdsFeature(String folder) {
    return files.children(folder).stream()
        .anyMatch(child -> !features.ofPath(child).equals(features.ofPath(folder)));
  }

  /** A namespace package without a real module leaves no folder in the bundle. */
  private List<StandIn> withEmptyPackages(ImportGraph.Closure closure, Set<String> real) {
    List<StandIn> standIns = new ArrayList<>(closure.standIns());
    for (String module : closure.real()) {
      String path = modules.path(module).orElseThrow();
      if (files.isFolder(path) && !real.contains(path)) {
        standIns.add(new StandIn(module, true, List.of()));
      }
    }
    return standIns;
  }

  /**
   * Data that a module names in a literal, such as {@code "data/rates.csv"} or {@code
   * "migrations"}: next to the module, or at the source root.
   */
  private List<String> filesNamedIn(String module) {
    String home = SourcePaths.parent(modules.path(module).orElseThrow());
    List<String> found = new ArrayList<>();
    if (features.ofModule(module).isPresent() && !mayNameTopData(module)) {
      return found;
    }
    for (Mention mention : modules.outline(module).map(Outline::mentions).orElse(List.of())) {
      if (mention instanceof Mention.Text literal) {
        String text = literal.text();
        int from = 0;
        while (from < text.length() && "./".indexOf(text.charAt(from)) >= 0) {
          from++;
        }
        String relative =
            text.substring(from, Math.max(from, text.length() - (text.endsWith("/") ? 1 : 0)));
        for (String path : List.of(relative, SourcePaths.join(home, relative))) {
          if (!relative.isEmpty() && isData(path, text.startsWith("/"))) {
            found.add(path);
          }
        }
      }
    }
    return found;
  }

  /** A feature has its own files anyway, so its code is walked only if it may name others. */
  private boolean mayNameTopData(String module) {
    String text = modules.outline(module).map(found -> found.syntax().file().text()).orElse("");
    return topData.stream().anyMatch(text::contains);
  }

  /** A text that starts with a slash is a URL far more often than a folder. */
  private boolean isData(String path, boolean mayBeUrl) {
    if (features.ofPath(path).isPresent() || SourcePaths.isTest(path)) {
      return false;
    }
    if (files.isFile(path)) {
      return !path.endsWith(".py");
    }
    return !mayBeUrl
        && files.isFolder(path)
        && !files.isFile(path + "/__init__.py")
        && features.names().stream()
            .flatMap(feature -> features.paths(feature).stream())
            .noneMatch(feature -> SourcePaths.within(feature, path));
  }
}
