package io.deployless.discovery.flask;

import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;

/** Flask-UrlDiscovery. */
final class UrlDiscovery {
  private UrlDiscovery() {}

  static void export(PyModule module, Setup setup, PyClass blueprintClass) {
    module.function("url_discovery", call -> expose(setup, blueprintClass, call));
    module.function("private", call -> hide(setup, call));
  }

  private static Value expose(Setup setup, PyClass blueprintClass, Call call) {
    BoundArguments given = call.bind("flask_application", "custom_routes_url");
    Interpreter python = call.interpreter();
    Value app = given.required("flask_application").value();
    Value custom = given.value("custom_routes_url");
    Value rule = python.truth(custom) == PyBool.FALSE ? new PyStr("/config/routes/") : custom;
    Value name = new PyStr("flask_url_discovery");
    setup.irreplaceable("URL discovery is set up", call);
    setup.carryOut(
        setup.placementIn(app, call).describingApp(),
        call,
        () -> {
          Value blueprint = python.call(blueprintClass, name, name);
          python.callMethod(
              blueprint, "add_url_rule", rule, PyNone.NONE, Views.builtIn("expose_routes", call));
          python.callMethod(app, "register_blueprint", blueprint);
        });
    return app;
  }

  /** As a decorator it returns nothing, like the library's. */
  private static Value hide(Setup setup, Call call) {
    Value blueprint = call.bind("bp").value("bp");
    if (blueprint != PyNone.NONE) {
      setup.hidden.add(blueprint);
      return blueprint;
    }
    return new NativeFunction(
        call.origin(),
        "flask_url_discovery.decorator",
        applied -> {
          setup.hidden.add(applied.value(0));
          return PyNone.NONE;
        },
        false);
  }
}
