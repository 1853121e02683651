package io.deployless.discovery.flask;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.FileNames;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Libraries;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.Text;
import io.deployless.model.Document;
import io.deployless.model.Framework;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an app and a blueprint have in common. */
abstract class Scaffold extends PyInstance implements RouteGroup {
  /** The hooks that on a blueprint run for its own routes only. */
  private static final List<String> HOOKS =
      List.of(
          "before_request",
          "after_request",
          "teardown_request",
          "context_processor",
          "url_value_preprocessor");

  final Setup setup;
  final Interpreter python;

  /** Changes to it are reported as effects, so the evaluator need not watch it. */
  final PyDict views = new PyDict(Types.OBJECT.origin());

  private final @Nullable Unknown existsIf;

  Scaffold(Setup setup, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.python = call.interpreter();
    this.existsIf = call.condition().orElse(null);
  }

  /** Adds the methods that apps and blueprints share to the class of either. */
  static <T extends Scaffold> NativeClass<T> withSharedMethods(NativeClass<T> type) {
    type.partial()
        .method("route", Scaffold::route)
        .method("endpoint", Scaffold::endpoint)
        .method("errorhandler", (self, call) -> self.hookDecorator(call, self::localEffect))
        .method("register_error_handler", (self, call) -> self.hook(call, self::localEffect))
        .method("url_defaults", (self, call) -> self.hook(call, Effect.AppWide::new))
        .method("__bool__", (self, call) -> PyBool.TRUE)
        .property("view_functions", Scaffold::exposeViews)
        .property(
            "has_static_folder",
            (self, call) -> PyBool.of(self.field("static_folder") != PyNone.NONE))
        .property("static_url_path", Scaffold::defaultStaticUrlPath);
    for (String verb : List.of("GET", "POST", "PUT", "DELETE", "PATCH")) {
      type.method(verb.toLowerCase(Locale.ROOT), (self, call) -> self.shortcut(verb, call));
    }
    HOOKS.forEach(name -> type.method(name, (self, call) -> self.hook(call, self::localEffect)));
    return type;
  }

  /** The effect of code that runs for the routes of this app or blueprint. */
  abstract Effect localEffect(List<Value> code);

  /** Notes that there may be more routes here than can be seen. */
  abstract void mayGainRoutes(String reason, Unknown cause, Call call);

  /** Reports a change that comes too late for Flask. */
  void checkOpen(Call call) {}

  @Override
  public final Framework framework() {
    return Framework.FLASK;
  }

  @Override
  public final Span createdAt() {
    return origin().span();
  }

  @Override
  public final void passedTo(Unknown callee, Call call) {
    setup.irreplaceable("a library is given " + (isApp() ? "the app" : "a blueprint"), call);
    if (Libraries.mayAddRoutes(callee)) {
      String name = callee.path().isEmpty() ? "code that cannot be read" : callee.path();
      mayGainRoutes(name + " may add routes", callee, call);
    }
  }

  final Placement placement(Call call) {
    return setup.placement(call, existsIf);
  }

  /** An attribute that the constructor has stored, and that the project may have changed. */
  final Value field(String name) {
    return Objects.requireNonNullElse(own(name), PyNone.NONE);
  }

  /** Stores the constructor's arguments that say where files are. */
  final void locate(BoundArguments given, Value staticFolder, Value templateFolder, Call call) {
    Value importName = given.required("import_name").value();
    Value root = given.value("root_path");
    attributes().put("import_name", importName);
    attributes().put("root_path", root == PyNone.NONE ? folderOf(importName) : root);
    attributes().put("template_folder", templateFolder);
    attributes()
        .put(
            "static_folder",
            staticFolder == PyNone.NONE ? staticFolder : inRoot(staticFolder, call).value(call));
    if (given.value("static_url_path") != PyNone.NONE) {
      attributes()
          .put(
              "static_url_path",
              Text.of(given.value("static_url_path"), call).withoutTrailingSlashes().value(call));
    }
  }

  /** The absolute path in {@code static_folder} or {@code template_folder}, if it is known. */
  final Optional<String> folder(String attribute) {
    Value folder = field(attribute);
    return folder == PyNone.NONE
        ? Optional.empty()
        : inRoot(folder, python.here()).known().map(FileNames::normalize);
  }

  final Value staticRule(Call call) {
    return Text.of(python.getAttribute(this, "static_url_path"), call)
        .plus("/<path:filename>")
        .value(call);
  }

  /** Notes an effect that a stand-in repeats by calling this method, if it can. */
  final void recordCallOf(String method, Effect effect, Call call) {
    if (!(type().lookup(method) instanceof NativeFunction)) {
      setup.irreplaceable("a subclass's " + method, call);
    } else if (!placement(call).isCertain()) {
      setup.irreplaceable("routing under an unknown condition", call);
    } else {
      setup.record(effect, call);
    }
  }

  final void recordNesting(Value child, Keywords options, Call call) {
    Optional<Document.Mapping> keywords = options.literal();
    Effect effect =
        child instanceof Blueprint blueprint && keywords.isPresent()
            ? new Effect.Nested(this, blueprint, keywords.get())
            : new Effect.Irreplaceable("a blueprint is registered in a computed way");
    recordCallOf("register_blueprint", effect, call);
  }

  /** A method that takes code, and gives it back so that it can be a decorator. */
  final Value hook(Call call, Function<List<Value>, Effect> effect) {
    checkOpen(call);
    List<Value> given = call.values();
    setup.record(
        effect.apply(given.stream().flatMap(each -> Values.unwrap(each).stream()).toList()), call);
    return given.isEmpty() ? PyNone.NONE : given.get(0);
  }

  /** A method that gives a decorator, which takes code. */
  final Value hookDecorator(Call call, Function<List<Value>, Effect> effect) {
    if (call.use() == Call.Use.DECORATOR
        && call.count() == 1
        && call.value(0) instanceof PyFunction) {
      return hook(call, effect);
    }
    return Decorators.of(call, (function, applied) -> hook(applied, effect));
  }

  private Value route(Call call) {
    BoundArguments given = call.bind("rule", "**");
    Value rule = given.required("rule").value();
    Keywords options = Keywords.of(given, call);
    Value endpoint = options.take("endpoint");
    return Decorators.of(
        call,
        (view, applied) ->
            options
                .spellingOut("methods")
                .pass(Decorators.site(call, applied), this, "add_url_rule", rule, endpoint, view));
  }

  final Value shortcut(String verb, Call call) {
    BoundArguments given = call.bind("rule", "**");
    Keywords options = Keywords.of(given, call);
    if (options.has("methods")) {
      setup.reject(
          placement(call),
          call,
          "TypeError",
          "Flask's " + verb.toLowerCase(Locale.ROOT) + "() does not take 'methods'",
          "use route() to name several methods");
    }
    return options
        .put("methods", Methods.of(verb).list(call))
        .pass(call, this, "route", given.required("rule").value());
  }

  private Value endpoint(Call call) {
    Value name = call.bind("endpoint").required("endpoint").value();
    return Decorators.of(
        call,
        (view, applied) -> {
          setup.irreplaceable("a view is attached to an endpoint", applied);
          views.put(name, view);
        });
  }

  private Value exposeViews(Call call) {
    setup.irreplaceable("the table of views is used", call);
    return views;
  }

  private Value defaultStaticUrlPath(Call call) {
    if (field("static_folder") == PyNone.NONE) {
      return PyNone.NONE;
    }
    Text folder = Text.of(field("static_folder"), call);
    Text name =
        folder
            .known()
            .map(path -> Text.of(path.substring(path.lastIndexOf('/') + 1)))
            .orElse(new Text("", folder.rest()));
    return Text.of("/").plus(name).withoutTrailingSlashes().value(call);
  }

  private Text inRoot(Value folder, Call call) {
    Text root = Text.of(field("root_path"), call);
    Text name = Text.of(folder, call).withoutTrailingSlashes();
    return root.resolve(name);
  }

  private Value folderOf(Value importName) {
    return importName
        .text()
        .<Value>map(name -> new PyStr(FileNames.folderOfModule(name, python)))
        .orElse(importName);
  }
}
