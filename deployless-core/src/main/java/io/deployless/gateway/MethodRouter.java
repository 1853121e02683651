package io.deployless.gateway;

import io.deployless.diagnostic.Span;
import io.deployless.model.Auth;
import io.deployless.model.Framework;
import io.deployless.model.OpenPrefix;
import io.deployless.model.Route;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Gives each gateway path of one method to the function whose view the framework would run. Where
 * the gateway and the framework disagree about part of a path's requests, that part becomes a path
 * of its own.
 */
final class MethodRouter {
  private static final Comparator<Claim> STRONGEST_FIRST =
      Comparator.comparing((Claim claim) -> claim.kind() == Claim.Kind.COURTESY)
          .thenComparing(Claim::shape)
          .thenComparing(Claim::kind)
          .thenComparingInt(Claim::index);

  private final String method;
  private final Framework framework;
  private final Territories territories;
  private final Hosting hosting;
  private final Conflicts conflicts;
  private final PathTree<Claim> claims = new PathTree<>();
  private final Deque<Shape> pending = new ArrayDeque<>();

  MethodRouter(
      String method,
      Framework framework,
      Territories territories,
      Hosting hosting,
      Conflicts conflicts) {
    this.method = method;
    this.framework = framework;
    this.territories = territories;
    this.hosting = hosting;
    this.conflicts = conflicts;
  }

  /** The targets of the claims' shapes, of the required ones, and of those that prove necessary. */
  NavigableMap<Shape, Target> route(List<Claim> all, Collection<Shape> required) {
    for (Claim claim : all) {
      claims.add(claim.shape(), claim);
      pending.add(claim.shape());
    }
    pending.addAll(required);
    NavigableMap<Shape, Target> targets = new TreeMap<>();
    while (!pending.isEmpty()) {
      targets.computeIfAbsent(pending.remove(), this::settle);
    }
    return targets;
  }

  private Target settle(Shape region) {
    List<Claim> rivals = claims.yieldingTo(region);
    rivals.removeIf(claim -> !claim.rule().mayMatch(region.intersect(claim.shape())));
    rivals.sort(STRONGEST_FIRST);
    reportDuplicates(region, rivals);
    List<Claim> contenders = new ArrayList<>();
    for (Claim claim : rivals) {
      if (spans(claim, region) && canWin(claim, region, rivals)) {
        contenders.add(claim);
      }
    }
    Target target = target(region, contenders);
    for (Claim claim : rivals) {
      boolean sameAuth = claim.auth().equals(target.auth());
      if (sameAuth && claim.function().equals(target.function())) {
        admit(claim, target);
      } else if (claim.kind() != Claim.Kind.COURTESY && canWin(claim, region, rivals)) {
        if (!spans(claim, region)) {
          pending.add(region.intersect(claim.shape()));
        } else if (sameAuth && hosting.canServe(target.function(), claim.function())) {
          admit(claim, target);
        } else if (claim.runsView()
            && (target.isForUnknown() || !isMerged(claim, contenders.get(0)))) {
          conflicts.cutOff(method, claim, region, target);
        }
      }
    }
    return target;
  }

  private Target target(Shape region, List<Claim> contenders) {
    Territories.Territory territory = territories.around(region);
    if (contenders.isEmpty() || isCatchAllAround(contenders.get(0), territory)) {
      OpenPrefix prefix = territory.prefix();
      Auth auth = method.equals("OPTIONS") ? Auth.NONE : prefix.auth();
      Target.Winner winner = territory.declared() ? Target.Winner.PREFIX : Target.Winner.FALLBACK;
      return target(region, prefix.function(), auth, winner, prefix.source());
    }
    Claim owner = owner(contenders);
    Route route = owner.route();
    Target.Winner winner =
        route.methods().isEmpty() ? Target.Winner.ANY_METHOD_ROUTE : Target.Winner.ROUTE;
    return target(region, owner.function(), owner.auth(), winner, route.source());
  }

  private Target target(
      Shape region, String function, Auth auth, Target.Winner winner, Span source) {
    boolean admitsUnknown = territories.admitsUnknown(region, function, auth);
    return new Target(function, auth, new TreeSet<>(), admitsUnknown, winner, source);
  }

  /** Of the views that share the narrowest shape, the first whose function can serve them all. */
  private Claim owner(List<Claim> contenders) {
    Claim first = contenders.get(0);
    List<Claim> merged = contenders.stream().filter(claim -> isMerged(claim, first)).toList();
    for (Claim host : merged) {
      if (merged.stream().allMatch(guest -> canServe(host, guest))) {
        return host;
      }
    }
    for (Claim claim : merged) {
      if (!canServe(first, claim)) {
        conflicts.merged(method, first, claim);
      }
    }
    return first;
  }

  private boolean canServe(Claim host, Claim guest) {
    return host.auth().equals(guest.auth()) && hosting.canServe(host.function(), guest.function());
  }

  private boolean canWin(Claim claim, Shape region, List<Claim> rivals) {
    Shape shared = region.intersect(claim.shape());
    for (Claim rival : rivals) {
      if (rival.shadows(claim, shared, framework)) {
        return false;
      }
    }
    return true;
  }

  /** Flask gives every blueprint the same static path, so that alone is nobody's mistake. */
  private void reportDuplicates(Shape region, List<Claim> rivals) {
    Map<Rule, Claim> firsts = new HashMap<>();
    for (Claim claim : rivals) {
      Optional<String> feature = hosting.feature(claim.function());
      if (claim.kind() == Claim.Kind.VIEW
          && claim.shape().equals(region)
          && feature.isPresent()
          && !claim.route().endpoint().endsWith(".static")) {
        Claim first = firsts.putIfAbsent(claim.rule(), claim);
        if (first != null && !hosting.feature(first.function()).equals(feature)) {
          conflicts.duplicate(method, first, claim);
        }
      }
    }
  }

  private static void admit(Claim claim, Target target) {
    if (claim.runsView()) {
      target.routes().add(claim.index());
    }
  }

  private static boolean spans(Claim claim, Shape region) {
    return region.intersect(claim.shape()).equals(region);
  }

  private static boolean isMerged(Claim claim, Claim first) {
    return claim.kind() == Claim.Kind.VIEW && claim.shape().equals(first.shape());
  }

  /** A mount, or a blueprint with unknown rules, beats a greedy rule that starts above it. */
  private static boolean isCatchAllAround(Claim claim, Territories.Territory territory) {
    return claim.shape().isGreedy() && claim.shape().size() <= territory.shape().size();
  }
}
