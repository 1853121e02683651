package io.deployless.discovery;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.dpl.Handler;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.discovery.source.Import;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.split.FeatureMap;
import io.deployless.discovery.split.SideEffects;
import io.deployless.discovery.startup.Startup;
import io.deployless.model.App;
import io.deployless.model.Auth;
import io.deployless.model.AuthChoice;
import io.deployless.model.Settings;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reports features and {@code dpl} calls that do not do what they seem to. */
final class FeatureChecks {
  private final Startup startup;
  private final Modules modules;
  private final Features features;
  private final Diagnostics diagnostics;

  FeatureChecks(Startup startup, Features features, Diagnostics diagnostics) {
    this.startup = startup;
    this.modules = startup.evaluation().modules();
    this.features = features;
    this.diagnostics = diagnostics;
  }

  /** Features without a function, and features that the app's own code does not register. */
  void checkUse(Ownership ownership, SideEffects sideEffects) {
    Set<String> used = new HashSet<>(ownership.unaccounted());
    Set<String> routed = new HashSet<>(ownership.unaccounted());
    for (Unit unit : ownership.units()) {
      used.addAll(unit.served());
      routed.addAll(unit.isHttp() ? unit.served() : Set.of());
    }
    Set<RouteGroup> registered = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Effect effect : startup.evaluation().journal().effects()) {
      if (effect instanceof Effect.Nested nested) {
        registered.add(nested.child());
      }
    }
    // These faults have been reported, and may be why a feature seems to have no routes.
    boolean routesLost =
        diagnostics.all().stream()
            .map(Diagnostic::code)
            .anyMatch(Set.of(Code.E41, Code.E45)::contains);
    for (String feature : features.map().names()) {
      if (routed.contains(feature)) {
        continue;
      }
      List<String> own = features.map().modules(feature);
      Optional<RouteGroup> unregistered =
          groupsIn(feature).filter(group -> !registered.contains(group)).findFirst();
      if (unregistered.isPresent() && startup.started().isPresent()) {
        diagnostics.report(
            Code.W14,
            unregistered.get().createdAt(),
            "the app does not register this, so the routes of the feature '"
                + feature
                + "' are not deployed",
            "register it where the app is made");
      } else if (features.isDeclared(feature)
          && !used.contains(feature)
          && !routesLost
          && own.stream().noneMatch(sideEffects::isAppWide)) {
        diagnostics.report(
            Code.E07,
            features.describe(feature).entry(),
            "the feature '" + feature + "' has no routes",
            "give it a blueprint with a route, or start its folder's name with _ to leave it out");
      }
    }
    startup
        .started()
        .filter(app -> !app.adopted().isEmpty())
        .ifPresent(
            app ->
                diagnostics.report(
                    Code.W14,
                    app.app().createdAt(),
                    "this app registers no feature, so each function registers them once the app is made",
                    "register the features here, so that the app is the same in tests as in Lambda"));
  }

  /** An app that has only what the framework gives every app is probably the wrong one. */
  void checkRoutes() {
    UrlMap map = startup.urlMap();
    startup
        .started()
        .map(started -> started.app().createdAt())
        .filter(made -> map.gaps().isEmpty() && features.map().names().isEmpty())
        .filter(
            made ->
                map.routes().stream().allMatch(route -> route.attachment().source().equals(made)))
        .ifPresent(
            made ->
                diagnostics.report(
                    Code.W14,
                    made,
                    "this app has no routes when it starts",
                    "if other code adds them, name a module or a factory that runs it, as in 'app: wsgi:app'"));
  }

  /** Settings that apply to nothing, or less widely than they seem to. */
  void checkSettings(Ownership ownership, Declarations declarations, Settings settings) {
    boolean hasGaps = startup.urlMap().gaps().stream().anyMatch(gap -> gap.reason().isPresent());
    for (Handler handler : ownership.unrouted()) {
      if (hasGaps
          && !declarations.global().isAtLeast(handler.own().auth().resolve(settings.api()))) {
        diagnostics.report(
            Code.E46,
            handler.own().span(),
            "'"
                + handler.name()
                + "' is not seen to be a view, and may be served at an unknown path without this auth",
            "add its route with the framework's own decorator, under a constant path");
        continue;
      }
      diagnostics.report(
          Code.W08,
          handler.own().span(),
          "'" + handler.name() + "' is not a view of the app, so it gets no function",
          "add a route for it, and register its blueprint");
    }
    for (Unit unit : ownership.units()) {
      if (unit.isHttp()
          && unit.handler.filter(handler -> handler.own().auth() == AuthChoice.INHERIT).isPresent()
          && declarations.choiceOf(unit.feature) == AuthChoice.PUBLIC
          && !declarations.global().equals(Auth.NONE)) {
        diagnostics.report(
            Code.W08,
            unit.handler.orElseThrow().own().span(),
            "the feature's auth=None does not open this split route, which keeps the global auth",
            "pass auth=None here too, if it is meant to be public");
      }
    }
    if (ownership.units().stream().allMatch(unit -> unit.feature.isPresent())) {
      declarations.of(Optional.empty()).stream()
          .filter(call -> call.grants().isEmpty())
          .forEach(
              call ->
                  diagnostics.report(
                      Code.W08,
                      call.span(),
                      "this call is outside the features, and no function is",
                      "move it into a feature, or use globals in deployless.yaml"));
    }
    if (!settings.initApp().isEmpty()
        && startup.started().filter(app -> !(app.entry() instanceof App.Assembled)).isPresent()) {
      diagnostics.report(
          Code.W08,
          settings.origin().at("init_app"),
          "init_app is not run, because the project makes its own app",
          "call these functions where the app is made, and remove the key");
    }
  }

  /** Imports between features: one warning for each module and each feature that it imports. */
  void checkImports() {
    FeatureMap map = features.map();
    for (String feature : map.names()) {
      for (String module : map.modules(feature)) {
        Set<String> seen = new HashSet<>(Set.of(feature));
        modules
            .outline(module)
            .ifPresent(
                outline -> {
                  for (Import statement : outline.imports()) {
                    map.ofModule(modules.loadedBy(statement))
                        .filter(seen::add)
                        .ifPresent(
                            other ->
                                diagnostics.report(
                                    Code.W03,
                                    outline.syntax().span(statement.alias()),
                                    "the feature '"
                                        + feature
                                        + "' imports from '"
                                        + other
                                        + "', so its bundle holds that code too",
                                    "move what both need into shared code"));
                  }
                });
      }
    }
  }

  private Stream<RouteGroup> groupsIn(String feature) {
    return features.map().modules(feature).stream()
        .flatMap(module -> modules.value(module).stream())
        .flatMap(module -> module.globals().values().stream())
        .filter(RouteGroup.class::isInstance)
        .map(RouteGroup.class::cast)
        .filter(
            group ->
                !group.isApp()
                    && features.map().ofSpan(group.createdAt()).equals(Optional.of(feature)));
  }
}
