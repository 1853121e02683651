package io.deployless.discovery;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.discovery.dpl.Configuration;
import io.deployless.discovery.dpl.Dpl;
import io.deployless.discovery.dpl.Handler;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.split.CodeRange;
import io.deployless.discovery.split.ContentsPlanner;
import io.deployless.discovery.split.FeatureMap;
import io.deployless.discovery.split.ImportGraph;
import io.deployless.discovery.split.ResourceIndex;
import io.deployless.discovery.split.SideEffects;
import io.deployless.discovery.split.StandIns;
import io.deployless.discovery.split.VisibleResources;
import io.deployless.discovery.startup.Journal;
import io.deployless.discovery.startup.Startup;
import io.deployless.model.Grant;
import io.deployless.model.Lambda;
import io.deployless.model.Layout;
import io.deployless.model.Symbol;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns each unit into a function of the model: its code, its settings and its permissions. */
final class Lambdas {
  private final Startup startup;
  private final Modules modules;
  private final Features features;
  private final Declarations declarations;
  private final Ownership ownership;
  private final SideEffects sideEffects;
  private final ImportGraph graph;
  private final ContentsPlanner planner;
  private final Permissions permissions;
  private final VisibleResources visible;
  private final Diagnostics diagnostics;

  /** A function, and the modules whose real code it holds. */
  record Assembled(Lambda lambda, Set<String> modules) {}

  Lambdas(
      Startup startup,
      Features features,
      Declarations declarations,
      Ownership ownership,
      SideEffects sideEffects,
      Layout layout,
      Diagnostics diagnostics) {
    this.startup = startup;
    this.features = features;
    this.declarations = declarations;
    this.ownership = ownership;
    this.sideEffects = sideEffects;
    this.diagnostics = diagnostics;
    modules = startup.evaluation().modules();
    Journal journal = startup.evaluation().journal();
    Dpl dpl = startup.evaluation().dpl();
    FeatureMap map = features.map();
    graph =
        new ImportGraph(modules, journal, new StandIns(modules, journal, sideEffects, map), map);
    planner = new ContentsPlanner(modules, map, layout, startup.urlMap().folders());
    ResourceIndex index = new ResourceIndex(modules, dpl.declarations(), dpl::resourceOf);
    permissions = new Permissions(startup, map, declarations, sideEffects, index);
    visible = new VisibleResources(modules, index, journal);
  }

  List<Assembled> all() {
    return ownership.units().stream()
        .flatMap(unit -> roleOf(unit).map(role -> assemble(unit, role)).stream())
        .toList();
  }

  private Assembled assemble(Unit unit, Lambda.Role role) {
    Dpl dpl = startup.evaluation().dpl();
    Set<String> served = unit.served();
    if (unit.isHttp()) {
      served.addAll(ownership.unaccounted());
    }
    List<String> routed =
        unit.isHttp()
            ? startup.started().orElseThrow().groups().stream().map(Symbol::module).toList()
            : List.of();
    ImportGraph.Closure closure = graph.closure(required(unit, served, role), routed);
    List<Grant> grants = permissions.of(unit, closure.real());
    Span source = sourceOf(unit);
    List<Configuration> inherited = declarations.of(unit.feature);
    return new Assembled(
        new Lambda(
            unit.logicalId,
            unit.feature,
            role,
            unit.handler
                .map(handler -> dpl.options(inherited, handler))
                .orElseGet(() -> dpl.options(inherited, source)),
            grants,
            visible.of(closure.real(), unit.isHttp(), grants).stream()
                .map(dpl::canonicalOf)
                .toList(),
            planner.plan(served, closure),
            source),
        closure.real());
  }

  /** The modules whose code a function runs, before what they import. */
  private Set<String> required(Unit unit, Set<String> served, Lambda.Role role) {
    Set<String> required = new LinkedHashSet<>();
    served.forEach(feature -> required.addAll(features.map().modules(feature)));
    if (role instanceof Lambda.Cron cron) {
      required.add(cron.handler().module());
    } else if (role instanceof Lambda.Standalone standalone) {
      required.add(standalone.handler().module());
    } else {
      startup.started().orElseThrow().code().forEach(code -> required.add(code.module()));
    }
    if (unit.describesApp) {
      required.addAll(startup.evaluation().journal().startedByApp());
    }
    for (Attachment attachment : unit.attachments) {
      required.add(attachment.runningModule());
      CodeRange.ofAll(attachment.views()).forEach(view -> required.add(view.module()));
      attachment.groups().forEach(group -> required.addAll(sideEffects.shapersOf(group)));
    }
    return required;
  }

  private Span sourceOf(Unit unit) {
    return unit.handler
        .map(handler -> handler.own().span())
        .or(() -> unit.feature.map(feature -> features.describe(feature).entry()))
        .orElseGet(() -> startup.started().orElseThrow().app().createdAt());
  }

  private Optional<Lambda.Role> roleOf(Unit unit) {
    if (unit.isHttp()) {
      return Optional.of(new Lambda.Http(unit.handler.isPresent()));
    }
    Handler handler = unit.handler.orElseThrow();
    Optional<Symbol> symbol = symbolOf(handler);
    if (symbol.isEmpty()) {
      diagnostics.report(
          Code.E44,
          handler.own().span(),
          "Lambda cannot import '" + handler.name() + "', because no global of a module holds it",
          "define it at the top level of its module, under a name of its own");
    }
    return symbol.map(
        found ->
            handler.kind() == Handler.Kind.CRON
                ? new Lambda.Cron(found, handler.schedule())
                : new Lambda.Standalone(found, handler.events()));
  }

  /** The global that holds a handler, with the decorators that stand above ours. */
  private Optional<Symbol> symbolOf(Handler handler) {
    String module = handler.own().runningModule();
    Map<String, Value> globals = modules.value(module).map(PyModule::globals).orElse(Map.of());
    return Stream.concat(Stream.of(handler.name()), globals.keySet().stream())
        .filter(
            name ->
                Optional.ofNullable(globals.get(name))
                    .filter(value -> Values.unwrap(value).contains(handler.target()))
                    .isPresent())
        .findFirst()
        .map(name -> new Symbol(module, name));
  }
}
