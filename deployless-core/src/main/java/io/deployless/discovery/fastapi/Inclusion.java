package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A router inside another. As in recent releases of FastAPI, it also shows the routes that are
 * added to it afterwards. An earlier release answers those with its own 404.
 */
final class Inclusion extends Entry {
  final Router router;

  /** The router's entries that the including router holds copies of. */
  final Set<Value> copied = Collections.newSetFromMap(new IdentityHashMap<>());

  Inclusion(Router router, Text prefix, Call call) {
    super(router.setup, router.setup.internalEntry, call);
    this.router = router;
    path = prefix;
  }

  /**
   * Copies of the router's routes, with the prefix. That is what code which looks through a list of
   * routes expects, as FastAPI long had no other way to include a router.
   */
  List<Value> copyRoutes(Call call) {
    List<Value> copies = new ArrayList<>();
    for (Value item : Values.items(router.flattened(call)).orElse(List.of())) {
      if (item instanceof Route route && copied.add(route)) {
        copies.add(route.copy(path, route.within(placement.inside(router)), call));
      }
    }
    return copies;
  }
}
