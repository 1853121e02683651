package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;

/** An app that takes every request below a path, or every request for a host. */
final class Mount extends Entry {
  /** What decides which requests the app gets. */
  enum Kind {
    PATH,
    HOST,
    /** Files that are served where no route matches. */
    FRONT_END
  }

  Kind kind = Kind.PATH;

  private Mount(Setup setup, PyClass type, Call call) {
    super(setup, type, call);
  }

  static PyClass define(Setup setup) {
    return type("starlette.routing.Mount", setup).method("__init__", Mount::initialize);
  }

  static PyClass defineHost(Setup setup) {
    return type("starlette.routing.Host", setup)
        .method(
            "__init__",
            (self, call) -> {
              self.kind = Kind.HOST;
              self.store(call.bind("host", "app", "name"), call);
              return PyNone.NONE;
            });
  }

  static Mount frontEnd(Setup setup, Text path, Value directory, Call call) {
    Mount mount = new Mount(setup, setup.internalEntry, call);
    mount.kind = Kind.FRONT_END;
    mount.path = path.withoutTrailingSlashes();
    setup.assets.addFolders(directory, call);
    return mount;
  }

  private static NativeClass<Mount> type(String path, Setup setup) {
    return new NativeClass<>(path, Mount.class, (made, call) -> new Mount(setup, made, call))
        .partial();
  }

  private Value initialize(Call call) {
    BoundArguments given = call.bind("path", "app", "routes", "name", "**");
    store(given, call);
    setPath(Text.of(given.required("path").value(), call).withoutTrailingSlashes(), call);
    requireLeadingSlash(call);
    if (given.value("app") == PyNone.NONE) {
      attributes().put("routes", call.interpreter().toList(given.value("routes", PyTuple.EMPTY)));
    }
    return PyNone.NONE;
  }

  private void store(BoundArguments given, Call call) {
    setup.irreplaceable("an app is mounted", call);
    attributes().put("app", given.value("app"));
    attributes().put("name", given.value("name"));
  }
}
