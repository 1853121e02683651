package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Placement;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What {@code FastAPI} adds to Starlette's app: path operations, and their documentation. */
final class ApiApplication {
  private static final List<String> ROUTER_METHODS =
      List.of(
          "api_route",
          "add_api_route",
          "include_router",
          "websocket",
          "add_api_websocket_route",
          "frontend");

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "title", "FastAPI",
          "version", "0.1.0",
          "root_path", "",
          "openapi_url", "/openapi.json",
          "docs_url", "/docs",
          "swagger_ui_oauth2_redirect_url", "/docs/oauth2-redirect",
          "redoc_url", "/redoc");

  private ApiApplication() {}

  static PyClass define(Setup setup, PyClass base, PyClass router) {
    List<String> methods =
        Stream.concat(ROUTER_METHODS.stream(), ApiRouter.VERBS.stream()).toList();
    return Application.subclass("fastapi.applications.FastAPI", setup, methods, base)
        .method("__init__", (self, call) -> initialize(self, router, call))
        .method("setup", ApiApplication::addDocumentation);
  }

  private static Value initialize(Application app, PyClass router, Call call) {
    BoundArguments given = call.bind("**");
    app.start(given, router, call);
    new TreeMap<>(DEFAULTS)
        .forEach((name, text) -> app.attributes().put(name, given.value(name, new PyStr(text))));
    app.attributes().put("openapi_schema", PyNone.NONE);
    app.attributes().put("dependency_overrides", new PyDict(call.origin()));
    app.attributes().put("exception_handlers", new PyDict(call.origin()));
    app.python.callMethod(app, "setup");
    return PyNone.NONE;
  }

  private static Value addDocumentation(Application app, Call call) {
    addPage(app, call, "openapi", "openapi_url");
    addPage(app, call, "swagger_ui_html", "openapi_url", "docs_url");
    addPage(
        app,
        call,
        "swagger_ui_redirect",
        "openapi_url",
        "docs_url",
        "swagger_ui_oauth2_redirect_url");
    addPage(app, call, "redoc_html", "openapi_url", "redoc_url");
    return PyNone.NONE;
  }

  /** Adds a route at the path in the last of these attributes, if all of them are set. */
  private static void addPage(Application app, Call call, String name, String... attributes) {
    Placement at = app.setup.placement(call, call.condition().orElse(null)).describingApp();
    for (String attribute : attributes) {
      Value isSet = app.python.truth(app.python.getAttribute(app, attribute));
      if (isSet == PyBool.FALSE) {
        return;
      }
      at = at.onlyIf(isSet instanceof Unknown unknown ? unknown : null);
    }
    Value path = app.python.getAttribute(app, attributes[attributes.length - 1]);
    Value page = new NativeFunction("fastapi." + name, request -> request.unknown("a response"));
    if (app.router() instanceof Router router) {
      router.append(at, call, () -> app.python.call(app.setup.route, path, page));
    }
  }
}
