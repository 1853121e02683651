package io.deployless.gateway;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.App;
import io.deployless.model.Project;
import io.deployless.model.Route;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The gateway's tree of resources: the targets of every method, by shape. */
final class Resources {
  private static final int QUOTA = 300;

  /** ANY comes first, since every method needs its shapes; GET next, to be named in reports. */
  private static final List<String> ROUTING_ORDER =
      List.of(Operation.ANY, "GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");

  private final List<Route> routes;
  private final Map<String, List<Route>> byRule;
  private final NavigableMap<Shape, NavigableMap<String, Target>> targets = new TreeMap<>();

  Resources(Project project, App app, Diagnostics diagnostics) {
    routes = project.routes();
    byRule = routes.stream().collect(Collectors.groupingBy(Route::rule));
    Conflicts conflicts = new Conflicts(diagnostics);
    Hosting hosting = new Hosting(project.lambdas());
    Territories territories = new Territories(project, app, hosting, conflicts);
    Claims claims = new Claims(routes, app.framework());
    Collection<Shape> required = territories.shapes();
    for (String method : ROUTING_ORDER) {
      NavigableMap<Shape, Target> routed =
          new MethodRouter(method, app.framework(), territories, hosting, conflicts)
              .route(claims.on(method), required);
      routed.forEach((shape, target) -> at(shape).put(method, target));
      required = method.equals(Operation.ANY) ? routed.keySet() : required;
    }
    admitRewrittenPaths();
    int needed = count();
    List<Shape> folded = needed > QUOTA ? new Folding(targets, territories).run() : List.of();
    separateGreedyFromVariables();
    if (!folded.isEmpty() || count() > QUOTA) {
      reportQuota(needed, project.settings().origin().at("api"), diagnostics);
    }
  }

  private void reportQuota(int needed, Span where, Diagnostics diagnostics) {
    int count = count();
    String over = " gateway resources, and the default quota is " + QUOTA;
    if (count > QUOTA) {
      diagnostics.report(
          Code.W09,
          where,
          "the API has " + count + over,
          "ask AWS to raise the quota \"Resources per API\" before you deploy, or give each feature a prefix of its own");
    } else {
      diagnostics.report(
          Code.W09,
          where,
          "a path for each route would take "
              + needed
              + over
              + ", so prefixes with one function and one auth are sent to it whole",
          "nothing, unless unknown paths under those prefixes have to keep the global auth");
    }
  }

  /** How many resources API Gateway makes, which includes those that only lead to others. */
  private int count() {
    Set<Shape> nodes = new HashSet<>();
    for (Shape shape : targets.keySet()) {
      for (int size = 0; size <= shape.size(); size++) {
        nodes.add(shape.first(size));
      }
    }
    return nodes.size();
  }

  List<Operation> operations() {
    List<Operation> operations = new ArrayList<>();
    targets.forEach((shape, methods) -> addOperations(shape.path(), methods, operations));
    return operations;
  }

  private void addOperations(
      String path, NavigableMap<String, Target> methods, List<Operation> all) {
    Target any = methods.get(Operation.ANY);
    Set<Integer> anyRoutes = new TreeSet<>();
    methods.forEach(
        (method, target) -> {
          List<Route> admitted = admitted(target.routes(), List.of(method));
          if (any != null
              && target.winner() != Target.Winner.ROUTE
              && target.isLike(any)
              && admitted.size() == admitted(target.routes(), Claims.METHODS).size()) {
            anyRoutes.addAll(target.routes());
          } else if (!method.equals(Operation.ANY)) {
            all.add(operation(path, method, target, admitted));
          }
        });
    if (any != null) {
      all.add(operation(path, Operation.ANY, any, admitted(anyRoutes, Claims.METHODS)));
    }
  }

  private static Operation operation(String path, String method, Target to, List<Route> routes) {
    return new Operation(path, method, to.function(), to.auth(), routes, to.admitsUnknown());
  }

  private List<Route> admitted(Set<Integer> indexes, List<String> methods) {
    return indexes.stream().map(routes::get).filter(route -> !isEclipsed(route, methods)).toList();
  }

  /**
   * Whether an earlier route of another function or auth has the same rule. The runtime knows a
   * route by its rule, so to list the later one would let the earlier one's view run.
   */
  private boolean isEclipsed(Route route, List<String> methods) {
    for (Route earlier : byRule.getOrDefault(route.rule(), List.of())) {
      if (earlier.equals(route)) {
        break;
      }
      if (!(earlier.auth().equals(route.auth()) && earlier.function().equals(route.function()))
          && methods.stream().anyMatch(method -> runs(earlier, method) && runs(route, method))) {
        return true;
      }
    }
    return false;
  }

  private static boolean runs(Route route, String method) {
    return route.methods().isEmpty()
        || (route.methods().contains(method)
            && !(method.equals("OPTIONS") && route.automaticOptions()));
  }

  /**
   * Middleware may rewrite a path or a method before the app routes it. Such requests arrive as
   * unknown ones, so their operation may run every route that has its function and its auth.
   */
  private void admitRewrittenPaths() {
    Target unknown = Objects.requireNonNull(at(Shape.ROOT.then(Shape.REST)).get(Operation.ANY));
    for (int index = 0; index < routes.size(); index++) {
      Route route = routes.get(index);
      if (route.function().equals(unknown.function()) && route.auth().equals(unknown.auth())) {
        unknown.routes().add(index);
      }
    }
  }

  /**
   * A resource can have one variable child. Beside a plain variable, a greedy one becomes the same
   * thing in two steps: that variable alone, and that variable with a greedy one below.
   */
  private void separateGreedyFromVariables() {
    Set<Shape> withVariableChild = new HashSet<>();
    List<Shape> greedy = new ArrayList<>();
    for (Shape shape : targets.keySet()) {
      for (int i = 0; i < shape.size(); i++) {
        if (shape.step(i).equals(Shape.ONE)) {
          withVariableChild.add(shape.first(i));
        }
      }
      if (shape.isGreedy()) {
        greedy.add(shape);
      }
    }
    // Deeper shapes sort first, and so keep their precedence over those that move down to them.
    for (Shape shape : greedy) {
      Map<String, Target> moving = Objects.requireNonNull(targets.remove(shape));
      Shape parent = shape.first(shape.size() - 1);
      while (withVariableChild.contains(parent)) {
        parent = parent.then(Shape.ONE);
        moving.forEach(at(parent)::putIfAbsent);
      }
      moving.forEach(at(parent.then(Shape.REST))::putIfAbsent);
    }
  }

  private NavigableMap<String, Target> at(Shape shape) {
    return targets.computeIfAbsent(shape, key -> new TreeMap<>());
  }
}
