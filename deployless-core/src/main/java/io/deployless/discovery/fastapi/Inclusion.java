package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Call;

/**
 * A router inside another. As in recent releases of FastAPI, it also shows the routes that are
 * added to it afterwards. An earlier release answers those with its own 404.
 */
final class Inclusion extends Entry {
  final Router router;

  Inclusion(Router router, Text prefix, Call call) {
    super(router.setup, router.setup.internalEntry, call);
    this.router = router;
    path = prefix;
    attributes().put("original_router", router);
  }
}
