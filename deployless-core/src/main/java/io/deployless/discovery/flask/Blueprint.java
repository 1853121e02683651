package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.FileNames;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A {@code flask.Blueprint}: requests that are carried out each time that it is registered. */
class Blueprint extends Scaffold {
  /** The methods that take code for the whole app. The last is of Flask before 2.3. */
  private static final List<String> HOOKS =
      List.of(
          "before_app_request",
          "after_app_request",
          "teardown_app_request",
          "app_context_processor",
          "app_url_value_preprocessor",
          "app_url_defaults",
          "add_app_template_filter",
          "add_app_template_test",
          "add_app_template_global",
          "before_app_first_request");

  private static final List<String> HOOK_DECORATORS =
      List.of(
          "app_errorhandler", "app_template_filter", "app_template_test", "app_template_global");

  private final List<Step> steps = new ArrayList<>();
  private final List<Step> children = new ArrayList<>();
  private boolean closed;
  private boolean registering;

  private record Step(Placement placement, BiConsumer<Registration, Call> action) {}

  Blueprint(Setup setup, PyClass type, Call call) {
    super(setup, type, call);
  }

  static PyClass define(Setup setup) {
    PyClass state = Registration.define();
    NativeClass<Blueprint> type =
        new NativeClass<>(
            "flask.Blueprint", Blueprint.class, (made, call) -> new Blueprint(setup, made, call));
    withSharedMethods(type)
        .method("__init__", Blueprint::initialize)
        .method("add_url_rule", Blueprint::addUrlRule)
        .method("register_blueprint", Blueprint::nest)
        .method("record", (self, call) -> self.record(call, false))
        .method("record_once", (self, call) -> self.record(call, true))
        .method("register", (self, call) -> self.register(state, call));
    HOOKS.forEach(name -> type.method(name, (self, call) -> self.hook(call, Effect.AppWide::new)));
    HOOK_DECORATORS.forEach(
        name -> type.method(name, (self, call) -> self.hookDecorator(call, Effect.AppWide::new)));
    return type;
  }

  @Override
  public final String groupName() {
    return field("name").text().orElse("");
  }

  @Override
  public final boolean isApp() {
    return false;
  }

  @Override
  public final UrlMap urlMap() {
    return new UrlMap(List.of(), List.of(), List.of());
  }

  @Override
  public final void attributeStored(String name, Value value, Call at) {
    setup.irreplaceable("a blueprint's " + name + " is set", at);
  }

  @Override
  final Effect localEffect(List<Value> code) {
    return new Effect.LocalHook(this, code);
  }

  @Override
  final void mayGainRoutes(String reason, Unknown cause, Call call) {
    defer(call, (state, later) -> state.addGap(reason, cause, later));
  }

  @Override
  final void checkOpen(Call call) {
    if (closed) {
      setup.reject(
          placement(call),
          call,
          "AssertionError",
          "the blueprint '" + groupName() + "' is changed after it has been registered",
          "import the modules that add to it before register_blueprint() is called");
    }
  }

  /** Does something at each registration, as part of this call's request. */
  final void defer(Call call, BiConsumer<Registration, Call> action) {
    steps.add(new Step(placement(call), action));
  }

  final Value initialize(Call call) {
    BoundArguments given =
        call.bind(
            "name",
            "import_name",
            "static_folder",
            "static_url_path",
            "template_folder",
            "url_prefix",
            "subdomain",
            "url_defaults",
            "root_path",
            "cli_group");
    Value name = given.required("name").value();
    if (name.text().filter(text -> text.isEmpty() || text.contains(".")).isPresent()) {
      setup.reject(
          placement(call),
          call,
          "ValueError",
          "a blueprint's name may not be empty or contain a dot",
          "give it a plain name");
    }
    locate(given, given.value("static_folder"), given.value("template_folder"), call);
    attributes().put("name", name);
    attributes().put("url_prefix", given.value("url_prefix"));
    attributes().put("subdomain", given.value("subdomain"));
    attributes().put("url_values_defaults", Keywords.of(given.value("url_defaults")).dict(call));
    if (field("static_folder") != PyNone.NONE) {
      Keywords options =
          new Keywords()
              .put("endpoint", new PyStr("static"))
              .put("view_func", Views.staticFiles(this, call));
      defer(call, (state, later) -> options.pass(later, state, "add_url_rule", staticRule(later)));
    }
    setup.record(creation(given, call), call);
    return PyNone.NONE;
  }

  final Value addUrlRule(Call call) {
    RuleRequest request = RuleRequest.of(call);
    checkOpen(call);
    if (request.endpointOrName(call).text().filter(name -> name.contains(".")).isPresent()) {
      setup.reject(
          placement(call),
          call,
          "ValueError",
          "an endpoint of a blueprint may not contain a dot",
          "leave the blueprint's name out; Flask adds it");
      return PyNone.NONE;
    }
    recordCallOf("add_url_rule", request.effect(this, call), call);
    Keywords options =
        request
            .options()
            .copy()
            .putUnlessNone("provide_automatic_options", request.automaticOptions());
    defer(
        call,
        (state, later) ->
            options.pass(
                later, state, "add_url_rule", request.rule(), request.endpoint(), request.view()));
    return PyNone.NONE;
  }

  /** Folders are given from the blueprint's own, as a bundle may be unpacked anywhere. */
  private Effect creation(BoundArguments given, Call call) {
    if (!(type() instanceof NativeClass<?> exact && exact.path().equals("flask.Blueprint"))) {
      return new Effect.Irreplaceable("a subclass of Blueprint");
    }
    Keywords keywords = new Keywords();
    for (String name : List.of("name", "import_name", "url_prefix", "subdomain", "url_defaults")) {
      keywords.putUnlessNone(name, given.value(name));
    }
    keywords.putUnlessNone("static_url_path", python.getAttribute(this, "static_url_path"));
    for (String name : List.of("static_folder", "template_folder")) {
      if (field(name) != PyNone.NONE) {
        Optional<String> way =
            field("root_path")
                .text()
                .flatMap(root -> folder(name).flatMap(to -> FileNames.between(root, to)));
        keywords.put(name, way.<Value>map(PyStr::new).orElseGet(() -> call.unknown("a folder")));
      }
    }
    return keywords
        .literal()
        .filter(literal -> given.value("root_path") == PyNone.NONE)
        .<Effect>map(literal -> new Effect.Created(this, literal))
        .orElseGet(() -> new Effect.Irreplaceable("a blueprint with a computed option"));
  }

  private Value nest(Call call) {
    BoundArguments given = call.bind("blueprint", "**");
    Value child = given.required("blueprint").value();
    Keywords options = Keywords.of(given, call);
    checkOpen(call);
    recordNesting(child, options, call);
    children.add(new Step(placement(call), (state, later) -> state.nest(child, options, later)));
    return PyNone.NONE;
  }

  private Value record(Call call, boolean once) {
    Value function = call.bind("func").required("func").value();
    hook(call, Effect.AppWide::new);
    defer(
        call,
        (state, later) -> {
          if (!once || state.isFirst()) {
            python.call(function, state);
          }
        });
    return PyNone.NONE;
  }

  private Value register(PyClass stateType, Call call) {
    BoundArguments given = call.bind("app", "options");
    if (!(AppContexts.resolve(given.required("app").value()) instanceof FlaskApp app)) {
      return PyNone.NONE;
    }
    Placement at = app.placement(call);
    if (registering) {
      setup.reject(
          at,
          call,
          "ValueError",
          "the blueprint '" + groupName() + "' is registered on itself",
          "remove this registration");
      return PyNone.NONE;
    }
    Registration state =
        new Registration(stateType, this, app, Keywords.of(given.value("options")), call);
    if (state.claimName(at, call)) {
      closed |= at.isCertain();
      registering = true;
      try {
        Placement inside = at.inside(this);
        for (Step step : Stream.concat(steps.stream(), children.stream()).toList()) {
          setup.carryOut(
              step.placement().during(inside), call, () -> step.action().accept(state, call));
        }
      } finally {
        registering = false;
      }
    }
    return PyNone.NONE;
  }
}
