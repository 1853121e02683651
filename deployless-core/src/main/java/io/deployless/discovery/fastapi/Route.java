package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A path and its endpoint: Starlette's {@code Route}, FastAPI's, or a WebSocket's. */
final class Route extends Entry {
  boolean isSocket;

  private Route(Setup setup, PyClass type, Call call) {
    super(setup, type, call);
  }

  static PyClass define(Setup setup) {
    return type("starlette.routing.Route", setup).method("__init__", Route::initialize);
  }

  static PyClass defineForApi(Setup setup, PyClass base) {
    return type("fastapi.routing.APIRoute", setup, base)
        .method("__init__", Route::initializeForApi);
  }

  static PyClass defineSocket(String path, Setup setup, PyClass... bases) {
    return type(path, setup, bases)
        .method(
            "__init__",
            (self, call) -> {
              self.isSocket = true;
              self.store(call.bind("path", "endpoint", "*", "name", "**"), call);
              return PyNone.NONE;
            });
  }

  /** The name that a route gets from its endpoint. */
  static Value nameOf(Value endpoint, Call call) {
    Value readable = readable(endpoint);
    if (readable instanceof Unknown unknown) {
      return unknown.asString(call.origin(), "");
    }
    return call.interpreter()
        .findAttribute(readable, "__name__")
        .orElseGet(() -> new PyStr(readable.typeName()));
  }

  /** An endpoint, and the code that it wraps or dispatches to. */
  static List<Value> codeOf(Value endpoint) {
    if (endpoint instanceof NativeFunction function && function.own("__wrapped__") == null) {
      return List.of();
    }
    List<Value> code = new ArrayList<>(Values.unwrap(endpoint));
    if (endpoint instanceof PyClass type) {
      Stream.of("get", "head", "post", "put", "patch", "delete", "options", "dispatch")
          .map(type::lookup)
          .filter(Objects::nonNull)
          .forEach(handler -> code.addAll(Values.unwrap(handler)));
    }
    return List.copyOf(code);
  }

  /** The endpoint itself or, if a library has wrapped it, the function that was wrapped. */
  private static Value readable(Value endpoint) {
    return endpoint instanceof Unknown unknown && unknown.alternatives().isEmpty()
        ? Values.unwrap(endpoint).stream()
            .filter(PyFunction.class::isInstance)
            .findFirst()
            .orElse(endpoint)
        : endpoint;
  }

  private static NativeClass<Route> type(String path, Setup setup, PyClass... bases) {
    return new NativeClass<>(path, Route.class, (made, call) -> new Route(setup, made, call), bases)
        .partial();
  }

  /** A function answers GET unless told otherwise, and any other callable is given every method. */
  private Value initialize(Call call) {
    BoundArguments given = call.bind("path", "endpoint", "*", "methods", "name", "**");
    store(given, call);
    requireLeadingSlash(call);
    Value listed = given.value("methods");
    Value endpoint = readable(field("endpoint"));
    if (listed == PyNone.NONE && endpoint instanceof Unknown) {
      listed = endpoint;
    } else if (listed == PyNone.NONE && !isFunction(endpoint)) {
      attributes().put("methods", PyNone.NONE);
      return PyNone.NONE;
    }
    Methods methods = listed == PyNone.NONE ? Methods.of("GET") : Methods.of(listed, call);
    if (methods.names().contains("GET")) {
      methods = methods.plus(Methods.of("HEAD"));
    }
    attributes().put("methods", methods.set(call));
    return PyNone.NONE;
  }

  private Value initializeForApi(Call call) {
    BoundArguments given = call.bind("path", "endpoint", "*", "methods", "name", "**");
    store(given, call);
    attributes().put("methods", apiMethods(given.value("methods"), call).set(call));
    return PyNone.NONE;
  }

  /** This route below a prefix. */
  Route copy(Text prefix, Placement at, Call call) {
    Route copy = new Route(setup, type(), call);
    attributes().byName().forEach(copy.attributes()::put);
    copy.isSocket = isSocket;
    copy.placement = at;
    copy.path = prefix.plus(includedPath(call));
    copy.attributes().put("path", copy.path.value(call));
    return copy;
  }

  static Methods apiMethods(Value listed, Call call) {
    return listed == PyNone.NONE ? Methods.of("GET") : Methods.of(listed, call);
  }

  private void store(BoundArguments given, Call call) {
    setup.irreplaceable("a route is made without a router's help", call);
    setPath(Text.of(given.required("path").value(), call), call);
    Value endpoint = given.required("endpoint").value();
    Value name = given.get("name").map(Argument::value).orElse(PyNone.NONE);
    attributes().put("endpoint", endpoint);
    attributes().put("name", name == PyNone.NONE ? nameOf(endpoint, call) : name);
  }

  private static boolean isFunction(Value endpoint) {
    if (endpoint instanceof PyInstance instance) {
      return instance.type().moduleName().equals("functools");
    }
    return !(endpoint instanceof PyClass);
  }
}
