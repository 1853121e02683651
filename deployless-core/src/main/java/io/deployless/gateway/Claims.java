package io.deployless.gateway;

import io.deployless.model.Auth;
import io.deployless.model.Framework;
import io.deployless.model.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The claims that an app's routes make on each method. */
final class Claims {
  /** The methods that API Gateway passes on. */
  static final List<String> METHODS =
      List.of("DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT");

  private final Map<String, List<Claim>> byMethod = new HashMap<>();

  Claims(List<Route> routes, Framework framework) {
    for (int index = 0; index < routes.size(); index++) {
      Route route = routes.get(index);
      Rule rule = Rule.parse(route.rule(), framework, route.greedyVariables());
      Shape shape = rule.shape();
      add(new Claim(Claim.Kind.VIEW, index, route, rule, shape, route.auth()));
      int last = shape.size() - 1;
      if (framework == Framework.FASTAPI
          && shape.isGreedy()
          && !rule.slash()
          && rule.parts().get(last).takesAll()) {
        Rule parent = new Rule(rule.parts().subList(0, last), true);
        add(new Claim(Claim.Kind.EMPTY_TAIL, index, route, parent, parent.shape(), route.auth()));
      }
    }
  }

  /** The claims on a method; for {@link Operation#ANY}, those of routes that take every method. */
  List<Claim> on(String method) {
    return byMethod.getOrDefault(method, List.of());
  }

  private void add(Claim view) {
    List<String> methods = view.route().methods();
    if (methods.isEmpty()) {
      put(Operation.ANY, view);
      METHODS.forEach(method -> put(method, view));
      return;
    }
    for (String method : methods) {
      boolean automatic = method.equals("OPTIONS") && view.route().automaticOptions();
      put(method, automatic ? weaken(view, Claim.Kind.AUTOMATIC, Auth.NONE) : view);
    }
    if (!methods.contains("OPTIONS")) {
      put("OPTIONS", weaken(view, Claim.Kind.COURTESY, Auth.NONE));
    }
    if (methods.contains("GET") && !methods.contains("HEAD")) {
      put("HEAD", weaken(view, Claim.Kind.COURTESY, view.auth()));
    }
  }

  private void put(String method, Claim claim) {
    byMethod.computeIfAbsent(method, key -> new ArrayList<>()).add(claim);
  }

  private static Claim weaken(Claim view, Claim.Kind kind, Auth auth) {
    return new Claim(kind, view.index(), view.route(), view.rule(), view.shape(), auth);
  }
}
