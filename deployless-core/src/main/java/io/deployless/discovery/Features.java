package io.deployless.discovery;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.discovery.dpl.Configuration;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.FeatureFolder;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.discovery.split.CodeRange;
import io.deployless.discovery.split.FeatureMap;
import io.deployless.discovery.startup.Startup;
import io.deployless.model.Feature;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The project's features: the folders of the features folder, and those that the settings name. */
final class Features {
  private final Modules modules;
  private final ProjectFiles files;
  private final Map<String, List<String>> paths = new TreeMap<>();
  private final Map<String, Span> entries = new HashMap<>();
  private final IdentityHashMap<RouteGroup, String> byGroup = new IdentityHashMap<>();
  private final FeatureMap map;

  Features(
      Startup startup, List<FeatureFolder> folders, Settings settings, Diagnostics diagnostics) {
    modules = startup.evaluation().modules();
    files = modules.files();
    for (FeatureFolder folder : folders) {
      paths.put(folder.name(), new ArrayList<>(List.of(folder.path())));
      folder.entries().stream()
          .findFirst()
          .ifPresent(entry -> entries.put(folder.name(), startOf(entry)));
    }
    settings
        .layout()
        .namedFeatures()
        .forEach(
            (name, targets) -> {
              entries.putIfAbsent(name, settings.origin().at("features." + name));
              List<String> own = paths.computeIfAbsent(name, key -> new ArrayList<>());
              for (int i = 0; i < targets.size(); i++) {
                String target = targets.get(i);
                Optional<String> path = locate(target);
                path.ifPresent(own::add);
                if (path.isEmpty()
                    && !takeGroups(name, target, startup)
                    && startup.started().isPresent()) {
                  diagnostics.report(
                      Code.E37,
                      settings.origin().at("features." + name + "." + i),
                      "'" + target + "' is no package, module or registered blueprint of the app",
                      Spelling.fix(
                          target,
                          groups(startup)
                              .map(RouteGroup::groupName)
                              .filter(known -> !known.isEmpty())
                              .distinct()
                              .toList()));
                }
              }
            });
    if (!byGroup.isEmpty()) {
      takeFilesOfGroups(startup);
    }
    map = new FeatureMap(modules, paths);
  }

  FeatureMap map() {
    return map;
  }

  /** Whether it has an entry point or is named, and so is expected to do something. */
  boolean isDeclared(String feature) {
    return entries.containsKey(feature);
  }

  Feature describe(String feature) {
    List<String> own = map.paths(feature);
    Span entry = entries.get(feature);
    return new Feature(
        feature,
        own.stream().map(files::toProject).toList(),
        entry == null ? startOf(files.pythonFiles(own.get(0)).get(0)) : entry);
  }

  /** The feature that a route or a gap belongs to. */
  Optional<String> of(Attachment attachment) {
    List<RouteGroup> groups = new ArrayList<>(attachment.groups());
    Collections.reverse(groups);
    List<CodeRange> views = new ArrayList<>(CodeRange.ofAll(attachment.views()));
    Collections.reverse(views);
    return named(attachment)
        .or(() -> map.ofSpan(attachment.source()))
        .or(() -> map.ofModule(attachment.runningModule()))
        .or(() -> views.stream().flatMap(view -> map.ofModule(view.module()).stream()).findFirst())
        .or(
            () ->
                groups.stream()
                    .flatMap(group -> map.ofSpan(group.createdAt()).stream())
                    .findFirst());
  }

  /** The feature that a {@code dpl} call belongs to. Shared code makes it for its caller. */
  Optional<String> of(Configuration call) {
    return map.ofModule(call.runningModule()).or(() -> map.ofSpan(call.span()));
  }

  private Optional<String> named(Attachment attachment) {
    return attachment.groups().stream()
        .map(byGroup::get)
        .filter(Objects::nonNull)
        .reduce((outer, inner) -> inner);
  }

  private Optional<String> locate(String target) {
    return files
        .find(target)
        .filter(path -> !path.isEmpty() && !files.pythonFiles(path).isEmpty())
        .or(() -> modules.path(target))
        .map(Features::packageOrFile);
  }

  private boolean takeGroups(String feature, String name, Startup startup) {
    List<RouteGroup> found =
        groups(startup).filter(group -> group.groupName().equals(name)).toList();
    found.forEach(group -> byGroup.put(group, feature));
    return !found.isEmpty();
  }

  /** A file or package goes with a named blueprint if it holds nothing else that routes. */
  private void takeFilesOfGroups(Startup startup) {
    Map<String, Set<Optional<String>>> owners = new TreeMap<>();
    BiConsumer<String, Optional<String>> claim =
        (path, owner) -> owners.computeIfAbsent(path, key -> new HashSet<>()).add(owner);
    Startup.Started started = startup.started().orElseThrow();
    claim.accept(files.pathOf(started.app().createdAt()), Optional.empty());
    started
        .code()
        .forEach(
            code ->
                modules
                    .path(code.module())
                    .ifPresent(path -> claim.accept(path, Optional.empty())));
    for (FoundRoute route : startup.urlMap().routes()) {
      Optional<String> owner = named(route.attachment());
      modules.path(route.attachment().runningModule()).ifPresent(path -> claim.accept(path, owner));
    }
    byGroup.forEach(
        (group, feature) -> claim.accept(files.pathOf(group.createdAt()), Optional.of(feature)));
    owners.forEach(
        (file, claimants) -> {
          if (claimants.size() == 1 && file.endsWith(".py")) {
            claimants
                .iterator()
                .next()
                .ifPresent(
                    feature -> {
                      String whole = packageOrFile(file);
                      boolean alone =
                          owners.entrySet().stream()
                              .allMatch(
                                  other ->
                                      !SourcePaths.within(other.getKey(), whole)
                                          || other.getValue().equals(claimants));
                      List<String> own = paths.computeIfAbsent(feature, key -> new ArrayList<>());
                      if (own.stream().noneMatch(path -> SourcePaths.within(file, path))) {
                        own.add(alone ? whole : file);
                      }
                    });
          }
        });
  }

  private static Stream<RouteGroup> groups(Startup startup) {
    return startup.evaluation().journal().effects().stream()
        .filter(Effect.Nested.class::isInstance)
        .map(nested -> ((Effect.Nested) nested).child());
  }

  private static String packageOrFile(String path) {
    return path.endsWith("/__init__.py") ? SourcePaths.parent(path) : path;
  }

  private Span startOf(String file) {
    return files
        .parse(file)
        .map(module -> module.file().span(0, 0))
        .orElseGet(() -> Span.ofFile(files.toProject(file)));
  }
}
