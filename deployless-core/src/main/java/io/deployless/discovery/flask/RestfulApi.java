package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Text;
import io.deployless.model.Resource;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import java.util.List;

/** Flask-RESTful's {@code Api}. */
final class RestfulApi extends ResourceApi {
  private RestfulApi(Setup setup, PyClass type, Call call) {
    super(setup, type, call);
  }

  static void export(PyModule module, Setup setup, Views views) {
    NativeClass<RestfulApi> api =
        new NativeClass<>(
            "flask_restful.Api",
            RestfulApi.class,
            (type, call) -> new RestfulApi(setup, type, call));
    withSharedMethods(api)
        .method("__init__", RestfulApi::initialize)
        .method("init_app", RestfulApi::initApp)
        .method("add_resource", RestfulApi::addResource)
        .method("resource", RestfulApi::resource);
    module
        .define("Api", api)
        .define(
            "Resource",
            NativeClass.plain("flask_restful.Resource", views.methodView)
                .define("method_decorators", PyTuple.EMPTY));
  }

  @Override
  Text complete(Text blueprintPrefix, Text rule, Call call) {
    Text order = Text.of(field("url_part_order"), call);
    Text whole = new Text("", order.rest());
    for (int i = 0; i < order.start().length(); i++) {
      whole =
          whole.plus(
              switch (order.start().charAt(i)) {
                case 'b' -> blueprintPrefix;
                case 'a' -> Text.orEmpty(field("prefix"), call);
                default -> rule;
              });
    }
    return whole;
  }

  private Value initialize(Call call) {
    BoundArguments given =
        call.bind(
            "app",
            "prefix",
            "default_mediatype",
            "decorators",
            "catch_all_404s",
            "serve_challenge_on_401",
            "url_part_order",
            "errors");
    setup.irreplaceable("an API is made", call);
    attributes().put("prefix", given.value("prefix", new PyStr("")));
    attributes().put("decorators", given.value("decorators", new PyList(call.origin(), List.of())));
    attributes().put("url_part_order", given.value("url_part_order", new PyStr("bae")));
    target = AppContexts.resolve(given.value("app"));
    if (target != PyNone.NONE) {
      python.callMethod(this, "init_app", target);
    }
    return PyNone.NONE;
  }

  private Value initApp(Call call) {
    attach(AppContexts.resolve(call.bind("app").required("app").value()), call);
    return PyNone.NONE;
  }

  private Value addResource(Call call) {
    BoundArguments given = call.bind("resource", "*urls", "**");
    Value type = given.required("resource").value();
    Keywords options = Keywords.of(given, call);
    if (python.truth(options.get("endpoint")) == PyBool.FALSE) {
      options.put("endpoint", python.callMethod(python.getAttribute(type, "__name__"), "lower"));
    }
    setup.irreplaceable("a resource is added to an API", call);
    add(
        new Resource(
            type, rules(given, call), options, PyNone.NONE, setup.placementIn(target, call)),
        call);
    return PyNone.NONE;
  }

  private Value resource(Call call) {
    return Decorators.of(
        call,
        (type, applied) ->
            python.call(python.getAttribute(this, "add_resource"), call.prepend(type)));
  }
}
