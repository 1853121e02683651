package io.deployless.discovery.split;

import io.deployless.discovery.source.Import;
import io.deployless.discovery.source.Mention;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.discovery.source.Reference;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.discovery.startup.Journal;
import io.deployless.model.StandIn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What each module imports, and whether a stand-in for that would be enough. */
public final class ImportGraph {

  /** An import of a project module; {@code real} if more than its routes are wanted. */
  record Edge(String target, boolean real) {}

  /** The modules of one bundle. */
  public record Closure(Set<String> real, List<StandIn> standIns) {}

  private final Modules modules;
  private final Journal journal;
  private final StandIns standIns;
  private final FeatureMap features;
  private final Map<String, List<Edge>> edges = new HashMap<>();

  public ImportGraph(Modules modules, Journal journal, StandIns standIns, FeatureMap features) {
    this.modules = modules;
    this.journal = journal;
    this.standIns = standIns;
    this.features = features;
  }

  /**
   * Everything that a bundle needs.
   *
   * @param required the modules whose code it runs
   * @param routed modules from which it takes only blueprints or routers
   */
  public Closure closure(Collection<String> required, Collection<String> routed) {
    Set<String> real = new HashSet<>();
    Map<String, StandIn> absent = new HashMap<>();
    Deque<Edge> pending = new ArrayDeque<>();
    required.forEach(module -> pending.add(new Edge(module, true)));
    routed.forEach(module -> pending.add(new Edge(module, false)));
    while (!pending.isEmpty()) {
      Edge edge = pending.remove();
      String module = edge.target();
      if (real.contains(module) || !modules.exists(module)) {
        continue;
      }
      Optional<StandIn> standIn = edge.real() ? Optional.empty() : standIns.of(module);
      if (standIn.isEmpty()) {
        real.add(module);
        absent.remove(module);
        pending.add(new Edge(SourcePaths.packageOf(module), true));
        pending.addAll(edges.computeIfAbsent(module, this::findEdges));
      } else if (absent.put(module, standIn.get()) == null) {
        pending.add(new Edge(SourcePaths.packageOf(module), false));
        for (StandIn.Step step : standIn.get().steps()) {
          if (step instanceof StandIn.Import other) {
            pending.add(new Edge(other.module(), false));
          }
        }
      }
    }
    return new Closure(new TreeSet<>(real), List.copyOf(new TreeMap<>(absent).values()));
  }

  private List<Edge> findEdges(String module) {
    Map<String, Boolean> targets = new LinkedHashMap<>();
    journal.importsOf(module).forEach(target -> targets.put(target, false));
    for (Reference read : journal.readsOf(module)) {
      need(read, targets);
    }
    Optional<Outline> outline = modules.outline(module);
    if (outline.isPresent()) {
      boolean readsForeignModule = false;
      for (Import statement : outline.get().imports()) {
        String target = modules.loadedBy(statement);
        if (!modules.exists(target)) {
          continue;
        }
        boolean takesName = target.equals(statement.module()) && !statement.name().isEmpty();
        boolean real =
            takesName
                ? !standIns.provides(target, statement.name())
                : !standIns.isInfluential(target);
        targets.merge(target, real, Boolean::logicalOr);
        readsForeignModule |=
            (!takesName || statement.name().equals("*"))
                && features.ofModule(target).isPresent()
                && !features.ofModule(target).equals(features.ofModule(module));
      }
      if (readsForeignModule || importsByName(outline.get())) {
        readMentions(outline.get(), targets);
      }
    }
    List<Edge> found = new ArrayList<>();
    targets.forEach((target, real) -> found.add(new Edge(target, real)));
    return found;
  }

  /** Looks at code that evaluation may not have reached. */
  private void readMentions(Outline outline, Map<String, Boolean> targets) {
    for (Mention mention : outline.mentions()) {
      if (mention instanceof Mention.Use use) {
        Reference reference = use.reference();
        if (!reference.module().equals(outline.name())) {
          need(reference, targets);
        } else {
          String global = reference.path().get(0);
          outline.importsOf(global).forEach(by -> need(by.reference(reference.rest()), targets));
          if (outline.definitionsOf(global).isEmpty() && outline.importsOf(global).isEmpty()) {
            outline.importsOf("*").stream()
                .map(star -> new Reference(star.module(), reference.path()))
                .forEach(starred -> need(starred, targets));
          }
        }
      } else if (mention instanceof Mention.DynamicImport dynamic) {
        for (String target : candidates(outline.name(), dynamic)) {
          targets.merge(target, !standIns.isInfluential(target), Boolean::logicalOr);
        }
      }
    }
  }

  private static boolean importsByName(Outline outline) {
    return outline.imports().stream()
            .anyMatch(
                found -> found.module().equals("importlib") || found.name().equals("import_string"))
        || outline.syntax().file().text().contains("__import__");
  }

  /** A name that is only partly known may be any module, outside other features, that it fits. */
  private List<String> candidates(String importer, Mention.DynamicImport dynamic) {
    String name = dynamic.name().replace(':', '.');
    if (dynamic.whole()) {
      return List.of(modules.exists(name) ? name : SourcePaths.packageOf(name));
    }
    String folder =
        name.contains(".")
            ? SourcePaths.packageOf(name).replace('.', '/')
            : SourcePaths.top(modules.path(importer).orElseThrow());
    return modules.files().pythonFiles(folder).stream()
        .filter(file -> !SourcePaths.isTest(file))
        .filter(
            file ->
                features.ofPath(file).isEmpty()
                    || features.ofPath(file).equals(features.ofPath(folder)))
        .map(modules::nameOf)
        .toList();
  }

  /** Follows a chain of attributes through packages, to the module whose global it reads. */
  private void need(Reference reference, Map<String, Boolean> targets) {
    String module = reference.module();
    for (String name : reference.path()) {
      if (!modules.exists(module)) {
        return;
      } else if (!standIns.provides(module, name)) {
        targets.put(module, true);
        return;
      }
      module += "." + name;
    }
  }
}
