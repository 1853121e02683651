package io.deployless.discovery.fastapi;

import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Recognises the project's own documentation endpoints, which need the whole app to answer. */
final class Describers {
  private static final Set<String> ATTRIBUTES = Set.of("openapi", "openapi_schema", "get_openapi");

  private Describers() {}

  /**
   * Whether an endpoint's body builds the OpenAPI schema. A namesake costs a larger bundle, and
   * changes no answer.
   */
  static boolean readsRoutes(Value endpoint) {
    List<Node> found = new ArrayList<>();
    for (Value each : Values.unwrap(endpoint)) {
      if (each instanceof PyFunction function) {
        function
            .definition()
            .walk(
                node -> {
                  if (namesSchema(node, function)) {
                    found.add(node);
                  }
                  return found.isEmpty();
                });
      }
    }
    return !found.isEmpty();
  }

  private static boolean namesSchema(Node node, PyFunction function) {
    if (node instanceof Expr.Attribute attribute) {
      return ATTRIBUTES.contains(attribute.name());
    }
    return node instanceof Expr.Call call
        && call.function() instanceof Expr.Name name
        && function.lookup(name.id()).orElse(PyNone.NONE) instanceof Unknown library
        && library.path().equals("fastapi.openapi.utils.get_openapi");
  }
}
