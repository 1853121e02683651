package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Methods;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Value;
import java.util.Objects;

/** Flask-CORS's {@code cross_origin}, which takes OPTIONS over from Flask. */
final class CrossOrigin {
  private CrossOrigin() {}

  static void export(PyModule module, Setup setup) {
    module.function(
        "cross_origin",
        call -> {
          boolean automatic =
              call.interpreter().truth(call.keyword("automatic_options", PyBool.TRUE))
                  == PyBool.TRUE;
          return automatic
              ? new NativeFunction(
                  call.origin(), "flask_cors.decorator", applied -> wrap(setup, applied), false)
              : Decorators.neutral(call);
        });
  }

  /** Whether the app leaves it to the decorator to answer OPTIONS. */
  static boolean answersOptionsIn(FlaskApp app) {
    Value setting = app.setting("CORS_AUTOMATIC_OPTIONS");
    return setting == PyNone.NONE || setting == PyBool.TRUE;
  }

  private static Value wrap(Setup setup, Call call) {
    Value view = call.value(0);
    Interpreter python = call.interpreter();
    NativeFunction wrapper =
        new NativeFunction(
            call.origin(),
            "flask_cors.wrapped_function",
            request -> python.call(view, request),
            true);
    PyDict attributes = wrapper.attributes();
    if (Views.readable(view) instanceof PyObject inner) {
      inner.attributes().byName().forEach(attributes::put);
    }
    Value required = Objects.requireNonNullElse(attributes.get("required_methods"), PyNone.NONE);
    attributes.put(
        "required_methods", Methods.of(required, call).plus(Methods.of("OPTIONS")).set(call));
    attributes.put("provide_automatic_options", PyBool.FALSE);
    attributes.put("__name__", python.getAttribute(view, "__name__"));
    attributes.put("__wrapped__", view);
    setup.preflighting.add(wrapper);
    return wrapper;
  }
}
