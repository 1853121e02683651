package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** One registration of a blueprint on an app: Flask's {@code BlueprintSetupState}. */
final class Registration extends PyInstance {
  private final Blueprint blueprint;
  private final FlaskApp app;
  private final Text name;
  private final Value prefix;
  private final Value subdomain;
  private final Keywords defaults;
  private final boolean first;
  private boolean takenOver;

  Registration(PyClass type, Blueprint blueprint, FlaskApp app, Keywords options, Call call) {
    super(type, call);
    this.blueprint = blueprint;
    this.app = app;
    Value ownName = option(options, blueprint, "name");
    Text parentName =
        options.has("name_prefix") ? Text.of(options.get("name_prefix"), call) : Text.of("");
    name = parentName.plus(".").plus(Text.of(ownName, call)).withoutLeading('.');
    prefix = option(options, blueprint, "url_prefix");
    subdomain = option(options, blueprint, "subdomain");
    defaults =
        Keywords.of(blueprint.field("url_values_defaults"))
            .putAll(Keywords.of(options.get("url_defaults")));
    first = !app.registered.contains(blueprint);
    attributes().put("name", ownName);
    attributes().put("options", options.dict(call));
  }

  static PyClass define() {
    return new NativeClass<Registration>(
            "flask.blueprints.BlueprintSetupState",
            Registration.class,
            (type, call) -> {
              throw call.error("TypeError", "only a blueprint makes its setup state");
            })
        .partial()
        .property("app", (self, call) -> self.app)
        .property("blueprint", (self, call) -> self.blueprint)
        .property("url_prefix", (self, call) -> self.prefix)
        .property("subdomain", (self, call) -> self.subdomain)
        .property("first_registration", (self, call) -> PyBool.of(self.first))
        .method("add_url_rule", Registration::addUrlRule);
  }

  FlaskApp app() {
    return app;
  }

  boolean isFirst() {
    return first;
  }

  /**
   * Joins and names the remaining rules as Flask-RESTful and flask-restx do: the prefix is put
   * before the rule as it is, or given to a rule that is a function, and parents' names are lost.
   */
  void takeOver() {
    takenOver = true;
  }

  @Override
  public void passedTo(Unknown callee, Call call) {
    app.passedTo(callee, call);
  }

  /** Enters the blueprint in the app, unless its name is taken. */
  boolean claimName(Placement at, Call call) {
    Optional<String> known = name.known();
    if (known.isPresent()) {
      String key = known.get();
      if (!at.isCertain()) {
        app.doubtfulNames.add(key);
      } else if (app.blueprints.get(key) != null && !app.doubtfulNames.contains(key)) {
        app.setup.reject(
            at,
            call,
            "ValueError",
            "a blueprint named '" + key + "' is already registered",
            "register it once, or pass another name= to register_blueprint()");
        return false;
      }
      app.blueprints.put(key, blueprint);
    }
    app.registered.add(blueprint);
    blueprint.views.byName().forEach(app.views::put);
    return true;
  }

  void addGap(String reason, Unknown cause, Call call) {
    app.mayGainViews(cause);
    app.gaps.add(
        Text.orEmpty(prefix, call).knownSegments(),
        reason,
        cause,
        app.placement(call).attach(List.of()));
  }

  /** Registers a blueprint that was registered on this one. */
  void nest(Value child, Keywords given, Call call) {
    Keywords options = given.copy().put("name_prefix", name.value(call));
    Value childPrefix = option(given, child, "url_prefix");
    Value childSubdomain = option(given, child, "subdomain");
    options.put("url_prefix", combine(prefix, childPrefix, Text::slash, call));
    options.put(
        "subdomain",
        combine(childSubdomain, subdomain, (left, right) -> left.plus(".").plus(right), call));
    app.register(child, options, app.placement(call), call);
  }

  private Value addUrlRule(Call call) {
    RuleRequest request = RuleRequest.of(call);
    Keywords options =
        request.options().putUnlessNone("provide_automatic_options", request.automaticOptions());
    if (!options.has("subdomain")) {
      options.put("subdomain", subdomain);
    }
    options.put(
        "defaults", defaults.copy().putAll(Keywords.of(options.get("defaults"))).dict(call));
    Value endpoint = request.endpointOrName(call);
    if (endpoint != PyNone.NONE) {
      Text owner = takenOver ? Text.of(blueprint.field("name"), call) : name;
      endpoint = owner.plus(".").plus(Text.of(endpoint, call)).value(call);
    }
    return options.pass(
        call, app, "add_url_rule", prefixed(request.rule(), call), endpoint, request.view());
  }

  private Value prefixed(Value rule, Call call) {
    if (takenOver && rule instanceof NativeFunction) {
      return call.interpreter().call(rule, prefix);
    } else if (prefix == PyNone.NONE || rule instanceof PyFunction) {
      return rule;
    }
    Text own = Text.orEmpty(rule, call);
    Text start = Text.of(prefix, call);
    return (takenOver || own.isEmpty() ? start.plus(own) : start.slash(own)).value(call);
  }

  /** An option of the registration, or else the blueprint's own. */
  private static Value option(Keywords options, Value blueprint, String name) {
    Value given = options.get(name);
    return given == PyNone.NONE && blueprint instanceof Blueprint known ? known.field(name) : given;
  }

  private static Value combine(
      Value left, Value right, BiFunction<Text, Text, Text> join, Call call) {
    if (left == PyNone.NONE || right == PyNone.NONE) {
      return left == PyNone.NONE ? right : left;
    }
    return join.apply(Text.of(left, call), Text.of(right, call)).value(call);
  }
}
