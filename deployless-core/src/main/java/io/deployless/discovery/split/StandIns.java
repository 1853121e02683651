package io.deployless.discovery.split;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.startup.Journal;
import io.deployless.model.StandIn;
import io.deployless.model.Symbol;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns what a feature's module did to the routing into steps that repeat it. */
public final class StandIns {
  private final Modules modules;
  private final Journal journal;
  private final SideEffects sideEffects;
  private final FeatureMap features;
  private final Set<String> influential = new HashSet<>();
  private final IdentityHashMap<PyObject, Optional<Symbol>> symbols = new IdentityHashMap<>();
  private final Map<String, Optional<StandIn>> made = new HashMap<>();

  public StandIns(Modules modules, Journal journal, SideEffects sideEffects, FeatureMap features) {
    this.modules = modules;
    this.journal = journal;
    this.sideEffects = sideEffects;
    this.features = features;
    findInfluential();
  }

  /** What can replace a module; none if only the module itself will do. */
  Optional<StandIn> of(String module) {
    return made.computeIfAbsent(module, this::make);
  }

  /** Whether importing a module, or what it imports, does anything to the app. */
  boolean isInfluential(String module) {
    return influential.contains(module);
  }

  /** Whether a stand-in for the module has this global too. */
  boolean provides(String module, String name) {
    Optional<Value> value = modules.global(module, name);
    return name.startsWith("__")
        || value.isEmpty()
        || value.get() instanceof RouteGroup
        || (value.get() instanceof PyModule child && child.name().equals(module + "." + name));
  }

  private void findInfluential() {
    Map<String, List<String>> importers = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>();
    journal
        .events()
        .forEach(
            (module, events) -> {
              for (Journal.Event event : events) {
                if (event instanceof Journal.Imported imported) {
                  importers
                      .computeIfAbsent(imported.module(), key -> new ArrayList<>())
                      .add(module);
                }
                if ((event instanceof Journal.Routed || sideEffects.isAppWide(module))
                    && influential.add(module)) {
                  pending.add(module);
                }
              }
            });
    while (!pending.isEmpty()) {
      importers.getOrDefault(pending.remove(), List.of()).stream()
          .filter(influential::add)
          .forEach(pending::add);
    }
  }

  private Optional<StandIn> make(String module) {
    if (features.ofModule(module).isEmpty()
        || !journal.startedByApp().contains(module)
        || sideEffects.isAppWide(module)) {
      return Optional.empty();
    }
    List<StandIn.Step> steps = new ArrayList<>();
    Set<String> imported = new HashSet<>();
    for (Journal.Event event : journal.events().getOrDefault(module, List.of())) {
      if (event instanceof Journal.Imported other) {
        if (isInfluential(other.module())
            && !(module + ".").startsWith(other.module() + ".")
            && imported.add(other.module())) {
          steps.add(new StandIn.Import(other.module()));
        }
      } else if (event instanceof Journal.Routed routed
          && !(routed.effect() instanceof Effect.LocalHook)) {
        Optional<StandIn.Step> step = step(routed.effect());
        if (step.isEmpty()) {
          return Optional.empty();
        }
        steps.add(step.get());
      }
    }
    for (Map.Entry<String, Value> global :
        modules.value(module).orElseThrow().globals().entrySet()) {
      if (global.getValue() instanceof RouteGroup group) {
        Optional<Symbol> source = symbolOf(group);
        if (source.isEmpty()) {
          return Optional.empty();
        } else if (!source.get().equals(new Symbol(module, global.getKey()))) {
          steps.add(new StandIn.Bind(global.getKey(), source.get()));
        }
      }
    }
    String path = modules.path(module).orElseThrow();
    return Optional.of(
        new StandIn(module, !path.endsWith(".py") || path.endsWith("__init__.py"), steps));
  }

  private Optional<StandIn.Step> step(Effect effect) {
    if (effect instanceof Effect.Created created) {
      return symbolOf(created.group())
          .map(
              at -> new StandIn.Create(at.name(), created.group().framework(), created.keywords()));
    } else if (effect instanceof Effect.RuleAdded rule) {
      return symbolOf(rule.target())
          .map(at -> new StandIn.AddRule(at, rule.rule(), rule.endpoint(), rule.keywords()));
    } else if (effect instanceof Effect.Nested nested) {
      Optional<Symbol> child = symbolOf(nested.child());
      return symbolOf(nested.parent())
          .flatMap(parent -> child.map(at -> new StandIn.Nest(parent, at, nested.keywords())));
    }
    return Optional.empty();
  }

  /** The first global that holds a group, in the module whose import made it. */
  private Optional<Symbol> symbolOf(RouteGroup group) {
    if (!(group instanceof PyObject object)) {
      return Optional.empty();
    }
    return symbols.computeIfAbsent(
        object,
        key ->
            modules
                .value(object.origin().module())
                .flatMap(
                    home ->
                        home.globals().entrySet().stream()
                            .filter(global -> global.getValue().equals(object))
                            .map(global -> new Symbol(home.name(), global.getKey()))
                            .findFirst()));
  }
}
