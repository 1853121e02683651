package io.deployless.discovery;

import static java.util.Objects.requireNonNull;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.discovery.dpl.Dpl;
import io.deployless.discovery.dpl.Handler;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.startup.Startup;
import io.deployless.model.Auth;
import io.deployless.model.Framework;
import io.deployless.model.OpenPrefix;
import io.deployless.model.Route;
import io.deployless.model.Settings;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Gives every route, gap and handler to a function. */
final class Ownership {
  private static final String LISTING_ENDPOINT = "flask_url_discovery.expose_routes";

  private final Startup startup;
  private final Features features;
  private final Declarations declarations;
  private final Diagnostics diagnostics;
  private final List<Handler> handlers;
  private final Map<String, Unit> ofFeatures = new TreeMap<>();
  private final IdentityHashMap<Handler, Unit> ofHandlers = new IdentityHashMap<>();
  private final Unit ofApp = new Unit(Optional.empty());
  private final List<Route> routes = new ArrayList<>();
  private final List<OpenPrefix> openPrefixes = new ArrayList<>();
  private final Set<String> unaccounted = new TreeSet<>();

  Ownership(
      Startup startup,
      Features features,
      Declarations declarations,
      Settings settings,
      Diagnostics diagnostics) {
    this.startup = startup;
    this.features = features;
    this.declarations = declarations;
    this.diagnostics = diagnostics;
    this.handlers = startup.evaluation().dpl().handlers();
    handlers.forEach(
        handler -> ofHandlers.put(handler, new Unit(features.of(handler.own()), handler)));
    UrlMap urlMap = startup.urlMap();
    SplitRoutes split = new SplitRoutes(handlers, urlMap, diagnostics);
    List<Optional<Unit>> owners =
        urlMap.routes().stream().map(route -> ownerOf(route, split)).toList();
    startup.hiddenGroups().ifPresent(gap -> takeUnaccounted(gap, this::isNeverImported));
    startup.unreadRegistration().ifPresent(gap -> takeUnaccounted(gap, this::isNeverRegistered));
    assignGaps(urlMap.gaps(), split);
    for (int i = 0; i < owners.size(); i++) {
      add(urlMap.routes().get(i), owners.get(i));
    }
    if (startup.started().isPresent()) {
      settings.api().discovery().ifPresent(path -> addListing(path, settings));
    }
  }

  /** The functions: features' in alphabetical order, the app's, then the decorators'. */
  List<Unit> units() {
    List<Unit> all = new ArrayList<>(ofFeatures.values());
    if (startup.started().isPresent() && fallback().equals(ofApp)) {
      all.add(ofApp);
    }
    handlers.stream()
        .map(this::unitOf)
        .filter(unit -> !unit.isHttp() || !unit.attachments.isEmpty())
        .forEach(all::add);
    return all;
  }

  /** The function that answers unknown paths. */
  Unit fallback() {
    return !ofApp.attachments.isEmpty() || ofFeatures.isEmpty()
        ? ofApp
        : ofFeatures.values().iterator().next();
  }

  List<Route> routes() {
    return routes;
  }

  List<OpenPrefix> openPrefixes() {
    return openPrefixes;
  }

  /** Features that start-up was not seen to import, but may: every web function holds them. */
  Set<String> unaccounted() {
    return unaccounted;
  }

  /** The {@code @dpl.route} decorators whose views the app does not have. */
  List<Handler> unrouted() {
    return handlers.stream()
        .filter(handler -> unitOf(handler).isHttp() && unitOf(handler).attachments.isEmpty())
        .toList();
  }

  /** None for a static folder that does not exist: its rule answers 404 from any function. */
  private Optional<Unit> ownerOf(FoundRoute route, SplitRoutes split) {
    ProjectFiles files = startup.evaluation().modules().files();
    Optional<String> feature = features.of(route.attachment());
    if (feature.isEmpty()
        && route.staticFolder().isPresent()
        && route.staticFolder().flatMap(files::fromEvaluated).filter(files::isFolder).isEmpty()) {
      return Optional.empty();
    }
    Unit unit = split.of(route).map(this::unitOf).orElseGet(() -> unitOf(feature));
    unit.attachments.add(route.attachment());
    unit.describesApp |= route.describesApp();
    return Optional.of(unit);
  }

  private void add(FoundRoute route, Optional<Unit> owner) {
    Dpl dpl = startup.evaluation().dpl();
    Attachment attachment = route.attachment();
    routes.add(
        new Route(
            route.rule(),
            route.methods(),
            route.endpoint(),
            owner.orElseGet(this::fallback).logicalId,
            owner.map(declarations::authOf).orElseGet(declarations::global),
            route.automaticOptions(),
            route.strictSlashes(),
            route.greedyVariables(),
            route.hidden()
                || attachment.views().stream().anyMatch(dpl::isPrivate)
                || attachment.groups().stream().anyMatch(group -> dpl.isPrivate((Value) group)),
            attachment.source()));
  }

  private void addListing(String path, Settings settings) {
    if (routes.stream()
        .noneMatch(route -> route.rule().equals(path) && route.methods().contains("GET"))) {
      boolean flask = startup.started().orElseThrow().app().framework() == Framework.FLASK;
      routes.add(
          new Route(
              path,
              flask ? List.of("GET", "HEAD", "OPTIONS") : List.of("GET"),
              LISTING_ENDPOINT,
              fallback().logicalId,
              declarations.global(),
              flask,
              true,
              Set.of(),
              false,
              settings.origin().at("api.discovery")));
    }
  }

  private void assignGaps(List<Gap> gaps, SplitRoutes split) {
    Map<String, Map<Unit, Gap>> byPrefix = new TreeMap<>();
    for (Gap gap : gaps) {
      Attachment attachment = gap.attachment();
      Optional<String> feature = features.of(attachment);

      // Routes that a library adds at the root reach the fallback function as it is.
      if (feature.isPresent()
          || !gap.prefix().equals("/")
          || !attachment.views().isEmpty()
          || !declarations.authOf(ofApp).equals(declarations.global())) {
        Unit unit =
            split.on(attachment).stream()
                .findFirst()
                .map(this::unitOf)
                .orElseGet(() -> unitOf(feature));
        unit.attachments.add(attachment);
        unit.describesApp |= gap.describesApp();
        byPrefix.computeIfAbsent(gap.prefix(), key -> new LinkedHashMap<>()).putIfAbsent(unit, gap);
      }
    }
    byPrefix.forEach(this::open);
    if (!byPrefix.containsKey("/")) {
      fallback().describesApp |=
          gaps.stream().anyMatch(gap -> gap.describesApp() && gap.prefix().equals("/"));
    }
    for (Gap gap : gaps) {
      String function =
          openPrefixes.stream()
              .filter(open -> open.prefix().equals(gap.prefix()))
              .findFirst()
              .map(OpenPrefix::function)
              .orElse(fallback().logicalId);
      gap.reason().ifPresent(reason -> warn(gap, reason, function));
    }
  }

  /** Owners that share a prefix and an auth are all served there by the first of them. */
  private void open(String prefix, Map<Unit, Gap> owners) {
    Map<Auth, Unit> hosts = new HashMap<>();
    owners.forEach(
        (unit, gap) -> {
          Auth auth = declarations.authOf(unit);
          Unit host = hosts.putIfAbsent(auth, unit);
          if (host == null) {
            openPrefixes.add(
                new OpenPrefix(prefix, unit.logicalId, auth, gap.attachment().source()));
          } else {
            host.guests.addAll(unit.served());
            host.describesApp |= unit.describesApp;
            host.attachments.addAll(unit.attachments);
          }
        });
  }

  private boolean isNeverImported(String feature) {
    Set<String> started = startup.evaluation().journal().startedByApp();
    return features.map().modules(feature).stream().noneMatch(started::contains);
  }

  /** Whether a feature has blueprints or routers, and none is seen to reach the app. */
  private boolean isNeverRegistered(String feature) {
    List<RouteGroup> groups =
        features.map().modules(feature).stream()
            .flatMap(module -> startup.evaluation().modules().value(module).stream())
            .flatMap(module -> module.globals().values().stream())
            .filter(value -> value instanceof RouteGroup group && !group.isApp())
            .map(RouteGroup.class::cast)
            .toList();
    return !ofFeatures.containsKey(feature)
        && !groups.isEmpty()
        && groups.stream().noneMatch(startup::isRegistered);
  }

  private void takeUnaccounted(Gap gap, Predicate<String> isUnaccounted) {
    for (String feature : features.map().names()) {
      if (isUnaccounted.test(feature) && unaccounted.add(feature)) {
        ofApp.guests.add(feature);
        ofApp.attachments.add(gap.attachment());
        if (!declarations.authOf(new Unit(Optional.of(feature))).equals(declarations.global())) {
          diagnostics.report(
              Code.E46,
              gap.attachment().source(),
              "this may register the feature '"
                  + feature
                  + "', which has its own auth, at paths that are not known",
              "import and register that feature by name");
        }
      }
    }
  }

  private void warn(Gap gap, String reason, String function) {
    Span source = gap.attachment().source();
    Diagnostic warning =
        new Diagnostic(
            Code.W02,
            source,
            reason + ", so other paths below " + gap.prefix() + " go to " + function,
            "nothing, if that is right; else make the value a constant, or set it under env");
    diagnostics.report(
        gap.unknownOrigin()
            .filter(origin -> !origin.equals(source))
            .map(origin -> warning.withNote(origin, "the unknown value comes from here"))
            .orElse(warning));
  }

  private Unit unitOf(Optional<String> feature) {
    return feature
        .map(name -> ofFeatures.computeIfAbsent(name, key -> new Unit(feature)))
        .orElse(ofApp);
  }

  private Unit unitOf(Handler handler) {
    return requireNonNull(ofHandlers.get(handler));
  }
}
