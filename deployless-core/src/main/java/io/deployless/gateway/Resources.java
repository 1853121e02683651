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

/** The gateway's tree of resources: the targets of every method, by shape. */
final class Resources {
  private static final int QUOTA = 300;

  /** ANY comes first, since every method needs its shapes; GET next, to be named in reports. */
  private static final List<String> ROUTING_ORDER =
      List.of(Operation.ANY, "GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");

  private final List<Route> routes;
  private final NavigableMap<Shape, NavigableMap<String, Target>> targets = new TreeMap<>();

  Resources(Project project, App app, Diagnostics diagnostics) {
    routes = project.routes();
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
          if (any != null && target.winner() != Target.Winner.ROUTE && target.isLike(any)) {
            anyRoutes.addAll(target.routes());
          } else if (!method.equals(Operation.ANY)) {
            all.add(operation(path, method, target, target.routes()));
          }
        });
    if (any != null) {
      all.add(operation(path, Operation.ANY, any, anyRoutes));
    }
  }

  private Operation operation(String path, String method, Target target, Set<Integer> indexes) {
    List<Route> admitted = indexes.stream().map(routes::get).toList();
    return new Operation(
        path, method, target.function(), target.auth(), admitted, target.admitsUnknown());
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
