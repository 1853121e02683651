package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.Middleware;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Werkzeug's {@code DispatcherMiddleware}, and the way through any middleware to its app. */
final class Dispatcher {

  /** Another WSGI app, which is given the paths below a prefix. */
  record Mount(String prefix, Optional<FlaskApp> app, Placement placement) {

    /** One gap for the prefix, and one for each view behind it, whose auth may differ. */
    List<Gap> gaps() {
      List<Gap> gaps = new ArrayList<>();
      gaps.add(
          new Gap(
              prefix,
              Optional.of("another WSGI app is mounted here"),
              Optional.empty(),
              placement.attach(List.of())));
      for (Value view : app.map(other -> other.views.byName().values()).orElse(List.of())) {
        List<Value> code = Views.codeOf(view, Set.of());
        if (!code.isEmpty()) {
          gaps.add(new Gap(prefix, Optional.empty(), Optional.empty(), placement.attach(code)));
        }
      }
      return gaps;
    }
  }

  private Dispatcher() {}

  static void export(PyModule module, Setup setup) {
    module.define(
        "DispatcherMiddleware",
        NativeClass.plain("werkzeug.middleware.dispatcher.DispatcherMiddleware")
            .method("__init__", (self, call) -> initialize(self, setup, call))
            .method("__call__", (self, call) -> call.unknown("a response")));
  }

  /** The nearest app among what a WSGI callable holds. */
  static Optional<FlaskApp> appBehind(Value callable) {
    return Middleware.find(callable, FlaskApp.class, AppContexts::resolve);
  }

  /** Where the default is no Flask app, the first mounted one is the app, and has a prefix. */
  private static Value initialize(PyInstance self, Setup setup, Call call) {
    BoundArguments given = call.bind("app", "mounts");
    Value mounts = given.value("mounts");
    self.attributes().put("app", given.required("app").value());
    self.attributes().put("mounts", mounts);
    setup.irreplaceable("apps are mounted", call);
    Optional<FlaskApp> byDefault = appBehind(given.value("app"));
    List<PyDict.Entry> entries = mounts.plain() instanceof PyDict dict ? dict.entries() : List.of();
    FlaskApp main =
        byDefault
            .or(
                () ->
                    entries.stream()
                        .flatMap(entry -> appBehind(entry.value()).stream())
                        .findFirst())
            .orElse(null);
    if (main == null) {
      return PyNone.NONE;
    }
    Placement at = main.placement(call);
    boolean placed = byDefault.isPresent();
    for (PyDict.Entry entry : entries) {
      Text prefix = Text.of(entry.key(), call);
      Optional<FlaskApp> mounted = appBehind(entry.value());
      if (!placed && mounted.equals(Optional.of(main))) {
        main.mountedAt =
            at.isCertain() ? prefix.withoutTrailingSlashes() : new Text("", at.condition());
        placed = true;
      } else {
        main.mounts.add(new Mount(prefix.knownSegments(), mounted, at));
      }
    }
    if (mounts instanceof Unknown
        || (mounts.plain() instanceof PyDict dict && dict.hiddenKeys().isPresent())) {
      main.mounts.add(new Mount("/", Optional.empty(), at));
    }
    return PyNone.NONE;
  }
}
