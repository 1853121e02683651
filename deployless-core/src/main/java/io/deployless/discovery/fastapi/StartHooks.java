package io.deployless.discovery.fastapi;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Libraries;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Parameter;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The code that runs once the app is made: lifespans and start-up handlers. It is asynchronous and
 * is not evaluated, so whether it adds routes is told from its syntax.
 */
final class StartHooks {
  /** Methods that add routes, whatever they are called on. */
  private static final Set<String> OF_ANY =
      Set.of("include_router", "add_api_route", "add_route", "api_route");

  /** Further ones, whose names other classes have too. */
  private static final Set<String> OF_APPS =
      Stream.concat(ApiRouter.VERBS.stream(), Stream.of("route", "mount", "frontend"))
          .collect(Collectors.toUnmodifiableSet());

  /** Built-in functions that are given an app, and add nothing to it. */
  private static final Set<String> BUILT_IN =
      Set.of("getattr", "hasattr", "setattr", "isinstance", "print", "type", "id");

  private final List<Visit> hooks = new ArrayList<>();

  /** A function, with those of its parameters that hold the app. */
  private record Visit(PyFunction function, Set<String> parameters) {}

  /** Notes the hooks among the arguments of an app or a router. */
  void addFrom(BoundArguments given) {
    addLifespan(given.value("lifespan"));
    addHandler(given.value("on_startup"));
  }

  /** Notes code that is given the app. */
  void addLifespan(Value code) {
    functionsIn(code)
        .forEach(
            function ->
                hooks.add(
                    new Visit(
                        function,
                        function.parameters().stream()
                            .map(Parameter::name)
                            .filter(name -> !name.equals("self"))
                            .collect(Collectors.toSet()))));
  }

  void addHandler(Value code) {
    functionsIn(code).forEach(function -> hooks.add(new Visit(function, Set.of())));
  }

  /** The first call, in the hooks or in what they call, that may add routes to an app. */
  Optional<Span> additionTo(Application app) {
    Set<Visit> seen = new LinkedHashSet<>(hooks);
    Deque<Visit> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      for (Expr.Call call : callsIn(visit.function())) {
        Predicate<Expr> isApp = expression -> isApp(expression, visit, app);
        Optional<Value> callee = resolve(call.function(), visit.function());
        if (callee.orElse(null) instanceof PyFunction function) {
          Visit next = new Visit(function, receivers(function, call, isApp));
          if (seen.add(next)) {
            pending.add(next);
          }
        } else if (isAddition(call, isApp) || (passes(call, isApp) && mayAdd(callee, call))) {
          return Optional.of(visit.function().span().file().span(call.start(), call.end()));
        }
      }
    }
    return Optional.empty();
  }

  private static Stream<PyFunction> functionsIn(Value code) {
    return Setup.codeIn(List.of(code)).stream()
        .filter(PyFunction.class::isInstance)
        .map(PyFunction.class::cast);
  }

  /** Its own decorators have been evaluated, and do not count. */
  private static List<Expr.Call> callsIn(PyFunction function) {
    List<? extends Node> body =
        function.definition() instanceof Stmt.FunctionDef def
            ? def.body()
            : List.of(function.definition());
    List<Expr.Call> calls = new ArrayList<>();
    for (Node statement : body) {
      statement.walk(
          node -> {
            if (node instanceof Expr.Call call) {
              calls.add(call);
            }
            return true;
          });
    }
    return calls;
  }

  private static boolean isAddition(Expr.Call call, Predicate<Expr> isApp) {
    return call.function() instanceof Expr.Attribute method
        && (OF_ANY.contains(method.name())
            || (OF_APPS.contains(method.name()) && isApp.test(method.value())));
  }

  private static boolean passes(Expr.Call call, Predicate<Expr> isApp) {
    return call.arguments().stream().anyMatch(isApp)
        || call.keywords().stream().map(Expr.Keyword::value).anyMatch(isApp);
  }

  private static boolean mayAdd(Optional<Value> callee, Expr.Call call) {
    return callee.isEmpty()
        ? !(call.function() instanceof Expr.Name name && BUILT_IN.contains(name.id()))
        : !(callee.get() instanceof Unknown library) || Libraries.mayAddRoutes(library);
  }

  /** The parameters of a function to which a call gives the app. */
  private static Set<String> receivers(PyFunction function, Expr.Call call, Predicate<Expr> isApp) {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < Math.min(call.arguments().size(), function.parameters().size()); i++) {
      if (isApp.test(call.arguments().get(i))) {
        names.add(function.parameters().get(i).name());
      }
    }
    for (Expr.Keyword keyword : call.keywords()) {
      if (keyword.name() != null && isApp.test(keyword.value())) {
        names.add(keyword.name());
      }
    }
    return names;
  }

  private static boolean isApp(Expr expression, Visit visit, Application app) {
    if (expression instanceof Expr.Attribute attribute && attribute.name().equals("router")) {
      return isApp(attribute.value(), visit, app);
    }
    return (expression instanceof Expr.Name name && visit.parameters().contains(name.id()))
        || resolve(expression, visit.function()).filter(app::equals).isPresent();
  }

  /** What a dotted name means in a function, as far as that takes no code to be run. */
  private static Optional<Value> resolve(Expr expression, PyFunction function) {
    if (expression instanceof Expr.Name name) {
      return function.lookup(name.id());
    } else if (expression instanceof Expr.Attribute attribute) {
      Value holder = resolve(attribute.value(), function).orElse(null);
      if (holder instanceof Unknown library) {
        return Optional.of(library.attribute(library.origin(), attribute.name()));
      } else if (holder instanceof PyModule module) {
        return Optional.ofNullable(module.own(attribute.name()));
      }
    }
    return Optional.empty();
  }
}
