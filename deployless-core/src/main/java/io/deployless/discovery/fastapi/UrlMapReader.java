package io.deployless.discovery.fastapi;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.Gaps;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Middleware;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.Text;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.model.Framework;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Flattens an app's routers and mounts into routes in the order of matching, and into gaps. */
final class UrlMapReader {
  /** Far more than any real app has. Routers that include each other twice over double it. */
  private static final int MOST_ENTRIES = 200_000;

  private final Application app;
  private final Setup setup;
  private final List<FoundRoute> routes = new ArrayList<>();
  private final Gaps gaps = new Gaps();
  private final List<Gap> silent = new ArrayList<>();
  private final Set<Span> explained = new HashSet<>();
  private final Set<Value> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> folders;
  private int visited;

  /**
   * Where a list of routes is in the app.
   *
   * @param mounted the paths of the mounts above it
   * @param prefix the prefixes of the routers between the last mount and it
   * @param shadows the paths of the mounts that come earlier below that last mount
   */
  private record Place(
      Text mounted, Text prefix, boolean included, Placement placement, List<String> shadows) {
    static Place top(Text mounted, Placement placement) {
      return new Place(mounted, Text.of(""), false, placement, new ArrayList<>());
    }

    Text below(Text path) {
      return mounted.plus(prefix).plus(path);
    }

    /** Where an entry of the list was asked for. */
    Placement of(Entry entry) {
      return entry.within(placement);
    }
  }

  UrlMapReader(Application app) {
    this.app = app;
    this.setup = app.setup;
    this.folders = new LinkedHashSet<>(setup.assets.folders());
  }

  UrlMap read() {
    Placement start = new Placement(List.of(), app.origin().module(), app.createdAt(), null, false);
    router(app.router(), Place.top(Text.of(""), start));
    setup.startHooks.additionTo(app).ifPresent(this::addedAtStart);
    List<Gap> all = Stream.concat(gaps.all().stream(), silent.stream()).toList();
    return new UrlMap(
        List.copyOf(new Introspection(app.python.modules()).mark(routes)),
        all,
        List.copyOf(folders));
  }

  private void addedAtStart(Span call) {
    gaps.add(
        "/",
        "a lifespan or a start-up handler may add routes",
        (Unknown) app.python.at(call, () -> app.python.here().unknown("a start-up hook")),
        new Attachment(List.of(), List.of(), "", call));
  }

  private void router(Value value, Place place) {
    if (value instanceof Router router) {
      list(router.routes(), router.unlisted, Set.of(), place);
    } else {
      unreadable(value, place);
    }
  }

  private void list(Value listed, List<Entry> unlisted, Set<Value> skipped, Place place) {
    if (!open.add(listed)) {
      unreadable(listed, place);
      return;
    }
    for (Value item : Values.items(listed).orElse(List.of(listed))) {
      if (!skipped.contains(item)) {
        entry(item, place);
      }
    }
    if (listed instanceof PyList list && list.doubt().isPresent()) {
      unreadable(list.doubt().get(), place);
    }
    unlisted.forEach(entry -> entry(entry, place));
    open.remove(listed);
  }

  private void entry(Value value, Place place) {
    if (++visited > MOST_ENTRIES) {
      if (visited == MOST_ENTRIES + 1) {
        gap(
            Text.of(""),
            "the app has more than " + MOST_ENTRIES + " routes",
            null,
            place.placement);
      }
    } else if (value instanceof Route route) {
      route(route, place);
    } else if (value instanceof Mount mount) {
      mount(mount, place);
    } else if (value instanceof Inclusion included) {
      Router router = included.router;
      Placement at = place.of(included).inside(router);
      Place inner =
          new Place(place.mounted, place.prefix.plus(included.path), true, at, place.shadows);
      list(router.routes(), router.unlisted, included.copied, inner);
    } else if (value instanceof Opening opening) {
      gap(place.below(opening.path), opening.reason, opening.cause, place.of(opening));
    } else {
      unreadable(value, place);
    }
  }

  private void route(Route route, Place place) {
    Placement at = place.of(route);
    Text own = place.included ? route.includedPath(app.python.here()) : route.path;
    Text path = place.below(own);
    Text inMount = place.prefix.plus(own);
    if (route.isSocket) {
      setup.warnUnreachable(
          at,
          "a WebSocket route cannot be reached through a REST API",
          "serve it from a server that keeps connections open, or poll an HTTP route");
      return;
    }
    if (inMount.rest() == null && !inMount.start().startsWith("/")) {
      setup.warnUnreachable(
          at, "no request matches the path '" + inMount.start() + "'", "start it with '/'");
      return;
    }
    Attachment attachment = at.attach(Route.codeOf(route.field("endpoint")));
    Methods methods = Methods.of(route.field("methods"), app.python.here());
    Text name = Text.of(route.field("name"), app.python.here());
    String prefix = path.knownSegments();
    if (path.rest() != null) {
      gaps.add(prefix, "a path or its prefix is not known at build time", path.rest(), attachment);
    } else if (at.condition() != null) {
      gaps.add(
          prefix,
          "whether this route exists is not known at build time",
          at.condition(),
          attachment);
    } else if (name.rest() != null) {
      gaps.add(prefix, "this route's endpoint is not known at build time", name.rest(), attachment);
    } else if (methods.doubt() != null) {
      gaps.add(
          prefix, "this route's methods are not known at build time", methods.doubt(), attachment);
    } else {
      warnIfShadowed(inMount.start(), at, place);
      routes.add(
          new FoundRoute(
              path.start(),
              List.copyOf(methods.names()),
              name.start(),
              false,
              true,
              setup.convertors.greedyVariables(path.start()),
              at.describesApp(),
              attachment));
    }
  }

  private void mount(Mount mount, Place place) {
    Placement at = place.of(mount);
    Text path = place.below(mount.path);
    Value target = mount.field("app");
    if (mount.kind == Mount.Kind.HOST) {
      gap(path, "routes that depend on the host cannot be told apart by the gateway", null, at);
    } else if (mount.kind == Mount.Kind.FRONT_END
        || Types.of(target).isSubclassOf(setup.assets.staticFiles)) {
      silentGap(path, at);
    } else if (target == PyNone.NONE) {
      list(mount.field("routes"), List.of(), Set.of(), Place.top(path, at));
    } else if (target instanceof RouteGroup group && group.framework() == Framework.FASTAPI) {
      Value router = target instanceof Application mounted ? mounted.router() : target;
      router(router, Place.top(path, at.inside(group)));
    } else {
      Middleware.find(target, RouteGroup.class, UnaryOperator.identity())
          .filter(inner -> inner.framework() != Framework.FASTAPI)
          .ifPresent(inner -> folders.addAll(inner.urlMap().folders()));
      Attachment attachment = at.attach(Setup.codeIn(List.of(target)));
      gaps.add(
          path.knownSegments(),
          "the routes of this mounted app cannot be read",
          cause(target),
          attachment);
    }
    if (mount.kind == Mount.Kind.PATH && at.isCertain()) {
      place.prefix.plus(mount.path).known().ifPresent(place.shadows::add);
    }
  }

  private void warnIfShadowed(String path, Placement at, Place place) {
    for (String mount : place.shadows) {
      if (path.startsWith(mount + "/")) {
        setup.warnUnreachable(
            at,
            "the app that is mounted at '" + mount + "/' takes every request for this route",
            "mount it after the routes have been added");
        return;
      }
    }
  }

  private void unreadable(Value value, Place place) {
    Placement at = place.placement;
    Text prefix = place.below(Text.of(""));
    Unknown cause = cause(value);
    if (explained.add(cause.span())) {
      gap(prefix, "a list of routes cannot be read", cause, at);
    } else {
      silentGap(prefix, at);
    }
  }

  private void gap(Text prefix, String reason, @Nullable Unknown cause, Placement at) {
    gaps.add(
        prefix.knownSegments(), reason, cause == null ? cause(app) : cause, at.attach(List.of()));
  }

  private void silentGap(Text prefix, Placement at) {
    silent.add(
        new Gap(prefix.knownSegments(), Optional.empty(), Optional.empty(), at.attach(List.of())));
  }

  private Unknown cause(Value value) {
    if (value instanceof Unknown unknown) {
      return unknown;
    }
    return new Unknown(
        value instanceof PyObject object ? object.origin() : app.origin(),
        "this " + value.typeName());
  }
}
