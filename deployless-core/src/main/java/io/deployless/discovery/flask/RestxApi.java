package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.model.Resource;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** flask-restx's {@code Api}, with the routes of its documentation. */
final class RestxApi extends ResourceApi {
  private static final Pattern WORD = Pattern.compile("(.)([A-Z][a-z]+)");
  private static final Pattern CAPITAL = Pattern.compile("([a-z0-9])([A-Z])");

  private final Classes classes;
  private final Map<RestxNamespace, Text> paths = new HashMap<>();
  private final Set<String> endpoints = new HashSet<>();

  private record Classes(PyClass namespace, PyClass blueprint) {}

  private RestxApi(Setup setup, Classes classes, PyClass type, Call call) {
    super(setup, type, call);
    this.classes = classes;
  }

  static void export(PyModule module, Setup setup, Views views, PyClass blueprint) {
    PyClass resource =
        NativeClass.plain("flask_restx.Resource", views.methodView)
            .define("method_decorators", PyTuple.EMPTY);
    Classes classes = new Classes(RestxNamespace.define(setup), blueprint);
    NativeClass<RestxApi> api =
        new NativeClass<>(
            "flask_restx.Api",
            RestxApi.class,
            (type, call) -> new RestxApi(setup, classes, type, call));
    withSharedMethods(api)
        .method("__init__", RestxApi::initialize)
        .method("init_app", RestxApi::initApp)
        .method("namespace", RestxApi::namespace)
        .method("add_namespace", RestxApi::addNamespace)
        .method("errorhandler", (self, call) -> RestxNamespace.errorHandler(setup, call))
        .method("documentation", (self, call) -> RestxNamespace.errorHandler(setup, call));
    Stream.of(List.of("route", "add_resource"), RestxNamespace.DECORATORS, RestxNamespace.MARKS)
        .flatMap(List::stream)
        .forEach(
            name ->
                api.property(
                    name,
                    (self, call) ->
                        self.python.getAttribute(self.field("default_namespace"), name)));
    module.define("Api", api).define("Namespace", classes.namespace()).define("Resource", resource);
  }

  @Override
  Text complete(Text blueprintPrefix, Text rule, Call call) {
    return blueprintPrefix.plus(Text.orEmpty(field("prefix"), call)).plus(rule);
  }

  /** The files of Swagger UI are served once for each app. */
  @Override
  void attached(Value given, Call call) {
    if (given instanceof FlaskApp app && app.blueprints.get("restx_doc") == null) {
      setup.carryOut(
          app.placement(call).inGroupsOf(List.of()),
          call,
          () -> {
            Value name = new PyStr("restx_doc");
            Value files = python.call(classes.blueprint(), name, name);
            python.callMethod(
                files,
                "add_url_rule",
                new PyStr("/swaggerui/<path:filename>"),
                PyNone.NONE,
                Views.builtIn("static", call));
            python.callMethod(app, "register_blueprint", files);
          });
    }
  }

  /** Adds one of a namespace's resources. */
  void adopt(RestxNamespace namespace, Resource resource, Call call) {
    Text own = paths.getOrDefault(namespace, Text.of(""));
    Text path = own.isEmpty() ? Text.of(python.getAttribute(namespace, "path"), call) : own;
    Keywords options = resource.options().copy();
    if (python.truth(options.get("endpoint")) == PyBool.FALSE) {
      options.put("endpoint", defaultEndpoint(namespace, resource.type(), call).value(call));
    }
    options.get("endpoint").text().ifPresent(endpoints::add);
    List<Text> rules = resource.rules().stream().map(path::plus).toList();
    add(
        new Resource(
            resource.type(),
            rules,
            options,
            resource.decorators(),
            resource.placement().during(setup.placementIn(target, call))),
        call);
  }

  private Text defaultEndpoint(RestxNamespace namespace, Value type, Call call) {
    Text name = Text.of(python.getAttribute(type, "__name__"), call);
    String words =
        CAPITAL.matcher(WORD.matcher(name.start()).replaceAll("$1_$2")).replaceAll("$1_$2");
    Text prefix =
        namespace.equals(field("default_namespace"))
            ? Text.of("")
            : Text.of(python.getAttribute(namespace, "name"), call).plus("_");
    Text base = prefix.plus(new Text(words.toLowerCase(Locale.ROOT), name.rest()));
    Text free = base;
    for (int suffix = 2; free.known().filter(endpoints::contains).isPresent(); suffix++) {
      free = base.plus("_" + suffix);
    }
    return free;
  }

  private Value initialize(Call call) {
    BoundArguments given = call.bind("app", "version", "title", "description", "*more", "**");
    setup.irreplaceable("an API is made", call);
    attributes().put("prefix", given.value("prefix", new PyStr("")));
    attributes().put("_doc", given.value("doc", new PyStr("/")));
    attributes()
        .put(
            "default_swagger_filename",
            given.value("default_swagger_filename", new PyStr("swagger.json")));
    attributes().put("decorators", given.value("decorators", new PyList(call.origin(), List.of())));
    Value name = given.value("default", new PyStr("default"));
    attributes()
        .put(
            "default_namespace",
            python.call(
                python.getAttribute(this, "namespace"),
                List.of(name),
                Map.of("path", new PyStr("/"))));
    if (given.value("app") != PyNone.NONE) {
      python.callMethod(this, "init_app", given.value("app"));
    }
    return PyNone.NONE;
  }

  private Value initApp(Call call) {
    BoundArguments given = call.bind("app", "**");
    Value app = AppContexts.resolve(given.required("app").value());
    target = app;
    Placement at = setup.placementIn(app, call);
    Value specs = python.truth(given.value("add_specs", PyBool.TRUE));
    if (specs != PyBool.FALSE) {
      addDocumentation(
          at.describingApp().onlyIf(specs instanceof Unknown unknown ? unknown : null), call);
    }
    Text prefix = Text.orEmpty(field("prefix"), call);
    addPage(
        prefix.isEmpty() ? new PyStr("/") : prefix.value(call), "root", at.describingApp(), call);
    attach(app, call);
    return PyNone.NONE;
  }

  private void addDocumentation(Placement at, Call call) {
    Text file = Text.of("/").plus(Text.of(field("default_swagger_filename"), call));
    addPage(complete(Text.of(""), file, call).value(call), "specs", at, call);
    endpoints.add("specs");
    Value page = python.truth(field("_doc"));
    if (page != PyBool.FALSE) {
      addPage(field("_doc"), "doc", at, call);
    }
  }

  private void addPage(Value rule, String endpoint, Placement at, Call call) {
    setup.carryOut(
        at,
        call,
        () ->
            python.callMethod(
                target, "add_url_rule", rule, new PyStr(endpoint), Views.builtIn(endpoint, call)));
  }

  private Value namespace(Call call) {
    Value namespace = python.call(classes.namespace(), call);
    python.callMethod(this, "add_namespace", namespace);
    return namespace;
  }

  private Value addNamespace(Call call) {
    BoundArguments given = call.bind("ns", "path");
    Value added = given.required("ns").value();
    Text path = Text.orEmpty(given.value("path"), call);
    setup.irreplaceable("a namespace is added to an API", call);
    if (added instanceof RestxNamespace namespace) {
      namespace.apis.add(this);
      paths.putIfAbsent(namespace, path);
      namespace.resources.forEach(resource -> adopt(namespace, resource, call));
    } else if (added instanceof Unknown unknown) {
      Keywords options = new Keywords().put("endpoint", unknown);
      add(
          new Resource(
              unknown,
              List.of(path.plus(new Text(path.isEmpty() ? "" : "/", unknown))),
              options,
              PyNone.NONE,
              setup.placementIn(target, call)),
          call);
    }
    return PyNone.NONE;
  }
}
