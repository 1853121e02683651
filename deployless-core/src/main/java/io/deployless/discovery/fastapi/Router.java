package io.deployless.discovery.fastapi;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Libraries;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.Text;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.model.Framework;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.Limits;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starlette's {@code Router}: routes in the order in which they are tried. */
class Router extends PyInstance implements RouteGroup {
  final Setup setup;
  final Interpreter python;

  /** What decides whether it exists at all, and so casts no doubt on its routes. */
  final @Nullable Unknown existsIf;

  /** What the project knows it as: itself, or the app that it belongs to. */
  RouteGroup group = this;

  /**
   * Until the project sees it, its changes are all effects, and the evaluator does not watch it.
   */
  private PyList routes = new PyList(Types.OBJECT.origin(), List.of());

  private boolean isWatched;

  /** The entries that the project cannot see in {@code routes}. */
  final List<Entry> unlisted = new ArrayList<>();

  Router(Setup setup, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.python = call.interpreter();
    this.existsIf = call.condition().orElse(null);
  }

  static PyClass define(Setup setup) {
    return new NativeClass<>(
            "starlette.routing.Router", Router.class, (made, call) -> new Router(setup, made, call))
        .partial()
        .method("__init__", Router::initialize)
        .method("__bool__", (self, call) -> PyBool.TRUE)
        .method("__call__", (self, call) -> call.unknown("a response"))
        .method("add_route", Router::addRoute)
        .method("add_websocket_route", Router::addSocket)
        .method("mount", (self, call) -> self.add(setup.mount, call))
        .method("host", (self, call) -> self.add(setup.host, call))
        .method("route", (self, call) -> self.decorator("add_route", call, "methods", "name"))
        .method(
            "websocket_route", (self, call) -> self.decorator("add_websocket_route", call, "name"))
        .method("add_event_handler", (self, call) -> setup.eventHandler(event(call), call))
        .method(
            "on_event",
            (self, call) ->
                Decorators.of(
                    call, (function, applied) -> setup.eventHandler(event(call), applied)))
        .property("routes", Router::exposeRoutes);
  }

  private static Value event(Call call) {
    return call.value(0, "event_type", PyNone.NONE);
  }

  @Override
  public final Framework framework() {
    return Framework.FASTAPI;
  }

  @Override
  public final String groupName() {
    return "";
  }

  @Override
  public final Span createdAt() {
    return origin().span();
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
  public final void passedTo(Unknown callee, Call call) {
    setup.irreplaceable("a library is given " + (group.isApp() ? "the app" : "a router"), call);
    if (Libraries.mayAddRoutes(callee)) {
      String name = callee.path().isEmpty() ? "code that cannot be read" : callee.path();
      open(prefix(call), name + " may add routes", callee, call);
    }
  }

  @Override
  public final void attributeStored(String name, Value value, Call at) {
    setup.irreplaceable("a router's " + name + " is changed", at);
    if (name.equals("lifespan_context")) {
      setup.startHooks.addLifespan(value);
    }
    List<Value> code = Setup.codeIn(List.of(value));
    if (!code.isEmpty()) {
      setup.record(
          name.equals("lifespan_context") ? new Effect.AppWide(code) : localEffect(code), at);
    }
  }

  /** The list of routes, which the project may have changed or replaced. */
  final Value routes() {
    return Objects.requireNonNullElse(own("routes"), routes);
  }

  /** The list of routes for the project to see, with copies in place of included routers. */
  final Value flattened(Call call) {
    PyList before = routes;
    if (own("routes") == null
        && (!isWatched || before.items().stream().anyMatch(Inclusion.class::isInstance))) {
      // Routers that include each other end here.
      routes = new PyList(origin(), List.of());
      isWatched = true;
      List<Value> items = new ArrayList<>();
      for (Value item : before.items()) {
        if (item instanceof Inclusion included) {
          items.addAll(included.copyRoutes(call));
          unlisted.add(included);
        } else {
          items.add(item);
        }
      }
      Limits.checkSize(items.size());
      routes = new PyList(origin(), items);
      before.doubt().ifPresent(routes::addDoubt);
    }
    return routes();
  }

  /** What it puts before the paths of its API routes and of the routers that it includes. */
  Text prefix(Call call) {
    return Text.of("");
  }

  /** The effect of code that runs for the routes in and below it. */
  final Effect localEffect(List<Value> code) {
    return group.isApp() ? new Effect.AppWide(code) : new Effect.LocalHook(this, code);
  }

  final Placement placement(Call call) {
    return setup.placement(call, existsIf);
  }

  /** Notes that there may be routes below a prefix that cannot be seen. */
  final void open(Text prefix, String reason, Unknown cause, Call call) {
    addUnlisted(new Opening(setup, prefix, reason, cause, call), call);
  }

  final void addUnlisted(Entry entry, Call call) {
    entry.placement = placement(call);
    unlisted.add(entry);
  }

  /** Appends an entry, whose making has no effects beyond those that have been noted. */
  final void append(Placement at, Call call, Supplier<Value> entry) {
    setup.carryOut(
        at,
        call,
        () -> {
          Value made = entry.get();
          if (made instanceof Entry known) {
            known.placement = at;
          }
          if (routes() instanceof PyList list) {
            list.add(made);
          } else if (made instanceof Entry known) {
            unlisted.add(known);
          }
        });
  }

  /** Takes the constructor's arguments that every kind of router has. */
  final void start(BoundArguments given, Call call) {
    if (given.value("routes") != PyNone.NONE) {
      PyList listed = python.toList(given.value("routes"));
      listed.items().forEach(routes::add);
      listed.doubt().ifPresent(routes::addDoubt);
    }
    setup.startHooks.addFrom(given);
    List<Value> hooks =
        Stream.of("lifespan", "on_startup", "on_shutdown")
            .map(given::value)
            .filter(hook -> hook != PyNone.NONE)
            .toList();
    if (!hooks.isEmpty()) {
      setup.record(new Effect.AppWide(Setup.codeIn(hooks)), call);
    }
  }

  /** A decorator that hands its function, a path and the other arguments to a method. */
  final Value decorator(String method, Call call, String... positional) {
    List<String> parameters = new ArrayList<>(List.of("path"));
    parameters.addAll(List.of(positional));
    parameters.add("**");
    BoundArguments given = call.bind(parameters.toArray(String[]::new));
    Value path = given.required("path").value();
    Keywords options = Keywords.of(given, call);
    for (String name : positional) {
      given.get(name).ifPresent(argument -> options.put(name, argument.value()));
    }
    return Decorators.of(
        call,
        (endpoint, applied) ->
            options.pass(Decorators.site(call, applied), this, method, path, endpoint));
  }

  private Value initialize(Call call) {
    setup.irreplaceable("a Starlette router is made", call);
    start(call.bind("routes", "redirect_slashes", "default", "*args", "**"), call);
    return PyNone.NONE;
  }

  private Value addRoute(Call call) {
    BoundArguments given =
        call.bind("path", "endpoint", "methods", "name", "include_in_schema", "**");
    // An app calls the endpoint "route".
    Value endpoint = given.value("endpoint", given.value("route"));
    return add(setup.route, call, given, endpoint, "methods", "name");
  }

  private Value addSocket(Call call) {
    BoundArguments given = call.bind("path", "endpoint", "name", "**");
    return add(setup.socket, call, given, given.value("endpoint", given.value("route")), "name");
  }

  private Value add(
      PyClass type, Call call, BoundArguments given, Value endpoint, String... names) {
    Keywords options = new Keywords();
    for (String name : names) {
      given.get(name).ifPresent(argument -> options.put(name, argument.value()));
    }
    Value path = given.required("path").value();
    return addAsItIs(call, () -> options.pass(call, type, List.of(path, endpoint)));
  }

  private Value add(PyClass type, Call call) {
    return addAsItIs(call, () -> python.call(type, call));
  }

  /** Appends an entry that no stand-in can make. */
  final Value addAsItIs(Call call, Supplier<Value> entry) {
    setup.irreplaceable("a router gets something other than a path operation", call);
    append(placement(call), call, entry);
    return PyNone.NONE;
  }

  private Value exposeRoutes(Call call) {
    setup.irreplaceable("the list of routes is used", call);
    return flattened(call);
  }
}
