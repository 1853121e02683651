package io.deployless.gateway;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Shrinks an API that is over its quota. All paths under a literal prefix become one greedy path,
 * where they have one function and one auth and so no route can lose a request by it.
 */
final class Folding {
  private final NavigableMap<Shape, NavigableMap<String, Target>> targets;
  private final Territories territories;
  private final PathTree<Shape> shapes = new PathTree<>();
  private final List<Shape> folded = new ArrayList<>();

  Folding(NavigableMap<Shape, NavigableMap<String, Target>> targets, Territories territories) {
    this.targets = targets;
    this.territories = territories;
    targets.keySet().forEach(shape -> shapes.add(shape, shape));
  }

  /** Changes the targets, and returns the prefixes that it folded. */
  List<Shape> run() {
    visit(Shape.ROOT, List.copyOf(targets.keySet()));
    return folded;
  }

  private void visit(Shape prefix, List<Shape> members) {
    if (members.size() <= 2 || fold(prefix, members)) {
      return;
    }
    Map<String, List<Shape>> byStep = new TreeMap<>();
    for (Shape member : members) {
      if (member.size() > prefix.size() && Shape.isLiteral(member.step(prefix.size()))) {
        byStep.computeIfAbsent(member.step(prefix.size()), key -> new ArrayList<>()).add(member);
      }
    }
    byStep.forEach((step, below) -> visit(prefix.then(step), below));
  }

  private boolean fold(Shape prefix, List<Shape> members) {
    Shape below = prefix.then(Shape.REST);
    Set<Shape> concerned = new LinkedHashSet<>(members);
    concerned.addAll(shapes.yieldingTo(prefix));
    concerned.addAll(shapes.yieldingTo(below));
    List<Target> preflights = new ArrayList<>();
    List<Target> others = new ArrayList<>();
    for (Shape shape : concerned) {
      Objects.requireNonNull(targets.get(shape))
          .forEach(
              (method, target) -> {
                if (prefix.size() == 0 || target.winner() != Target.Winner.FALLBACK) {
                  (method.equals("OPTIONS") ? preflights : others).add(target);
                }
              });
    }
    if (!agree(preflights) || !agree(others)) {
      return false;
    }
    members.forEach(targets::remove);
    for (Shape shape : List.of(prefix, below)) {
      NavigableMap<String, Target> methods = new TreeMap<>();
      Target merged = merge(others, shape);
      methods.put(Operation.ANY, merged);
      Claims.METHODS.forEach(method -> methods.put(method, merged));
      methods.put("OPTIONS", merge(preflights, shape));
      targets.put(shape, methods);
    }
    folded.add(prefix);
    return true;
  }

  private static boolean agree(List<Target> all) {
    return !all.isEmpty() && all.stream().allMatch(all.get(0)::isLike);
  }

  private Target merge(List<Target> all, Shape shape) {
    Target first = all.get(0);
    boolean admitsUnknown = territories.admitsUnknown(shape, first.function(), first.auth());
    Target merged =
        new Target(
            first.function(),
            first.auth(),
            new TreeSet<>(),
            admitsUnknown,
            Target.Winner.PREFIX,
            first.source());
    all.forEach(target -> merged.routes().addAll(target.routes()));
    return merged;
  }
}
