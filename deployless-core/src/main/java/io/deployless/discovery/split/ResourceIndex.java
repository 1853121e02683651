package io.deployless.discovery.split;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.Mention;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Reference;
import io.deployless.model.Resource;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The project's resources, by the ways in which code can name one. */
public final class ResourceIndex {
  private static final int MAX_DEPTH = 4;

  private final Modules modules;
  private final Function<Value, Optional<Resource>> resourceOf;
  private final Map<String, List<Resource>> byVariable = new HashMap<>();
  private final Map<String, NavigableMap<Integer, List<Resource>>> byPlace = new HashMap<>();
  private @Nullable Set<String> heldByGlobals;

  /** Takes every declaration, so a resource that is declared twice comes twice. */
  public ResourceIndex(
      Modules modules,
      List<Resource> declarations,
      Function<Value, Optional<Resource>> resourceOf) {
    this.modules = modules;
    this.resourceOf = resourceOf;
    for (Resource resource : declarations) {
      Span span = resource.origin().span();
      byVariable.computeIfAbsent(resource.variable(), key -> new ArrayList<>()).add(resource);
      byPlace
          .computeIfAbsent(modules.nameOf(span), key -> new TreeMap<>())
          .computeIfAbsent(span.start(), key -> new ArrayList<>())
          .add(resource);
    }
  }

  boolean isEmpty() {
    return byVariable.isEmpty();
  }

  /** The resource whose variable has this name. One that several resources share names none. */
  List<Resource> withVariable(String name) {
    List<Resource> found = byVariable.getOrDefault(name, List.of());
    return found.size() < 2
            || found.stream().allMatch(one -> one.logicalId().equals(found.get(0).logicalId()))
        ? found
        : List.of();
  }

  /**
   * The resources that a stretch of code declares. A function that declares several, one for each
   * caller, is not said to declare those that a global holds: they are found through that global.
   */
  List<Resource> declaredIn(CodeRange range) {
    NavigableMap<Integer, List<Resource>> places = byPlace.get(range.module());
    List<Resource> found = new ArrayList<>();
    if (places != null) {
      for (List<Resource> atOnePlace : places.subMap(range.start(), range.end()).values()) {
        atOnePlace.stream()
            .filter(one -> atOnePlace.size() == 1 || !heldByGlobals().contains(one.logicalId()))
            .forEach(found::add);
      }
    }
    return found;
  }

  /** The resource that a mention names at once: by its variable, or by a path from a global. */
  List<Resource> namedBy(Mention mention) {
    if (mention instanceof Mention.Text text) {
      return withVariable(text.text());
    } else if (mention instanceof Mention.Use use && !use.reference().path().isEmpty()) {
      Reference reference = use.reference();
      return modules
          .global(reference.module(), reference.path().get(0))
          .flatMap(global -> at(global, reference.rest()))
          .stream()
          .toList();
    }
    return List.of();
  }

  /** The resource that a global is, or that attributes or keys lead to from it. */
  Optional<Resource> at(Value global, List<String> path) {
    Value value = global;
    for (int step = 0; value != null; step++) {
      Optional<Resource> resource = resourceOf.apply(value);
      if (resource.isPresent() || step == path.size()) {
        return resource;
      }
      value = member(value, path.get(step));
    }
    return Optional.empty();
  }

  /** What attributes or keys lead to from a global. */
  static Optional<Value> valueAt(Value global, List<String> path) {
    Value value = global;
    for (int step = 0; value != null && step < path.size(); step++) {
      value = member(value, path.get(step));
    }
    return Optional.ofNullable(value);
  }

  /** The resources in a value's elements, instance attributes and closure. */
  List<Resource> inside(Value value) {
    List<Resource> found = new ArrayList<>();
    search(value, MAX_DEPTH, Collections.newSetFromMap(new IdentityHashMap<>()), found);
    return found;
  }

  private void search(Value outer, int depth, Set<Value> seen, List<Resource> found) {
    for (Value value : Values.flatten(outer)) {
      if (!(value instanceof PyObject object) || value instanceof RouteGroup || !seen.add(value)) {
        continue;
      }
      Optional<Resource> resource = resourceOf.apply(value);
      if (resource.isPresent()) {
        found.add(resource.get());
      } else if (depth > 0) {
        Collection<Value> parts = List.of();
        if (value instanceof PyInstance) {
          parts = object.attributes().byName().values();
        } else if (value instanceof PyFunction function) {
          parts = function.closure().values();
        } else if (value instanceof Unknown unknown) {
          parts = unknown.alternatives();
        }
        parts.forEach(part -> search(part, depth - 1, seen, found));
      }
    }
  }

  private static @Nullable Value member(Value value, String name) {
    if (value.plain() instanceof PyDict dict) {
      return dict.get(name);
    } else if (value instanceof PyModule module) {
      return module.own(name);
    } else if (value instanceof PyClass type) {
      return type.lookup(name);
    } else if (value instanceof PyInstance instance) {
      return instance.own(name) != null ? instance.own(name) : instance.type().lookup(name);
    }
    return null;
  }

  private Set<String> heldByGlobals() {
    if (heldByGlobals == null) {
      heldByGlobals =
          modules.evaluated().stream()
              .flatMap(module -> module.globals().values().stream())
              .flatMap(value -> inside(value).stream())
              .map(Resource::logicalId)
              .collect(Collectors.toSet());
    }
    return heldByGlobals;
  }
}
