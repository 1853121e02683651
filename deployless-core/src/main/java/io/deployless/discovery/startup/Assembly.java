package io.deployless.discovery.startup;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.FeatureFolder;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.model.App;
import io.deployless.model.Framework;
import io.deployless.model.Settings;
import io.deployless.model.Symbol;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Registers the features' blueprints or routers, where the project's own code does not. */
final class Assembly {
  private final Evaluation evaluation;
  private final Map<RouteGroup, Symbol> groups = new LinkedHashMap<>();

  /** Imports the features' entry points, and takes the groups that no other group holds. */
  Assembly(Evaluation evaluation, List<FeatureFolder> features) {
    this.evaluation = evaluation;
    for (FeatureFolder feature : features) {
      for (String entry : feature.entries()) {
        if (evaluation.python().importModule(SourcePaths.moduleName(entry))
            instanceof PyModule module) {
          module.globals().forEach((name, value) -> take(value, new Symbol(module.name(), name)));
        }
      }
    }
    evaluation.journal().effects().stream()
        .filter(Effect.Nested.class::isInstance)
        .forEach(nested -> groups.remove(((Effect.Nested) nested).child()));
  }

  private void take(Value value, Symbol symbol) {
    if (value instanceof RouteGroup group && !group.isApp()) {
      groups.putIfAbsent(group, symbol);
    }
  }

  /** Adds the groups to an app, and returns their names. */
  List<Symbol> registerOn(RouteGroup app) {
    Interpreter python = evaluation.python();
    String method = app.framework() == Framework.FLASK ? "register_blueprint" : "include_router";
    List<Symbol> registered = new ArrayList<>();
    groups.forEach(
        (group, symbol) -> {
          if (group.framework() == app.framework()) {
            python.at(
                group.createdAt(), () -> python.callMethod((Value) app, method, (Value) group));
            registered.add(symbol);
          }
        });
    return registered;
  }

  /** Makes the app as the bootstrap does, and runs the hooks of {@code init_app} on it. */
  Optional<Startup.Started> assemble(Settings settings) {
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    Interpreter python = evaluation.python();
    Framework framework = groups.keySet().iterator().next().framework();
    Value made = python.at(settings.origin().span(), () -> newApp(framework));
    if (!(made instanceof RouteGroup app)) {
      return Optional.empty();
    }
    List<Symbol> registered = registerOn(app);
    List<Symbol> hooks = new ArrayList<>();
    for (int i = 0; i < settings.initApp().size(); i++) {
      String path = settings.initApp().get(i);
      Span span = settings.origin().at("init_app." + i);
      Symbol symbol =
          new Symbol(SourcePaths.packageOf(path), path.substring(path.lastIndexOf('.') + 1));
      hook(symbol, span).ifPresent(hook -> python.at(span, () -> python.call(hook, made)));
      hooks.add(symbol);
    }
    return Optional.of(new Startup.Started(new App.Assembled(registered, hooks), List.of(), app));
  }

  private Value newApp(Framework framework) {
    Interpreter python = evaluation.python();
    if (framework == Framework.FASTAPI) {
      return python.callMethod(python.importModule("fastapi"), "FastAPI");
    }
    return python.call(
        python.getAttribute(python.importModule("flask"), "Flask"),
        List.of(new PyStr("bootstrap")),
        Map.of("root_path", new PyStr(ModuleLoader.ROOT)));
  }

  /** A hook of a library, such as {@code flask_cors.CORS}, is taken on trust. */
  private Optional<Value> hook(Symbol symbol, Span span) {
    Interpreter python = evaluation.python();
    Modules modules = evaluation.modules();
    if (!modules.exists(SourcePaths.top(symbol.module().replace('.', '/')))) {
      return Optional.of(python.getAttribute(python.importModule(symbol.module()), symbol.name()));
    }
    boolean exists = modules.exists(symbol.module());
    Optional<Value> hook = exists ? evaluation.resolve(symbol) : Optional.empty();
    if (hook.isEmpty()) {
      evaluation
          .diagnostics()
          .report(
              Code.E31,
              span,
              exists
                  ? symbol.module() + " has no function '" + symbol.name() + "'"
                  : "there is no module " + symbol.module(),
              "name a function that takes the app, as module.function");
    }
    return hook;
  }
}
