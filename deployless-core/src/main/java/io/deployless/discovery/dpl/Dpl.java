package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.AuthChoice;
import io.deployless.model.EventSource;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Grant;
import io.deployless.model.Origin;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.NativeModules;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.Parameter;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What a project declares through {@code import deployless}. Install it before evaluation, and ask
 * it afterwards: a resource's final form depends on all its declarations.
 */
public final class Dpl {
  private final Arguments.Context context;
  private final Registry registry;
  private final List<Configuration> configurations = new ArrayList<>();
  private final List<Supplier<Handler>> handlers = new ArrayList<>();
  private final Set<Value> hidden = Collections.newSetFromMap(new IdentityHashMap<>());

  public Dpl(Settings settings, Diagnostics diagnostics) {
    context = new Arguments.Context(settings, new Syntax(), new IdentityHashMap<>(), diagnostics);
    registry = new Registry(diagnostics);
  }

  /** Registers the module. */
  public void install(NativeModules modules) {
    modules.register(
        "deployless",
        module -> {
          new ResourceClasses(context, registry).define(module);
          module
              .function("configure", this::configure)
              .function("route", call -> decorator(Handler.Kind.ROUTE, Signature.ROUTE, call))
              .function("cron", call -> decorator(Handler.Kind.CRON, Signature.CRON, call))
              .function(
                  "lambda_function",
                  call -> decorator(Handler.Kind.STANDALONE, Signature.LAMBDA_FUNCTION, call))
              .function("private", this::hide)
              .function("__getattr__", call -> missing(module, call));
        });
  }

  /** Every resource, once, in the order of declaration. */
  public List<Resource> resources() {
    return registry.all();
  }

  /** Every declaration, so that a resource which is declared twice comes twice. */
  public List<Resource> declarations() {
    return registry.declarations();
  }

  /** The declaration that counts among those of one resource. */
  public Resource canonicalOf(Resource declaration) {
    return registry.canonical(declaration);
  }

  /** The resource that a value is, or is a {@code Ref} or {@code GetAtt} of. */
  public Optional<Resource> resourceOf(Value value) {
    if (value instanceof ResourceObject object) {
      return object.resource().map(registry::canonical);
    }
    return value instanceof Reference reference
        ? reference.resource().map(registry::canonical)
        : Optional.empty();
  }

  /** The calls of {@code dpl.configure}, in order. */
  public List<Configuration> configurations() {
    return configurations.stream().map(this::canonical).toList();
  }

  /** The split routes, crons and standalone functions, in order. */
  public List<Handler> handlers() {
    return handlers.stream().map(Supplier::get).toList();
  }

  /** Whether {@code dpl.private} was given this blueprint or view, or a view that it wraps. */
  public boolean isPrivate(Value value) {
    return !hidden.isEmpty() && Values.unwrap(value).stream().anyMatch(hidden::contains);
  }

  /**
   * The settings of a feature's function.
   *
   * @param source where to point if the feature has no configuration
   */
  public FunctionOptions options(List<Configuration> feature, Span source) {
    FunctionOptions options = defaults(source);
    for (Configuration configuration : feature) {
      options = configuration.options().over(options, configuration.span());
    }
    return options;
  }

  /** The settings of a handler's function, with what it inherits from its feature. */
  public FunctionOptions options(List<Configuration> feature, Handler handler) {
    Span source = handler.own().span();
    FunctionOptions options = defaults(source);
    for (Configuration configuration : feature) {
      options = configuration.options().inheritedBy(handler.kind()).over(options, source);
    }
    return handler.own().options().over(options, source);
  }

  private FunctionOptions defaults(Span source) {
    Settings.Globals globals = context.settings().globals();
    return new FunctionOptions(
        globals.memory(),
        globals.timeout(),
        Optional.empty(),
        Map.of(),
        List.of(),
        List.of(),
        globals.architecture(),
        false,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        false,
        globals.logRetention(),
        context.settings().alarms(),
        globals.vpc(),
        globals.snapStart(),
        new Origin(source));
  }

  /** The model is the whole module, so any other name is a mistake and not merely unknown. */
  private Value missing(PyModule module, Call call) {
    String name = call.value(0).text().orElse("");
    if (!name.startsWith("_")) {
      List<String> members =
          module.globals().keySet().stream().filter(member -> !member.startsWith("_")).toList();
      context
          .diagnostics()
          .report(
              Code.E44,
              call.span(),
              "deployless has no '" + name + "'",
              Spelling.fix(name, members));
    }
    return call.unknown("deployless." + name);
  }

  private Value configure(Call call) {
    Arguments arguments = new Arguments(Signature.CONFIGURE, call, Code.E44, context);
    arguments.requireCertain();
    configurations.add(configuration(arguments));
    return PyNone.NONE;
  }

  private static Configuration configuration(Arguments arguments) {
    OptionsReader reader = new OptionsReader(arguments);
    AuthChoice auth = reader.auth();
    List<Grant> grants = reader.grants();
    Call call = arguments.call();
    return new Configuration(
        call.span(), call.runningModule(), reader.options(), auth, grants, arguments.referenced());
  }

  private Configuration canonical(Configuration raw) {
    return new Configuration(
        raw.span(),
        raw.runningModule(),
        raw.options(),
        raw.auth(),
        raw.grants().stream()
            .map(
                grant ->
                    new Grant(registry.canonical(grant.resource()), grant.level(), grant.source()))
            .toList(),
        raw.referenced().stream().map(registry::canonical).toList());
  }

  private Value decorator(Handler.Kind kind, Signature signature, Call call) {
    boolean bare =
        call.count() == 1 && call.keywords().isEmpty() && functionIn(call.value(0)).isPresent();
    Arguments arguments =
        new Arguments(signature, bare ? call.with(List.of(), Map.of()) : call, Code.E44, context);
    Optional<String> schedule =
        kind == Handler.Kind.CRON ? arguments.required("schedule").text() : Optional.of("");
    List<Supplier<EventSource>> events = new OptionsReader(arguments).events();
    Configuration own = configuration(arguments);
    NativeFunction.Body apply =
        decoration -> {
          Value target = decoration.value(0);
          arguments.requireCertain();
          Optional<String> name = nameOf(kind, target, arguments);
          if (name.isPresent() && schedule.isPresent()) {
            // A decorator that is made in shared code belongs to the module that uses it.
            Configuration used =
                new Configuration(
                    decoration.span().file().equals(own.span().file())
                        ? own.span()
                        : decoration.span(),
                    decoration.runningModule(),
                    own.options(),
                    own.auth(),
                    own.grants(),
                    own.referenced());
            handlers.add(
                () ->
                    new Handler(
                        kind,
                        target,
                        name.get(),
                        canonical(used),
                        schedule.get(),
                        events.stream().map(Supplier::get).toList()));
          }
          return target;
        };
    if (bare) {
      return apply.call(call);
    }
    if (call.use() == Call.Use.DISCARDED) {
      arguments.malformed(call.span(), "is not applied to a function", "put an @ before it");
    }
    return new NativeFunction(call.origin(), arguments.callee(), apply, false);
  }

  /** The name of the decorated function, if Lambda can call it. */
  private static Optional<String> nameOf(Handler.Kind kind, Value target, Arguments arguments) {
    Span span = arguments.call().span();
    if (kind == Handler.Kind.ROUTE && target instanceof PyClass view) {
      return Optional.of(view.name());
    }
    Optional<PyFunction> function = functionIn(target);
    if (function.isEmpty() && target instanceof Unknown unknown) {
      arguments.unknown(span, "the function that " + arguments.callee() + " decorates is", unknown);
    } else if (function.isEmpty()) {
      arguments.malformed(span, "is applied to a " + target.typeName(), "apply it to a function");
    } else if (kind != Handler.Kind.ROUTE
        && target instanceof PyFunction direct
        && direct.decoratorResult().isEmpty()
        && !isLambdaHandler(direct)) {
      arguments.malformed(
          span,
          "needs a function that Lambda can call",
          "write it as def " + direct.name() + "(event, context), without async");
    }
    return function.map(PyFunction::name);
  }

  private static Optional<PyFunction> functionIn(Value value) {
    return Values.unwrap(value).stream()
        .filter(PyFunction.class::isInstance)
        .map(PyFunction.class::cast)
        .findFirst();
  }

  private static boolean isLambdaHandler(PyFunction function) {
    int takes = 0;
    for (Parameter parameter : function.parameters()) {
      boolean positional = parameter.kind().compareTo(Parameter.Kind.VAR_POSITIONAL) < 0;
      if (parameter.kind() == Parameter.Kind.VAR_POSITIONAL) {
        takes = 2;
      } else if (positional && takes < 2) {
        takes++;
      } else if (parameter.kind() != Parameter.Kind.VAR_KEYWORD
          && parameter.defaultValue() == null) {
        return false;
      }
    }
    return takes == 2 && !(function.definition() instanceof Stmt.FunctionDef def && def.isAsync());
  }

  private Value hide(Call call) {
    Given target = new Arguments(Signature.PRIVATE, call, Code.E44, context).get("target");
    if (target.isAbsent()) {
      return new NativeFunction(call.origin(), "deployless.private", this::hide, false);
    }
    hidden.add(target.value());
    // Placed above other decorators, it is given a wrapper of the view that was registered.
    for (Value inner = target.value(); inner instanceof PyObject object; ) {
      inner = object.own("__wrapped__");
      if (inner == null || !hidden.add(inner)) {
        break;
      }
    }
    return target.value();
  }
}
