package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the project's code that reads more of the routes than a stand-in repeats: it builds the
 * schema, or looks at their tags or dependencies. Such code is seldom run by the evaluator, so it
 * is known by its syntax. A namesake costs a larger bundle, and changes no answer.
 */
final class Introspection {
  private static final Set<String> DETAILS =
      Set.of(
          "summary",
          "description",
          "tags",
          "dependencies",
          "dependant",
          "endpoint",
          "response_model",
          "responses",
          "status_code",
          "deprecated",
          "include_in_schema",
          "openapi_extra",
          "body_field");

  /** The functions and top-level statements that do so. */
  private final Set<Node> readers = Collections.newSetFromMap(new IdentityHashMap<>());

  Introspection(List<PyModule> modules) {
    for (PyModule module : modules) {
      Deque<Node> pending = new ArrayDeque<>();
      module
          .syntax()
          .filter(Introspection::mayRead)
          .ifPresent(syntax -> pending.addAll(syntax.body()));
      while (!pending.isEmpty()) {
        Node code = pending.remove();
        if (reads(code, module, pending)) {
          readers.add(code);
        }
      }
    }
  }

  /** Marks the routes whose functions need the whole app: all, unless only endpoints read it. */
  List<FoundRoute> mark(List<FoundRoute> routes) {
    if (readers.isEmpty()) {
      return routes;
    }
    Set<Node> outsideEndpoints = Collections.newSetFromMap(new IdentityHashMap<>());
    outsideEndpoints.addAll(readers);
    routes.forEach(route -> definitions(route).forEach(outsideEndpoints::remove));
    return routes.stream()
        .map(
            route ->
                !outsideEndpoints.isEmpty() || definitions(route).anyMatch(readers::contains)
                    ? describing(route)
                    : route)
        .toList();
  }

  private static Stream<Node> definitions(FoundRoute route) {
    return route.attachment().views().stream()
        .filter(PyFunction.class::isInstance)
        .map(view -> ((PyFunction) view).definition());
  }

  /** Spares the walk through nearly every file. */
  private static boolean mayRead(Module syntax) {
    String text = syntax.file().text();
    return text.contains(".routes") || text.contains(".openapi(") || text.contains("get_openapi");
  }

  /**
   * Judges a piece of code without the functions in it, which it adds to those that are pending.
   */
  private static boolean reads(Node statement, PyModule module, Deque<Node> pending) {
    Set<String> ofApps = new HashSet<>();
    Set<String> ofAnything = new HashSet<>();
    statement.walk(
        node -> {
          if (node instanceof Stmt.FunctionDef && node.start() != statement.start()) {
            pending.add(node);
            return false;
          } else if (node instanceof Expr.Attribute attribute) {
            ofAnything.add(attribute.name());
            if (mayBeApp(attribute.value(), module)) {
              ofApps.add(attribute.name());
            }
          } else if (node instanceof Expr.Name name
              && module.own(name.id()) instanceof Unknown library) {
            ofAnything.add(library.path());
          }
          return !isReplacement(node);
        });
    // Without a decorator, a function that builds the schema serves to replace the app's own.
    boolean buildsSchema = ofAnything.contains("fastapi.openapi.utils.get_openapi");
    return ofApps.contains("openapi")
        || (ofApps.contains("routes") && !Collections.disjoint(ofAnything, DETAILS))
        || (buildsSchema
            && statement instanceof Stmt.FunctionDef function
            && !function.decorators().isEmpty());
  }

  /** {@code app.openapi = build} leaves the reading to the route that serves the schema. */
  private static boolean isReplacement(Node node) {
    return node instanceof Stmt.Assign assignment
        && assignment.targets().get(0) instanceof Expr.Attribute target
        && target.name().equals("openapi");
  }

  private static boolean mayBeApp(Expr expression, PyModule module) {
    String name = "";
    if (expression instanceof Expr.Name variable) {
      Value global = module.own(variable.id());
      if (global instanceof RouteGroup || global instanceof PyModule) {
        return global instanceof RouteGroup;
      }
      name = variable.id();
    } else if (expression instanceof Expr.Attribute attribute) {
      name = attribute.name();
    }
    return name.endsWith("app") || name.endsWith("application") || name.endsWith("router");
  }

  private static FoundRoute describing(FoundRoute route) {
    return new FoundRoute(
        route.rule(),
        route.methods(),
        route.endpoint(),
        route.automaticOptions(),
        route.strictSlashes(),
        route.greedyVariables(),
        true,
        route.attachment());
  }
}
