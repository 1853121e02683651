package io.deployless.discovery.fastapi;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.model.Framework;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A Starlette or FastAPI app: a router with middleware around it. */
final class Application extends PyInstance implements RouteGroup {
  private static final List<String> ROUTER_METHODS =
      List.of(
          "add_route",
          "add_websocket_route",
          "mount",
          "host",
          "route",
          "websocket_route",
          "add_event_handler",
          "on_event");

  final Setup setup;
  final Interpreter python;

  private Application(Setup setup, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.python = call.interpreter();
  }

  static PyClass define(Setup setup, PyClass router) {
    return subclass("starlette.applications.Starlette", setup, ROUTER_METHODS)
        .method(
            "__init__",
            (self, call) -> self.start(call.bind("debug", "routes", "*args", "**"), router, call))
        .method("__bool__", (self, call) -> PyBool.TRUE)
        .method("__call__", (self, call) -> call.unknown("a response"))
        .method("add_middleware", (self, call) -> setup.appWideHook(call))
        .method("add_exception_handler", (self, call) -> setup.appWideHook(call))
        .method("middleware", (self, call) -> setup.appWideDecorator(call))
        .method("exception_handler", (self, call) -> setup.appWideDecorator(call))
        .property("routes", (self, call) -> self.python.getAttribute(self.router(), "routes"));
  }

  /** A class of apps that hand these methods to their router. */
  static NativeClass<Application> subclass(
      String path, Setup setup, List<String> routerMethods, PyClass... bases) {
    NativeClass<Application> type =
        new NativeClass<>(
                path, Application.class, (made, call) -> new Application(setup, made, call), bases)
            .partial();
    for (String name : routerMethods) {
      type.method(
          name,
          (self, call) -> self.python.call(self.python.getAttribute(self.router(), name), call));
    }
    return type;
  }

  @Override
  public Framework framework() {
    return Framework.FASTAPI;
  }

  @Override
  public String groupName() {
    return "";
  }

  @Override
  public Span createdAt() {
    return origin().span();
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
  public void passedTo(Unknown callee, Call call) {
    if (router() instanceof Router router) {
      router.passedTo(callee, call);
    }
  }

  @Override
  public void attributeStored(String name, Value value, Call at) {
    setup.record(new Effect.AppWide(Setup.codeIn(List.of(value))), at);
    if (name.equals("router") && value instanceof Router router) {
      router.group = this;
    }
  }

  /** Its router, which the project may have replaced. */
  Value router() {
    return Objects.requireNonNullElse(own("router"), PyNone.NONE);
  }

  /** Makes the router, and notes all code among the arguments: middleware, handlers and hooks. */
  Value start(BoundArguments given, PyClass routerClass, Call call) {
    setup.irreplaceable("an app is made", call);
    setup.appWideHook(call);
    setup.startHooks.addFrom(given);
    Map<String, Value> routes = Map.of("routes", given.value("routes"));
    setup.carryOut(
        setup.placement(call, call.condition().orElse(null)),
        call,
        () -> attributes().put("router", python.call(routerClass, List.of(), routes)));
    ((Router) router()).group = this;
    attributes().put("debug", given.value("debug", PyBool.FALSE));
    attributes().put("state", new PyInstance(setup.state, call));
    return PyNone.NONE;
  }
}
