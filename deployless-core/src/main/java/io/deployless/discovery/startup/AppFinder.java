package io.deployless.discovery.startup;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.FeatureFolder;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.model.App;
import io.deployless.model.Settings;
import io.deployless.model.Symbol;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the app by starting it. Each candidate gets a fresh evaluation, so that a script that turns
 * out not to be the app leaves nothing behind.
 */
final class AppFinder {
  private static final List<String> APP_NAMES = List.of("application", "app");
  private static final List<String> FACTORY_NAMES =
      List.of(
          "create_app",
          "make_app",
          "get_app",
          "build_app",
          "app_factory",
          "create_application",
          "get_application",
          "init_app");

  /** The spec's scaffold starts a development server from these. */
  private static final Set<String> SCRIPTS = Set.of("run.py", "manage.py");

  /** Files that exist to be served, so that no other may stand in for one that fails. */
  private static final Set<String> SERVED = Set.of("wsgi.py", "asgi.py");

  private final ProjectFiles files;
  private final Settings settings;
  private final List<FeatureFolder> features;
  private final Supplier<Evaluation> fresh;

  AppFinder(
      ProjectFiles files,
      Settings settings,
      List<FeatureFolder> features,
      Supplier<Evaluation> fresh) {
    this.files = files;
    this.settings = settings;
    this.features = features;
    this.fresh = fresh;
  }

  /** The start-up of the app; one without an app if none is found. */
  Startup find() {
    Optional<String> named = settings.layout().app();
    if (named.isPresent()) {
      return adopt(named(named.get()));
    }
    if (!features.isEmpty()) {
      Optional<Startup> own = packageFactory();
      if (own.isPresent()) {
        return adopt(own.get());
      }
    }
    Optional<Startup> found =
        features.isEmpty() || settings.initApp().isEmpty() ? search() : Optional.empty();
    if (found.isPresent()) {
      return adopt(found.get());
    }
    Evaluation evaluation = fresh.get();
    return new Startup(evaluation, new Assembly(evaluation, features).assemble(settings));
  }

  /**
   * {@code create_app()} of the package that holds the features. If it exists, nothing else will
   * do.
   */
  private Optional<Startup> packageFactory() {
    Evaluation evaluation = fresh.get();
    String home = SourcePaths.top(features.get(0).path());
    NamedEntry factory = NamedEntry.of(new Symbol(home, FACTORY_NAMES.get(0)));
    Optional<Value> found =
        files.isFile(home + "/__init__.py")
            ? evaluation.resolve(factory.symbol())
            : Optional.empty();
    if (found.isEmpty() && !evaluation.journal().hasFailures()) {
      return Optional.empty();
    }
    // An app that the package makes on import is the one that its modules have hooked.
    Optional<Startup.Started> started =
        instanceIn(evaluation, home).or(() -> start(evaluation, factory, Evaluation::appBehind));
    if (started.isEmpty() && !evaluation.journal().hasFailures()) {
      evaluation
          .diagnostics()
          .report(
              Code.E41,
              found.orElseThrow() instanceof PyFunction function
                  ? function.span()
                  : Span.ofFile(files.toProject(home + "/__init__.py")),
              "create_app() is not seen to return a Flask or FastAPI app",
              "return the app, or middleware that is given the app as an argument");
    }
    return Optional.of(new Startup(evaluation, started));
  }

  private Startup named(String text) {
    Evaluation evaluation = fresh.get();
    Span span = settings.origin().at("app");
    Optional<NamedEntry> entry = NamedEntry.parse(text);
    String problem;
    String fix = "name the app or its factory as module:attribute";
    if (entry.isEmpty()) {
      problem = "the factory's arguments are not all literals";
      fix = "pass only strings, whole numbers, True, False or None";
    } else if (!evaluation.modules().exists(entry.get().symbol().module())) {
      problem = "there is no module " + entry.get().symbol().module();
      fix = "correct the name, or set paths.source to the folder that holds the module";
    } else {
      Symbol symbol = entry.get().symbol();
      Optional<Startup.Started> started =
          start(
              evaluation,
              entry.get(),
              value -> Evaluation.appBehind(value).or(() -> unread(value, evaluation)));
      if (started.isPresent() || evaluation.journal().hasFailures()) {
        return new Startup(evaluation, started);
      } else if (evaluation.resolve(symbol).isPresent()) {
        problem = symbol + " is not seen to be a Flask or FastAPI app, or to return one";
      } else {
        problem = symbol.module() + " has no attribute '" + symbol.name() + "'";
        Set<String> names =
            evaluation
                .modules()
                .value(symbol.module())
                .map(PyModule::globals)
                .orElse(Map.of())
                .keySet();
        fix =
            Spelling.nearest(symbol.name(), names)
                .map(name -> "did you mean '" + name + "'?")
                .orElse(fix);
      }
    }
    evaluation.diagnostics().report(Code.E41, span, problem, fix);
    return new Startup(evaluation, Optional.empty());
  }

  /** An app whose routes are unknown cannot be split. */
  private Optional<RouteGroup> unread(Value value, Evaluation evaluation) {
    return features.isEmpty() && settings.layout().namedFeatures().isEmpty()
        ? UnreadApp.of(value, evaluation.modules())
        : Optional.empty();
  }

  /**
   * The first app in the usual places. A module that calls a factory beats the bare factory, since
   * it knows the arguments and may add routes. With no app, the first run that failed, if any did.
   */
  private Optional<Startup> search() {
    Optional<Startup> byFactory = Optional.empty();
    Optional<Startup> failed = Optional.empty();
    for (String path : EntryFiles.of(files)) {
      if (features.stream().anyMatch(feature -> SourcePaths.within(path, feature.path()))
          || (!features.isEmpty() && SCRIPTS.contains(path))
          || (byFactory.isPresent() && !mayCall(path, byFactory.get()))) {
        continue;
      }
      Evaluation evaluation = fresh.get();
      String module = SourcePaths.moduleName(path);
      Startup instance = new Startup(evaluation, instanceIn(evaluation, module));
      if (instance.started().isPresent()) {
        return Optional.of(EntryFiles.isUsual(path) ? instance : fromItsHome(instance, path));
      } else if (SERVED.contains(SourcePaths.name(path)) && evaluation.journal().hasFailures()) {
        return Optional.of(instance);
      } else if (byFactory.isEmpty()) {
        byFactory =
            factoryIn(evaluation, module).map(app -> new Startup(evaluation, Optional.of(app)));
      }
      if (failed.isEmpty() && evaluation.journal().hasFailures()) {
        failed = Optional.of(instance);
      }
    }
    return byFactory.isPresent() ? byFactory : failed;
  }

  /**
   * A module that merely imports the app may be one that the app's own module imports in turn, and
   * that cannot be imported first.
   */
  private Startup fromItsHome(Startup startup, String path) {
    String home = files.pathOf(startup.started().orElseThrow().app().createdAt());
    if (home.equals(path) || !startup.evaluation().journal().hasFailures()) {
      return startup;
    }
    Evaluation evaluation = fresh.get();
    Startup other = new Startup(evaluation, instanceIn(evaluation, SourcePaths.moduleName(home)));
    return other.started().isPresent()
            && evaluation.journal().startedByApp().contains(SourcePaths.moduleName(path))
        ? other
        : startup;
  }

  /**
   * Only an entry script, near the top, is looked at for a call of a factory that is known. One
   * that exits is a job.
   */
  private boolean mayCall(String path, Startup factory) {
    Symbol symbol = factory.started().orElseThrow().code().get(0);
    return !SCRIPTS.contains(SourcePaths.name(path))
        && (!path.contains("/") || EntryFiles.isUsual(path))
        && (EntryFiles.isUsual(path) || !files.mayMention(path, "sys.exit("))
        && files.mayMention(path, symbol.name());
  }

  private static Optional<Startup.Started> instanceIn(Evaluation evaluation, String name) {
    if (!(evaluation.python().importModule(name) instanceof PyModule module)) {
      return Optional.empty();
    }
    Map<String, Value> globals = module.globals();
    Stream<String> apps =
        globals.keySet().stream()
            .filter(global -> globals.get(global) instanceof RouteGroup group && group.isApp());
    List<Startup.Started> found = new ArrayList<>();
    for (String global : Stream.concat(APP_NAMES.stream(), apps).distinct().toList()) {
      App.Entry entry = new App.Instance(new Symbol(name, global));
      Optional.ofNullable(globals.get(global))
          .flatMap(Evaluation::appBehind)
          .ifPresent(app -> found.add(new Startup.Started(entry, List.of(), app)));
      if (!found.isEmpty() && APP_NAMES.contains(global)) {
        break;
      }
    }
    return found.stream().max(Comparator.comparingInt(app -> app.urlMap().routes().size()));
  }

  private static Optional<Startup.Started> factoryIn(Evaluation evaluation, String module) {
    return FACTORY_NAMES.stream()
        .filter(
            name ->
                evaluation
                    .modules()
                    .global(module, name)
                    .filter(AppFinder::takesNothing)
                    .isPresent())
        .findFirst()
        .flatMap(
            name ->
                start(evaluation, NamedEntry.of(new Symbol(module, name)), Evaluation::appBehind));
  }

  private static boolean takesNothing(Value value) {
    return value instanceof PyFunction function
        && function.parameters().stream()
            .allMatch(
                parameter ->
                    parameter.defaultValue() != null
                        || parameter.kind() == Parameter.Kind.VAR_POSITIONAL
                        || parameter.kind() == Parameter.Kind.VAR_KEYWORD);
  }

  private static Optional<Startup.Started> start(
      Evaluation evaluation, NamedEntry entry, Function<Value, Optional<RouteGroup>> appBehind) {
    Optional<Value> value = evaluation.resolve(entry.symbol());
    Optional<RouteGroup> app = entry.called() ? Optional.empty() : value.flatMap(appBehind);
    if (app.isPresent()) {
      return Optional.of(
          new Startup.Started(new App.Instance(entry.symbol()), List.of(), app.get()));
    }
    return value
        .filter(PyObject.class::isInstance)
        .map(factory -> entry.call(evaluation.python(), (PyObject) factory))
        .flatMap(appBehind)
        .map(made -> new Startup.Started(entry.asFactory(), List.of(), made));
  }

  /**
   * The Python tool's scaffold has a factory that registers nothing, and leaves that to the tool.
   */
  private Startup adopt(Startup startup) {
    Evaluation evaluation = startup.evaluation();
    if (startup.started().isEmpty()
        || features.isEmpty()
        || startup.hiddenGroups().isPresent()
        || evaluation.journal().startedByApp().stream()
            .flatMap(module -> evaluation.modules().path(module).stream())
            .anyMatch(
                path ->
                    features.stream()
                        .anyMatch(feature -> SourcePaths.within(path, feature.path())))) {
      return startup;
    }
    Startup.Started own = startup.started().get();
    List<Symbol> adopted = new Assembly(evaluation, features).registerOn(own.app());
    return new Startup(
        evaluation, Optional.of(new Startup.Started(own.entry(), adopted, own.app())));
  }
}
