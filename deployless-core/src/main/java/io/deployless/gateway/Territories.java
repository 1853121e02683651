package io.deployless.gateway;

import io.deployless.model.App;
import io.deployless.model.Auth;
import io.deployless.model.AuthChoice;
import io.deployless.model.OpenPrefix;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The prefixes that take what no known route does. The default function has the outermost. */
final class Territories {
  /** An open prefix. It has the requests of its shape, and all below. */
  record Territory(Shape shape, OpenPrefix prefix, boolean declared) {
    boolean contains(Shape region) {
      return region.size() >= shape.size() && agrees(region, shape.size());
    }

    private boolean agrees(Shape region, int count) {
      for (int i = 0; i < count; i++) {
        String step = region.step(i);
        if (step.equals(Shape.REST)
            || !(shape.step(i).equals(Shape.ONE) || shape.step(i).equals(step))) {
          return false;
        }
      }
      return true;
    }

    /** Whether decoding can turn a request of the region into a path of this territory. */
    private boolean isReachedFrom(Shape region) {
      int literals = 0;
      while (literals < region.size() && Shape.isLiteral(region.step(literals))) {
        literals++;
      }
      return literals < region.size() && agrees(region, Math.min(literals, shape.size()));
    }
  }

  private final Hosting hosting;

  /** The innermost first. */
  private final List<Territory> all = new ArrayList<>();

  Territories(Project project, App app, Hosting hosting, Conflicts conflicts) {
    this.hosting = hosting;
    Map<Shape, Territory> byBelow = new TreeMap<>();
    for (OpenPrefix prefix : project.openPrefixes()) {
      Shape shape = Rule.parse(prefix.prefix(), app.framework(), Set.of()).shape();
      shape = shape.isGreedy() ? shape.first(shape.size() - 1) : shape;
      byBelow.merge(
          shape.then(Shape.REST),
          new Territory(shape, prefix, true),
          (first, second) -> choose(first, second, conflicts));
    }
    Settings settings = project.settings();
    Auth global = AuthChoice.INHERIT.resolve(settings.api());
    OpenPrefix fallback =
        new OpenPrefix("/", app.defaultFunction(), global, settings.origin().at("api.auth"));
    Territory root =
        byBelow.computeIfAbsent(
            Shape.ROOT.then(Shape.REST), key -> new Territory(Shape.ROOT, fallback, false));
    if (!root.prefix().auth().isAtLeast(global)) {
      conflicts.authInDoubt(root.prefix(), fallback);
    }
    all.addAll(byBelow.values());
    for (Territory territory : all) {
      OpenPrefix prefix = territory.prefix();
      if (territory.declared()) {
        exposed(territory.shape().then(Shape.REST), prefix.function(), prefix.auth())
            .ifPresent(inner -> conflicts.authInDoubt(prefix, inner.prefix()));
      }
    }
  }

  /** The gateway paths that they need. */
  List<Shape> shapes() {
    List<Shape> shapes = new ArrayList<>();
    for (Territory territory : all) {
      shapes.add(territory.shape());
      shapes.add(territory.shape().then(Shape.REST));
    }
    return shapes;
  }

  /** The innermost one that holds all of a region. */
  Territory around(Shape region) {
    return all.stream().filter(territory -> territory.contains(region)).findFirst().orElseThrow();
  }

  /** Whether an operation's auth is enough for every unknown route that it could come to run. */
  boolean admitsUnknown(Shape region, String function, Auth auth) {
    return auth.isAtLeast(around(region).prefix().auth())
        && exposed(region, function, auth).isEmpty();
  }

  /** A territory with stronger auth whose views are in the function, one odd spelling away. */
  private Optional<Territory> exposed(Shape region, String function, Auth auth) {
    for (Territory territory : all) {
      OpenPrefix prefix = territory.prefix();
      if (!auth.isAtLeast(prefix.auth())
          && !territory.contains(region)
          && territory.isReachedFrom(region)
          && (function.equals(prefix.function())
              || hosting.holds(function, prefix.source().file().path()))) {
        return Optional.of(territory);
      }
    }
    return Optional.empty();
  }

  private Territory choose(Territory first, Territory second, Conflicts conflicts) {
    OpenPrefix one = first.prefix();
    OpenPrefix other = second.prefix();
    if (!one.auth().equals(other.auth())) {
      conflicts.authInDoubt(other, one);
    } else if (!hosting.canServe(one.function(), other.function())) {
      if (hosting.canServe(other.function(), one.function())) {
        return second;
      }
      conflicts.twoOwners(one, other);
    }
    return first;
  }
}
