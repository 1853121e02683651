package io.deployless.discovery;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.dpl.Handler;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.model.AuthChoice;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells which routes a {@code @dpl.route} takes out of their feature's function. */
final class SplitRoutes {
  private final IdentityHashMap<Value, Handler> byTarget = new IdentityHashMap<>();
  private final IdentityHashMap<Value, Handler> byWrapped = new IdentityHashMap<>();
  private final Set<Value> registered = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Diagnostics diagnostics;

  SplitRoutes(List<Handler> handlers, UrlMap urlMap, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    for (Handler handler : handlers) {
      if (handler.kind() == Handler.Kind.ROUTE) {
        byTarget.put(handler.target(), handler);
        // Above the framework's decorator it may be given a wrapper of the registered view.
        Values.unwrap(handler.target()).forEach(inner -> byWrapped.putIfAbsent(inner, handler));
      }
    }
    urlMap
        .routes()
        .forEach(
            route -> route.attachment().views().stream().findFirst().ifPresent(registered::add));
  }

  /** The decorator on a route's view, if there is one. */
  Optional<Handler> of(FoundRoute route) {
    List<Handler> found = on(route.attachment());
    long verbs =
        route.methods().stream()
            .filter(verb -> !verb.equals("HEAD") && !verb.equals("OPTIONS"))
            .count();
    boolean classBased = route.attachment().views().stream().anyMatch(PyClass.class::isInstance);
    for (Handler handler : found) {
      boolean onMethod =
          handler.target() instanceof PyFunction function && function.qualifiedName().contains(".");
      if (!handler.equals(found.get(0))
          || (classBased && onMethod && verbs > 1 && handler.own().auth() != AuthChoice.INHERIT)) {
        diagnostics.report(
            Code.E46,
            handler.own().span(),
            "the rule " + route.rule() + " has one function and one auth for all its methods",
            "put @dpl.route on the class, or register this method under a rule of its own");
      }
    }
    return found.stream().findFirst();
  }

  /** The decorators on the views of a route or a gap. */
  List<Handler> on(Attachment attachment) {
    if (byTarget.isEmpty() || attachment.views().isEmpty()) {
      return List.of();
    }
    Value view = attachment.views().get(0);
    List<Handler> found = new ArrayList<>();
    for (Value inner : attachment.views()) {
      Handler handler = byTarget.get(inner);
      if (handler != null && !merelyCalls(view, inner)) {
        found.add(handler);
      }
    }
    Handler above = byWrapped.get(view);
    return found.isEmpty() && above != null && !merelyCalls(above.target(), view)
        ? List.of(above)
        : found;
  }

  /** One view that has another in its closure looks like a wrapper, but has its own auth. */
  private boolean merelyCalls(Value outer, Value inner) {
    return !outer.equals(inner)
        && registered.contains(outer)
        && registered.contains(inner)
        && outer instanceof PyFunction function
        && !inner.equals(function.own("__wrapped__"));
  }
}
