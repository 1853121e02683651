package io.deployless.discovery.split;

import io.deployless.discovery.source.Mention;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.discovery.source.Reference;
import io.deployless.discovery.startup.Journal;
import io.deployless.model.Grant;
import io.deployless.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds the resources whose addresses a bundle's modules read while they are imported. A function
 * gets those variables, so that it starts, but no permission.
 */
public final class VisibleResources {
  private final Modules modules;
  private final ResourceIndex index;
  private final Map<String, List<Resource>> readByModule = new HashMap<>();
  private final Map<String, List<Resource>> all = new HashMap<>();

  public VisibleResources(Modules modules, ResourceIndex index, Journal journal) {
    this.modules = modules;
    this.index = index;
    for (Journal.VariableRead read : journal.variableReads()) {
      readByModule
          .computeIfAbsent(read.module(), key -> new ArrayList<>())
          .addAll(index.withVariable(read.name()));
    }
  }

  /** Those read by these modules, or by the factory if the function calls it, less the granted. */
  public List<Resource> of(Set<String> real, boolean startsApp, List<Grant> grants) {
    Map<String, Resource> found = new TreeMap<>();
    if (!index.isEmpty()) {
      Stream.concat(real.stream(), startsApp ? Stream.of("") : Stream.empty())
          .flatMap(module -> all.computeIfAbsent(module, this::readBy).stream())
          .forEach(resource -> found.putIfAbsent(resource.logicalId(), resource));
    }
    grants.forEach(grant -> found.remove(grant.resource().logicalId()));
    return List.copyOf(found.values());
  }

  private List<Resource> readBy(String module) {
    List<Resource> found = new ArrayList<>(readByModule.getOrDefault(module, List.of()));
    for (Mention mention : modules.outline(module).map(Outline::mentions).orElse(List.of())) {
      if (!mention.deferred() && mention instanceof Mention.Use use) {
        // A name is known without a variable; a URL, an ID or an ARN is not.
        List<String> path = use.reference().path();
        if (path.size() > 1 && !path.get(path.size() - 1).equals("name")) {
          found.addAll(
              index.namedBy(
                  new Mention.Use(
                      use.at(), false, new Reference(module, path.subList(0, path.size() - 1)))));
        }
      }
    }
    return found;
  }
}
