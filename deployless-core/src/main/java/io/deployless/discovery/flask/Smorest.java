package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** flask-smorest's {@code Api} and {@code Blueprint}. */
final class Smorest {
  private static final List<String> DECORATORS =
      List.of("arguments", "response", "alt_response", "paginate", "doc");
  private static final List<String> PAGES = List.of("REDOC", "SWAGGER_UI", "RAPIDOC");

  private final Setup setup;
  private final Views views;
  private final PyClass flaskBlueprint;

  /** A blueprint that takes view classes, and numbers the endpoints that repeat. */
  private static final class DocumentedBlueprint extends Blueprint {
    private final Set<String> endpoints = new HashSet<>();
    private int rules;

    DocumentedBlueprint(Setup setup, PyClass type, Call call) {
      super(setup, type, call);
    }
  }

  private Smorest(Setup setup, Views views, PyClass flaskBlueprint) {
    this.setup = setup;
    this.views = views;
    this.flaskBlueprint = flaskBlueprint;
  }

  static void export(PyModule module, Setup setup, Views views, PyClass flaskBlueprint) {
    Smorest model = new Smorest(setup, views, flaskBlueprint);
    NativeClass<DocumentedBlueprint> blueprint =
        new NativeClass<>(
            "flask_smorest.Blueprint",
            DocumentedBlueprint.class,
            (type, call) -> new DocumentedBlueprint(setup, type, call),
            flaskBlueprint);
    blueprint
        .partial()
        .method(
            "__init__",
            (self, call) -> self.initialize(Keywords.without(call, call.count(), "description")))
        .method("add_url_rule", model::addUrlRule)
        .method("etag", (self, call) -> call.value(0));
    DECORATORS.forEach(name -> blueprint.method(name, (self, call) -> Decorators.neutral(call)));
    module
        .define("Blueprint", blueprint)
        .define(
            "Api",
            NativeClass.plain("flask_smorest.Api")
                .partial()
                .method("__init__", model::initialize)
                .method("init_app", model::initApp)
                .method("register_blueprint", model::registerBlueprint));
  }

  private Value addUrlRule(DocumentedBlueprint self, Call call) {
    RuleRequest request =
        RuleRequest.of(Keywords.without(call, call.count(), "parameters", "tags"));
    Text name = Text.of(request.endpointOrName(call), call);
    Text endpoint =
        name.known().filter(self.endpoints::contains).isPresent()
            ? name.plus("_" + self.rules)
            : name;
    endpoint.known().ifPresent(self.endpoints::add);
    self.rules++;
    Value view =
        request.view() instanceof PyClass type
                && (type.isSubclassOf(views.view) || !type.unknownBases().isEmpty())
            ? self.python.callMethod(type, "as_view", endpoint.value(call))
            : request.view();
    setup.irreplaceable("a documented rule is added", call);
    Value plain = self.python.getAttribute(flaskBlueprint, "add_url_rule");
    setup.carryOut(
        self.placement(call),
        call,
        () ->
            request
                .options()
                .pass(call, plain, List.of(self, request.rule(), endpoint.value(call), view)));
    return PyNone.NONE;
  }

  private Value initialize(PyInstance api, Call call) {
    BoundArguments given = call.bind("app", "*", "spec_kwargs", "config_prefix");
    setup.irreplaceable("an API is made", call);
    Text prefix = Text.orEmpty(given.value("config_prefix"), call);
    String start = prefix.start().strip().toUpperCase(Locale.ROOT);
    api.attributes()
        .put(
            "config_prefix",
            new Text(start.isEmpty() || start.endsWith("_") ? start : start + "_", prefix.rest())
                .value(call));
    if (given.value("app") != PyNone.NONE) {
      call.interpreter().callMethod(api, "init_app", given.value("app"));
    }
    return PyNone.NONE;
  }

  private Value initApp(PyInstance api, Call call) {
    Value given = AppContexts.resolve(call.bind("app", "*", "spec_kwargs").required("app").value());
    api.attributes().put("_app", given);
    setup.irreplaceable("an API is attached", call);
    if (given instanceof FlaskApp app) {
      Text prefix = Text.of(app.python.getAttribute(api, "config_prefix"), call);
      Function<String, Value> settings =
          key ->
              prefix.rest() != null
                  ? prefix.rest()
                  : app.setting(prefix.start() + "OPENAPI_" + key);
      if (settings.apply("URL_PREFIX") != PyNone.NONE) {
        String name = (prefix.start() + "api-docs").replace('_', '-').toLowerCase(Locale.ROOT);
        setup.carryOut(
            app.placement(call).describingApp(),
            call,
            () -> addDocumentation(app, new PyStr(name), settings, call));
      }
    }
    return PyNone.NONE;
  }

  private void addDocumentation(
      FlaskApp app, Value name, Function<String, Value> settings, Call call) {
    Value docs =
        new Keywords()
            .put("url_prefix", absolute(settings.apply("URL_PREFIX"), call))
            .pass(call, flaskBlueprint, List.of(name, name));
    Map<String, Value> pages = new LinkedHashMap<>();
    pages.put(
        "JSON",
        settings.apply("JSON_PATH") == PyNone.NONE
            ? new PyStr("openapi.json")
            : settings.apply("JSON_PATH"));
    for (String page : PAGES) {
      if (settings.apply(page + "_PATH") != PyNone.NONE
          && settings.apply(page + "_URL") != PyNone.NONE) {
        pages.put(page, settings.apply(page + "_PATH"));
      }
    }
    pages.forEach(
        (page, path) ->
            app.python.callMethod(
                docs,
                "add_url_rule",
                absolute(path, call),
                PyNone.NONE,
                Views.builtIn("openapi_" + page.toLowerCase(Locale.ROOT), call)));
    app.python.callMethod(app, "register_blueprint", docs);
  }

  private Value registerBlueprint(PyInstance api, Call call) {
    Interpreter python = call.interpreter();
    BoundArguments given = call.bind("blp", "*", "parameters", "**");
    setup.irreplaceable("a blueprint is added to an API", call);
    return Keywords.of(given, call)
        .pass(
            call,
            python.getAttribute(api, "_app"),
            "register_blueprint",
            given.required("blp").value());
  }

  private static Value absolute(Value path, Call call) {
    Text text = Text.of(path, call);
    return (text.start().startsWith("/") ? text : Text.of("/").plus(text)).value(call);
  }
}
