package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.model.Document;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.Stmt;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** FastAPI's {@code APIRouter}. Its methods call each other as there, so overrides take effect. */
final class ApiRouter extends Router {
  static final List<String> VERBS =
      List.of("get", "put", "post", "delete", "options", "head", "patch", "trace");

  /** Keywords that FastAPI always passes on, so that an override can count on them. */
  private static final List<String> ALWAYS_PASSED =
      List.of(
          "response_model",
          "status_code",
          "tags",
          "dependencies",
          "summary",
          "description",
          "responses",
          "deprecated",
          "operation_id",
          "name",
          "openapi_extra");

  private ApiRouter(Setup setup, PyClass type, Call call) {
    super(setup, type, call);
  }

  static PyClass define(Setup setup, PyClass base) {
    NativeClass<ApiRouter> type =
        new NativeClass<>(
                "fastapi.routing.APIRouter",
                ApiRouter.class,
                (made, call) -> new ApiRouter(setup, made, call),
                base)
            .partial()
            .method("__init__", ApiRouter::initialize)
            .method("api_route", ApiRouter::apiRoute)
            .method("add_api_route", ApiRouter::addApiRoute)
            .method("include_router", ApiRouter::include)
            .method("add_api_websocket_route", ApiRouter::addApiSocket)
            .method(
                "websocket",
                (self, call) -> self.decorator("add_api_websocket_route", call, "name"))
            .method("frontend", ApiRouter::frontEnd);
    VERBS.forEach(verb -> type.method(verb, (self, call) -> self.shortcut(verb, call)));
    return type;
  }

  @Override
  Text prefix(Call call) {
    return Text.orEmpty(Objects.requireNonNullElse(own("prefix"), PyNone.NONE), call);
  }

  private Value initialize(Call call) {
    BoundArguments given = call.bind("**");
    attributes().put("prefix", checkedPrefix(given, call).value(call));
    attributes().put("route_class", given.value("route_class", setup.apiRoute));
    for (String name : List.of("tags", "dependencies")) {
      Value list = given.value(name);
      attributes().put(name, python.toList(list == PyNone.NONE ? PyTuple.EMPTY : list));
    }
    Optional<Document.Mapping> keywords = repeatable(prefix(call), given, call);
    boolean plain = type() instanceof NativeClass && given.get("routes").isEmpty();
    recordRepeatable(
        keywords.filter(known -> plain).map(known -> new Effect.Created(this, known)), call);
    start(given, call);
    hook(this, call, given.value("dependencies"), given.value("route_class"));
    return PyNone.NONE;
  }

  private Value shortcut(String verb, Call call) {
    BoundArguments given = call.bind("path", "**");
    Keywords options = Keywords.of(given, call);
    if (options.has("methods")) {
      setup.reject(
          placement(call),
          call,
          "TypeError",
          "FastAPI's " + verb + "() does not take 'methods'",
          "use api_route() to name several methods");
    }
    options.put("methods", Methods.of(verb.toUpperCase(Locale.ROOT)).list(call));
    return completed(options, "api_route")
        .pass(call, this, "api_route", given.required("path").value());
  }

  private Value apiRoute(Call call) {
    BoundArguments given = call.bind("path", "**");
    Value path = given.required("path").value();
    Keywords options = Keywords.of(given, call);
    completed(options.put("methods", options.get("methods")), "add_api_route");
    return Decorators.of(
        call,
        (endpoint, applied) ->
            options.pass(Decorators.site(call, applied), this, "add_api_route", path, endpoint));
  }

  private Value addApiRoute(Call call) {
    BoundArguments given = call.bind("path", "endpoint", "**");
    Text path = Text.of(given.required("path").value(), call);
    Value endpoint = given.required("endpoint").value();
    Keywords options = Keywords.of(given, call);
    Value type = routeClass(options);
    options.take("route_class_override");
    boolean plain =
        type instanceof PyClass known
            && known.lookup("__init__") instanceof NativeFunction
            && isInherited("add_api_route");
    recordRepeatable(plain ? added(path, endpoint, given, call) : Optional.empty(), call);
    if (!isDecoratorOf(endpoint, call)) {
      hook(this, call, given.value("dependencies"));
    }

    Value whole = prefix(call).plus(path).value(call);
    append(
        placement(call),
        call,
        () -> options.put("endpoint", endpoint).pass(call, type, List.of(whole)));
    return PyNone.NONE;
  }

  private Value addApiSocket(Call call) {
    BoundArguments given = call.bind("path", "endpoint", "name", "**");
    Value path = prefix(call).plus(Text.of(given.required("path").value(), call)).value(call);
    return addAsItIs(
        call, () -> python.call(setup.apiSocket, path, given.required("endpoint").value()));
  }

  private Value frontEnd(Call call) {
    BoundArguments given = call.bind("path", "**");
    Text path = prefix(call).plus(Text.of(given.required("path").value(), call));
    setup.irreplaceable("a router serves files", call);
    addUnlisted(Mount.frontEnd(setup, path, given.value("directory"), call), call);
    return PyNone.NONE;
  }

  private Value include(Call call) {
    BoundArguments given = call.bind("router", "**");
    Value child = given.required("router").value();
    Text prefix = checkedPrefix(given, call);
    Optional<Effect> effect = Optional.empty();
    if (child instanceof ApiRouter router
        && !router.group.isApp()
        && isInherited("include_router")) {
      effect =
          repeatable(prefix, given, call).map(known -> new Effect.Nested(group, router, known));
    }
    recordRepeatable(effect, call);
    hook(child instanceof ApiRouter router ? router : this, call, given.value("dependencies"));
    include(child, prefix(call).plus(prefix), placement(call), call);
    return PyNone.NONE;
  }

  private void include(Value child, Text prefix, Placement at, Call call) {
    List<Unknown> unknownBases = Types.of(child).unknownBases();
    if (child.equals(this)) {
      setup.reject(
          at, call, "AssertionError", "a router cannot include itself", "include the other router");
    } else if (child instanceof Router router) {
      append(at, call, () -> new Inclusion(router, prefix, call));
    } else if (child instanceof Unknown unknown && !unknown.alternatives().isEmpty()) {
      unknown.alternatives().stream()
          .filter(each -> each != PyNone.NONE)
          .forEach(each -> include(each, prefix, at.onlyIf(unknown), call));
    } else if (child instanceof Unknown || !unknownBases.isEmpty()) {
      Unknown cause = child instanceof Unknown unknown ? unknown : unknownBases.get(0);
      open(prefix, "the routes of this router cannot be read", cause, call);
    } else if (child instanceof Application app) {
      include(app.router(), prefix, at, call);
    } else {
      setup.reject(
          at,
          call,
          "AttributeError",
          "include_router() needs a router, not a value of type " + child.typeName(),
          "pass the APIRouter object");
    }
  }

  /** A library's route class is taken to keep the path and the methods that it is given. */
  private Value routeClass(Keywords options) {
    Value override =
        options.has("route_class_override") ? options.get("route_class_override") : PyNone.NONE;
    Value chosen = override == PyNone.NONE ? own("route_class") : override;
    return chosen instanceof PyClass type && type.isSubclassOf(setup.apiRoute)
        ? type
        : setup.apiRoute;
  }

  /**
   * What a stand-in does for a path operation. It names the operation, so that the app's function
   * for unique IDs is not asked about a route that lacks what it expects.
   */
  private Optional<Effect> added(Text path, Value endpoint, BoundArguments given, Call call) {
    Methods methods = Route.apiMethods(given.value("methods"), call);
    Value name =
        given.value("name") == PyNone.NONE ? Route.nameOf(endpoint, call) : given.value("name");
    Keywords keywords = new Keywords().put("methods", methods.list(call)).put("operation_id", name);
    if (path.rest() != null || name.text().isEmpty()) {
      return Optional.empty();
    }
    return withTags(keywords, given)
        .literal()
        .map(
            known ->
                new Effect.RuleAdded(
                    group, path.start(), name.text().orElseThrow(), known, Route.codeOf(endpoint)));
  }

  private static Optional<Document.Mapping> repeatable(
      Text prefix, BoundArguments given, Call call) {
    return withTags(new Keywords().put("prefix", prefix.value(call)), given).literal();
  }

  /** Tags bear on no request, but an app's start-up may read them. */
  private static Keywords withTags(Keywords keywords, BoundArguments given) {
    Keywords tags = new Keywords().putUnlessNone("tags", given.value("tags"));
    return tags.literal().isPresent() ? keywords.putAll(tags) : keywords;
  }

  private void recordRepeatable(Optional<Effect> effect, Call call) {
    if (effect.isPresent() && placement(call).isCertain()) {
      setup.record(effect.get(), call);
    } else {
      setup.irreplaceable("routing is computed, conditional or changed by a subclass", call);
    }
  }

  private void hook(Router router, Call call, Value... values) {
    List<Value> code = Setup.codeIn(List.of(values));
    if (!code.isEmpty()) {
      setup.record(router.localEffect(code), call);
    }
  }

  /** What a decorator names counts as part of the function below it. */
  private static boolean isDecoratorOf(Value endpoint, Call call) {
    return Values.unwrap(endpoint).stream()
        .anyMatch(
            each ->
                each instanceof PyFunction function
                    && function.definition() instanceof Stmt.FunctionDef definition
                    && function.span().file().equals(call.span().file())
                    && definition.decorators().stream()
                        .anyMatch(decorator -> decorator.start() == call.span().start()));
  }

  /** Whether a stand-in that calls this method gets FastAPI's own. */
  private boolean isInherited(String method) {
    return type().lookup(method) instanceof NativeFunction
        && Types.of((Value) group).lookup(method) instanceof NativeFunction;
  }

  private Keywords completed(Keywords options, String method) {
    if (!(type().lookup(method) instanceof NativeFunction)) {
      ALWAYS_PASSED.forEach(name -> options.put(name, options.get(name)));
      if (!options.has("include_in_schema")) {
        options.put("include_in_schema", PyBool.TRUE);
      }
    }
    return options;
  }

  private Text checkedPrefix(BoundArguments given, Call call) {
    Text prefix = Text.orEmpty(given.value("prefix"), call);
    String text = prefix.start();
    if (!text.isEmpty()
        && (!text.startsWith("/") || (prefix.rest() == null && text.endsWith("/")))) {
      setup.reject(
          placement(call),
          call,
          "AssertionError",
          "the prefix '" + text + "' must start with '/' and must not end with one",
          prefix.knownSegments().equals("/")
              ? "leave it out"
              : "write '" + prefix.knownSegments() + "'");
    }
    return prefix;
  }
}
