package io.deployless.discovery.startup;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.dpl.Dpl;
import io.deployless.discovery.fastapi.FastApiModel;
import io.deployless.discovery.flask.FlaskModel;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.model.EnvFile;
import io.deployless.model.Settings;
import io.deployless.model.Symbol;
import io.deployless.model.Variables;
import io.deployless.python.eval.Environment;
import io.deployless.python.eval.Evaluator;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.NativeModules;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.stdlib.StandardLibrary;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** One run of the evaluator over a project, with the frameworks modelled and a journal kept. */
public final class Evaluation {
  /** What Lambda sets in every function, with values that differ by account or by function. */
  private static final Set<String> SET_BY_LAMBDA =
      Set.of(
          "_HANDLER",
          "AWS_REGION",
          "AWS_DEFAULT_REGION",
          "AWS_EXECUTION_ENV",
          "AWS_ACCESS_KEY_ID",
          "AWS_SECRET_ACCESS_KEY",
          "AWS_SESSION_TOKEN",
          "LAMBDA_RUNTIME_DIR",
          "LANG",
          "PATH",
          "LD_LIBRARY_PATH",
          "PYTHONPATH",
          "PWD",
          "TZ");

  private final Diagnostics diagnostics = new Diagnostics();
  private final Modules modules;
  private final Journal journal;
  private final Dpl dpl;
  private final Interpreter python;
  private final Environment environment;

  /**
   * Prepares a run.
   *
   * @param ownVariables variables that only some functions have, and that are therefore unknown
   */
  Evaluation(ProjectFiles files, Settings settings, EnvFile envFile, Set<String> ownVariables) {
    Variables global = Variables.global(settings, envFile);
    Map<String, String> known = global.literals();
    known.put("LAMBDA_TASK_ROOT", ModuleLoader.ROOT);
    environment =
        new Environment() {
          @Override
          public Map<String, String> known() {
            return known;
          }

          @Override
          public boolean isSetButUnknown(String name) {
            return global.values().containsKey(name)
                || ownVariables.contains(name)
                || SET_BY_LAMBDA.contains(name)
                || name.startsWith("AWS_LAMBDA_");
          }
        };
    modules = new Modules(files);
    journal = new Journal(modules, environment);
    dpl = new Dpl(settings, diagnostics);
    NativeModules natives = StandardLibrary.modules(minorVersion(settings));
    FlaskModel.install(natives, journal, diagnostics);
    FastApiModel.install(natives, journal, diagnostics);
    dpl.install(natives);
    python = Evaluator.create(files, natives, environment, journal);
  }

  private static OptionalInt minorVersion(Settings settings) {
    String runtime = settings.globals().runtime();
    String minor = runtime.substring(runtime.indexOf('.') + 1);
    return minor.length() == 2 && minor.chars().allMatch(Character::isDigit)
        ? OptionalInt.of(Integer.parseInt(minor))
        : OptionalInt.empty();
  }

  /** What this run has found wrong. It counts only if the run is the one that is kept. */
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  public Modules modules() {
    return modules;
  }

  public Journal journal() {
    return journal;
  }

  public Dpl dpl() {
    return dpl;
  }

  Interpreter python() {
    return python;
  }

  /** The value of a dotted path of attributes in a module, which is imported first. */
  Optional<Value> resolve(Symbol symbol) {
    Optional<Value> value =
        Optional.of(python.importModule(symbol.module())).filter(PyModule.class::isInstance);
    for (String name : symbol.name().split("\\.", -1)) {
      value = value.flatMap(holder -> python.findAttribute(holder, name));
    }
    return value;
  }

  /** The app that a value is, or that lies inside this middleware. */
  static Optional<RouteGroup> appBehind(Value value) {
    return FlaskModel.appBehind(value).or(() -> FastApiModel.appBehind(value));
  }

  /** The variables that resources and {@code env=} add to some functions. */
  Set<String> declaredVariables() {
    Set<String> names = new HashSet<>();
    dpl.resources().forEach(resource -> names.add(resource.variable()));
    dpl.configurations().forEach(own -> names.addAll(own.options().env().keySet()));
    dpl.handlers().forEach(handler -> names.addAll(handler.own().options().env().keySet()));
    return names;
  }
}
