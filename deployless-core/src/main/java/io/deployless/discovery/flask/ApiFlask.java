package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Placement;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** APIFlask's subclasses of the app and the blueprint, with the routes of its documentation. */
final class ApiFlask {
  private static final List<String> DECORATORS = List.of("input", "output", "doc", "auth_required");
  private static final String[] APP_OPTIONS = {
    "title",
    "version",
    "spec_path",
    "docs_path",
    "docs_oauth2_redirect_path",
    "docs_oauth2_redirect_path_external",
    "docs_ui",
    "openapi_blueprint_url_prefix",
    "json_errors",
    "enable_openapi",
    "spec_plugins"
  };

  private final Setup setup;
  private final PyClass flask;
  private final PyClass blueprint;

  ApiFlask(Setup setup, PyClass flask, PyClass blueprint) {
    this.setup = setup;
    this.flask = flask;
    this.blueprint = blueprint;
  }

  void export(PyModule module) {
    NativeClass<FlaskApp> app =
        subclass(
            "apiflask.APIFlask",
            FlaskApp.class,
            (type, call) -> new FlaskApp(setup, type, call),
            flask);
    for (String name : List.of("error_processor", "spec_processor")) {
      app.method(name, (self, call) -> self.hook(call, Effect.AppWide::new));
    }
    module
        .define("APIFlask", app.method("__init__", this::initialize))
        .define(
            "APIBlueprint",
            subclass(
                    "apiflask.APIBlueprint",
                    Blueprint.class,
                    (type, call) -> new Blueprint(setup, type, call),
                    blueprint)
                .method(
                    "__init__",
                    (self, call) ->
                        self.initialize(Keywords.without(call, 2, "tag", "enable_openapi"))));
  }

  private <T extends Scaffold> NativeClass<T> subclass(
      String path, Class<T> state, NativeClass.Allocator<T> allocator, PyClass base) {
    NativeClass<T> type = new NativeClass<>(path, state, allocator, base).partial();
    DECORATORS.forEach(name -> type.method(name, (self, call) -> Decorators.neutral(call)));
    return type.method("add_url_rule", (self, call) -> addUrlRule(self, base, call));
  }

  /** It takes a view class in place of a view. The documentation needs the real view. */
  private Value addUrlRule(Scaffold self, PyClass base, Call call) {
    RuleRequest request = RuleRequest.of(call);
    Value view =
        request.view() instanceof PyClass type
            ? self.python.callMethod(type, "as_view", request.endpointOrName(call))
            : request.view();
    setup.irreplaceable("a documented rule is added", call);
    return request
        .options()
        .pass(
            call,
            self.python.getAttribute(base, "add_url_rule"),
            List.of(self, request.rule(), request.endpoint(), view, request.automaticOptions()));
  }

  private Value initialize(FlaskApp app, Call call) {
    BoundArguments given =
        call.shift()
            .bind(Stream.concat(Stream.of(APP_OPTIONS), Stream.of("**")).toArray(String[]::new));
    app.python.call(
        app.python.getAttribute(flask, "__init__"),
        Keywords.without(call, 1, APP_OPTIONS).prepend(app));
    Map<String, Value> pages = new LinkedHashMap<>();
    pages.put("spec", given.value("spec_path", new PyStr("/openapi.json")));
    Value docs = given.value("docs_path", new PyStr("/docs"));
    pages.put("docs", docs);
    Value swagger = new PyStr("swagger-ui");
    if (app.python.truth(docs) != PyBool.FALSE && given.value("docs_ui", swagger).equals(swagger)) {
      pages.put(
          "swagger_ui_oauth_redirect",
          given.value("docs_oauth2_redirect_path", new PyStr("/docs/oauth2-redirect")));
    }
    pages.values().removeIf(path -> app.python.truth(path) == PyBool.FALSE);
    Value enabled = app.python.truth(given.value("enable_openapi", PyBool.TRUE));
    if (enabled != PyBool.FALSE) {
      Placement at =
          app.placement(call)
              .describingApp()
              .onlyIf(enabled instanceof Unknown unknown ? unknown : null);
      setup.carryOut(
          at, call, () -> addPages(app, given.value("openapi_blueprint_url_prefix"), pages, call));
    }
    return PyNone.NONE;
  }

  private void addPages(FlaskApp app, Value prefix, Map<String, Value> pages, Call call) {
    Value name = new PyStr("openapi");
    Value group =
        new Keywords().put("url_prefix", prefix).pass(call, blueprint, List.of(name, name));
    pages.forEach(
        (endpoint, path) ->
            app.python.callMethod(
                group, "add_url_rule", path, PyNone.NONE, Views.builtIn(endpoint, call)));
    app.python.callMethod(app, "register_blueprint", group);
  }
}
