package io.deployless.discovery.routing;

import io.deployless.python.eval.BoundMethod;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Looks through WSGI and ASGI middleware of any shape. */
public final class Middleware {
  private static final int MAX_WRAPPERS = 200;

  private Middleware() {}

  /**
   * The outermost app that a callable is or holds.
   *
   * @param resolve gives what a proxy stands for, and any other value as it is
   */
  public static <T> Optional<T> find(Value callable, Class<T> app, UnaryOperator<Value> resolve) {
    List<Value> found = new ArrayList<>(List.of(callable));
    for (int i = 0; i < Math.min(found.size(), MAX_WRAPPERS); i++) {
      Value next = resolve.apply(found.get(i));
      if (app.isInstance(next)) {
        return Optional.of(app.cast(next));
      }
      found.addAll(held(next));
    }
    return Optional.empty();
  }

  private static Collection<Value> held(Value wrapper) {
    if (wrapper instanceof BoundMethod method) {
      return List.of(method.receiver());
    } else if (wrapper instanceof Unknown unknown) {
      return unknown.alternatives().isEmpty() ? unknown.arguments() : unknown.alternatives();
    } else if (wrapper instanceof PyFunction function) {
      return function.closure().values();
    } else if (wrapper instanceof PyInstance instance
        && (instance.type().lookup("__call__") != null
            || !instance.type().unknownBases().isEmpty())) {
      return Stream.concat(
              instance.attributes().byName().values().stream(), instance.wrapped().stream())
          .toList();
    }
    return wrapper instanceof PyDict mounts ? mounts.byName().values() : List.of();
  }
}
