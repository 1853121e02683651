package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Gaps;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Libraries;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A {@code flask.Flask}. */
final class FlaskApp extends Scaffold {
  /** The methods that take code. The last is of Flask before 2.3. */
  private static final List<String> HOOKS =
      List.of(
          "teardown_appcontext",
          "add_template_filter",
          "add_template_test",
          "add_template_global",
          "before_first_request");

  private static final List<String> HOOK_DECORATORS =
      List.of("template_filter", "template_test", "template_global");

  /** The registered blueprints by name. As with the views, the evaluator need not watch it. */
  final PyDict blueprints = new PyDict(Types.OBJECT.origin());

  /** The blueprints' names and the endpoints that are taken only under an unknown condition. */
  final Set<String> doubtfulNames = new HashSet<>();

  final Set<Blueprint> registered = new LinkedHashSet<>();
  final Gaps gaps = new Gaps();
  final List<Dispatcher.Mount> mounts = new ArrayList<>();

  /** The prefix that middleware takes off each path. */
  Text mountedAt = Text.of("");

  FlaskApp(Setup setup, PyClass type, Call call) {
    super(setup, type, call);
  }

  static PyClass define(Setup setup, Routing routing, PyClass config, AppContexts contexts) {
    NativeClass<FlaskApp> type =
        new NativeClass<>(
            "flask.Flask", FlaskApp.class, (made, call) -> new FlaskApp(setup, made, call));
    withSharedMethods(type)
        .define("url_rule_class", routing.rule)
        .define("url_map_class", routing.map)
        .define("config_class", config)
        .method("__init__", FlaskApp::initialize)
        .method("make_config", FlaskApp::makeConfig)
        .method("add_url_rule", FlaskApp::addUrlRule)
        .method("register_blueprint", FlaskApp::registerBlueprint)
        .method("app_context", contexts::open)
        .method("test_request_context", contexts::open)
        .method("shell_context_processor", (self, call) -> call.value(0))
        .method("run", (self, call) -> PyNone.NONE)
        .method("wsgi_app", (self, call) -> call.unknown("a response"))
        .method("__call__", (self, call) -> call.unknown("a response"))
        .property("name", (self, call) -> self.field("import_name"))
        .property("blueprints", (self, call) -> self.blueprints)
        .property("debug", (self, call) -> self.setting("DEBUG"))
        .property("testing", (self, call) -> self.setting("TESTING"))
        .property("secret_key", (self, call) -> self.setting("SECRET_KEY"));
    HOOKS.forEach(name -> type.method(name, (self, call) -> self.hook(call, Effect.AppWide::new)));
    HOOK_DECORATORS.forEach(
        name -> type.method(name, (self, call) -> self.hookDecorator(call, Effect.AppWide::new)));
    return type;
  }

  @Override
  public String groupName() {
    return "";
  }

  @Override
  public boolean isApp() {
    return true;
  }

  @Override
  public UrlMap urlMap() {
    return new UrlMapReader(this).read();
  }

  @Override
  public void attributeStored(String name, Value value, Call at) {
    switch (name) {
      case "debug", "testing", "secret_key" -> {
        attributes().remove(new PyStr(name));
        python.setItem(field("config"), new PyStr(name.toUpperCase(Locale.ROOT)), value);
      }
      case "wsgi_app" -> {
        setup.record(new Effect.AppWide(Values.unwrap(value)), at);
        if (value instanceof Unknown middleware && Libraries.mayAddRoutes(middleware)) {
          mayGainRoutes("middleware may answer paths of its own", middleware, at);
        }
      }
      default -> {}
    }
  }

  @Override
  Effect localEffect(List<Value> code) {
    return new Effect.AppWide(code);
  }

  @Override
  void mayGainRoutes(String reason, Unknown cause, Call call) {
    gaps.addFromLibrary("/", reason, cause, placement(call).attach(List.of()));
    if (field("url_map") instanceof RuleMap map) {
      map.mayGainConverters = true;
    }
    mayGainViews(cause);
    if (Libraries.replacesConfig(cause)) {
      attributes().put("config", cause.result(call.origin(), List.of()));
    }
  }

  /** Notes that code which cannot be read may have added views and blueprints. */
  void mayGainViews(Unknown cause) {
    views.mayGainKeys(cause);
    blueprints.mayGainKeys(cause);
  }

  /** A value of the configuration, or {@code None}. */
  Value setting(String key) {
    return python.callMethod(field("config"), "get", new PyStr(key));
  }

  /** Registers a blueprint as part of a request that was made at the given place. */
  void register(Value blueprint, Keywords options, Placement at, Call call) {
    if (blueprint instanceof Blueprint) {
      setup.carryOut(
          at, call, () -> python.callMethod(blueprint, "register", this, options.dict(call)));
    } else if (blueprint instanceof Unknown unknown && !unknown.alternatives().isEmpty()) {
      unknown.alternatives().forEach(each -> register(each, options, at.onlyIf(unknown), call));
    } else if (blueprint instanceof Unknown unknown
        && !at.isCertain()
        && !Libraries.mayAddRoutes(unknown)) {
      // A search through a module's members meets all that it has imported.
      return;
    } else if (blueprint instanceof Unknown || !Types.of(blueprint).unknownBases().isEmpty()) {
      Unknown cause =
          blueprint instanceof Unknown unknown
              ? unknown
              : Types.of(blueprint).unknownBases().get(0);
      String prefix = Text.orEmpty(options.get("url_prefix"), call).knownSegments();
      mayGainViews(cause);
      gaps.add(prefix, "the routes of this blueprint cannot be read", cause, at.attach(List.of()));
    } else {
      setup.reject(
          at,
          call,
          "AttributeError",
          "register_blueprint() needs a blueprint, not a value of type " + blueprint.typeName(),
          "pass the Blueprint object");
    }
  }

  private Value initialize(Call call) {
    BoundArguments given =
        call.bind(
            "import_name",
            "static_url_path",
            "static_folder",
            "static_host",
            "host_matching",
            "subdomain_matching",
            "template_folder",
            "instance_path",
            "instance_relative_config",
            "root_path");
    setup.irreplaceable("an app is made", call);
    locate(
        given,
        given.value("static_folder", new PyStr("static")),
        given.value("template_folder", new PyStr("templates")),
        call);
    Value instance = given.value("instance_path");
    attributes()
        .put(
            "instance_path",
            instance == PyNone.NONE ? new PyStr(ModuleLoader.ROOT + "/instance") : instance);
    attributes()
        .put(
            "config",
            python.callMethod(
                this, "make_config", given.value("instance_relative_config", PyBool.FALSE)));
    attributes()
        .put(
            "url_map",
            new Keywords()
                .put("host_matching", given.value("host_matching", PyBool.FALSE))
                .pass(call, this, "url_map_class"));
    if (field("static_folder") != PyNone.NONE) {
      Keywords options =
          new Keywords()
              .put("endpoint", new PyStr("static"))
              .put("view_func", Views.staticFiles(this, call))
              .putUnlessNone("host", given.value("static_host"));
      setup.carryOut(
          placement(call), call, () -> options.pass(call, this, "add_url_rule", staticRule(call)));
    }
    return PyNone.NONE;
  }

  private Value makeConfig(Call call) {
    Value relative = python.truth(call.value(0, "instance_relative", PyBool.FALSE));
    Value root =
        relative instanceof Unknown
            ? relative
            : field(relative == PyBool.TRUE ? "instance_path" : "root_path");
    return python.callMethod(this, "config_class", root, Config.defaults(call));
  }

  private Value registerBlueprint(Call call) {
    BoundArguments given = call.bind("blueprint", "**");
    Value blueprint = given.required("blueprint").value();
    Keywords options = Keywords.of(given, call);
    recordNesting(blueprint, options, call);
    register(blueprint, options, placement(call), call);
    return PyNone.NONE;
  }

  private Value addUrlRule(Call call) {
    RuleRequest request = RuleRequest.of(call);
    Placement at = placement(call);
    Value endpoint = request.endpointOrName(call);
    if (endpoint == PyNone.NONE) {
      setup.reject(
          at,
          call,
          "AssertionError",
          "this rule has neither an endpoint nor a view",
          "pass endpoint or view_func");
    } else if (Routing.acceptsMethods(request.options().get("methods"), setup, at, call)) {
      recordCallOf("add_url_rule", request.effect(this, call), call);
      setup.carryOut(at, call, () -> addRule(request, endpoint, call));
      if (request.view() != PyNone.NONE) {
        attachView(endpoint, request.view(), at, call);
      }
    }
    return PyNone.NONE;
  }

  private void addRule(RuleRequest request, Value endpoint, Call call) {
    Methods methods = request.chosenMethods(call);
    Value automatic = request.chosenAutomaticOptions(call);
    if (automatic == PyNone.NONE) {
      boolean provided =
          !methods.names().contains("OPTIONS")
              && python.truth(setting("PROVIDE_AUTOMATIC_OPTIONS")) != PyBool.FALSE;
      automatic = PyBool.of(provided);
      methods = provided ? methods.plus(Methods.of("OPTIONS")) : methods;
    }
    Value rule =
        request
            .options()
            .copy()
            .put("endpoint", endpoint)
            .put("methods", methods.plus(request.requiredMethods(call)).set(call))
            .pass(call, this, "url_rule_class", request.rule());
    if (rule instanceof Rule known) {
      known.view = request.view();
      known.attributes().put("provide_automatic_options", python.truth(automatic));
    }
    python.callMethod(field("url_map"), "add", rule);
  }

  private void attachView(Value endpoint, Value view, Placement at, Call call) {
    endpoint
        .text()
        .ifPresent(
            name -> {
              Value old = views.get(name);
              if (old != null && !doubtfulNames.contains(name) && Views.differ(old, view)) {
                setup.reject(
                    at,
                    call,
                    "AssertionError",
                    "the endpoint '" + name + "' already has another view",
                    "rename the function, pass endpoint=, or give its decorators functools.wraps");
              } else if (old == null && !at.isCertain()) {
                doubtfulNames.add(name);
              }
              views.put(name, view);
            });
  }
}
