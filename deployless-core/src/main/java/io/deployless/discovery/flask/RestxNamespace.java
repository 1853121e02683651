package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** flask-restx's {@code Namespace}. */
final class RestxNamespace extends PyInstance {
  /** The methods that give a decorator which only documents or marshals. */
  static final List<String> DECORATORS =
      List.of(
          "doc",
          "expect",
          "marshal_with",
          "marshal_list_with",
          "param",
          "response",
          "header",
          "produces",
          "vendor");

  /** The methods that are such decorators themselves. */
  static final List<String> MARKS = List.of("hide", "deprecated");

  final List<ResourceApi.Resource> resources = new ArrayList<>();
  final Set<RestxApi> apis = new LinkedHashSet<>();
  private final Setup setup;
  private final @Nullable Unknown existsIf;

  private RestxNamespace(Setup setup, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.existsIf = call.condition().orElse(null);
  }

  static PyClass define(Setup setup) {
    NativeClass<RestxNamespace> type =
        new NativeClass<>(
            "flask_restx.Namespace",
            RestxNamespace.class,
            (made, call) -> new RestxNamespace(setup, made, call));
    type.partial()
        .method("__init__", RestxNamespace::initialize)
        .method("add_resource", RestxNamespace::addResource)
        .method("route", RestxNamespace::route)
        .method("errorhandler", (self, call) -> errorHandler(setup, call))
        .property("path", RestxNamespace::path);
    DECORATORS.forEach(name -> type.method(name, (self, call) -> Decorators.neutral(call)));
    MARKS.forEach(name -> type.method(name, (self, call) -> call.value(0)));
    return type;
  }

  /** Takes the default handler, or an exception class and then its handler. */
  static Value errorHandler(Setup setup, Call call) {
    Value given = call.value(0, "exception", PyNone.NONE);
    if (given instanceof PyFunction) {
      setup.record(new Effect.AppWide(Values.unwrap(given)), call);
      return given;
    }
    return Decorators.of(
        call,
        (handler, applied) -> setup.record(new Effect.AppWide(Values.unwrap(handler)), applied));
  }

  private Value initialize(Call call) {
    BoundArguments given =
        call.bind(
            "name",
            "description",
            "path",
            "decorators",
            "validate",
            "authorizations",
            "ordered",
            "**");
    setup.irreplaceable("a namespace is made", call);
    attributes().put("name", given.required("name").value());
    attributes().put("_path", given.value("path"));
    attributes().put("decorators", given.value("decorators", new PyList(call.origin(), List.of())));
    return PyNone.NONE;
  }

  private Value path(Call call) {
    Text path = Text.orEmpty(call.interpreter().getAttribute(this, "_path"), call);
    Text chosen =
        path.isEmpty()
            ? Text.of("/").plus(Text.of(call.interpreter().getAttribute(this, "name"), call))
            : path;
    return chosen.withoutTrailingSlashes().value(call);
  }

  private Value addResource(Call call) {
    BoundArguments given = call.bind("resource", "*urls", "**");
    Keywords options = Keywords.of(given, call);
    options.take("route_doc");
    ResourceApi.Resource resource =
        new ResourceApi.Resource(
            given.required("resource").value(),
            ResourceApi.rules(given, call),
            options,
            call.interpreter().getAttribute(this, "decorators"),
            setup.placement(call, existsIf));
    setup.irreplaceable("a resource is added to an API", call);
    resources.add(resource);
    apis.forEach(api -> api.adopt(this, resource, call));
    return PyNone.NONE;
  }

  private Value route(Call call) {
    Map<String, Argument> keywords = new LinkedHashMap<>(call.keywords());
    keywords.remove("doc");
    Interpreter python = call.interpreter();
    return Decorators.of(
        call,
        (type, applied) ->
            python.call(
                python.getAttribute(this, "add_resource"),
                call.with(call.positional(), keywords).prepend(type)));
  }
}
