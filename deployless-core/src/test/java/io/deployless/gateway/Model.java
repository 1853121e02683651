package io.deployless.gateway;

import io.deployless.config.ProjectConfig;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.model.App;
import io.deployless.model.Auth;
import io.deployless.model.AuthChoice;
import io.deployless.model.Authorizer;
import io.deployless.model.Contents;
import io.deployless.model.Dependencies;
import io.deployless.model.EnvFile;
import io.deployless.model.Framework;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Lambda;
import io.deployless.model.OpenPrefix;
import io.deployless.model.Origin;
import io.deployless.model.Project;
import io.deployless.model.Route;
import io.deployless.model.Settings;
import io.deployless.model.Symbol;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A project made of routes alone. Route number n is declared on line n + 1 of routes.py. */
public final class Model {
  public static final Auth KEY = new Auth(Optional.empty(), true);
  public static final Auth IAM = new Auth(Optional.of(new Authorizer.Iam()), false);
  private static final SourceFile SOURCE = new SourceFile("routes.py", "\n".repeat(20_000));

  public final Diagnostics diagnostics = new Diagnostics();
  final List<Route> routes = new ArrayList<>();
  private final List<OpenPrefix> prefixes = new ArrayList<>();
  private final Map<String, Lambda> lambdas = new LinkedHashMap<>();
  private final Path root;
  private final Framework framework;
  private final Settings settings;

  /** With an App function that answers unknown paths, and this text as deployless.yaml. */
  public Model(Path root, Framework framework, String yaml) {
    new TestProject(root).write("deployless.yaml", "name: demo\n" + yaml);
    this.root = root;
    this.framework = framework;
    this.settings = ProjectConfig.read(root, Optional.empty(), Map.of(), diagnostics).settings();
    function("App", 30, false, List.of("App"));
  }

  public Auth auth(AuthChoice choice) {
    return choice.resolve(settings.api());
  }

  public Model function(String id, int timeout, boolean alias, List<String> folders) {
    Span span = new Span(SOURCE, 0, 0);
    FunctionOptions options =
        new FunctionOptions(
            256,
            timeout,
            Optional.empty(),
            Map.of(),
            List.of(),
            List.of(),
            "x86_64",
            false,
            Optional.empty(),
            alias ? Optional.of(1) : Optional.empty(),
            Optional.empty(),
            false,
            14,
            Optional.empty(),
            Optional.empty(),
            false,
            new Origin(span));
    lambdas.put(
        id,
        new Lambda(
            id,
            Optional.of(id).filter(name -> !name.equals("App")),
            new Lambda.Http(false),
            options,
            List.of(),
            List.of(),
            new Contents(folders, List.of(), List.of(), List.of(), List.of()),
            span));
    return this;
  }

  /** Adds a route written as {@code GET,POST /path}, with the global auth. */
  public Model route(String route, String function) {
    return route(route, function, auth(AuthChoice.INHERIT));
  }

  public Model route(String route, String function, Auth auth) {
    return route(route, function, auth, true);
  }

  /** The method {@code *} stands for any. Flask's automatic methods are added. */
  Model route(String route, String function, Auth auth, boolean strictSlashes) {
    String[] words = route.split(" ", 2);
    Set<String> methods = new TreeSet<>(List.of(words[0].split(",")));
    boolean flask = framework == Framework.FLASK && !methods.remove("*");
    methods.remove("*");
    if (flask && methods.contains("GET")) {
      methods.add("HEAD");
    }
    boolean automatic = flask && methods.add("OPTIONS");
    int number = routes.size();
    routes.add(
        new Route(
            words[1],
            List.copyOf(methods),
            "v" + number,
            known(function),
            auth,
            automatic,
            strictSlashes,
            Set.of(),
            false,
            new Span(SOURCE, number, number)));
    return this;
  }

  Model open(String prefix, String function, Auth auth) {
    Span span = Span.ofFile(function + "/open.py");
    prefixes.add(new OpenPrefix(prefix, known(function), auth, span));
    return this;
  }

  public Project project() {
    App app = new App(framework, new App.Instance(new Symbol("served", "app")), "App");
    return new Project(
        root,
        "",
        settings,
        EnvFile.NONE,
        Dependencies.NONE,
        Optional.of(app),
        List.of(),
        List.copyOf(lambdas.values()),
        routes,
        prefixes,
        List.of());
  }

  public Gateway compile() {
    return Gateway.compile(project(), diagnostics);
  }

  /** The first line of each diagnostic, after compiling. */
  List<String> problems() {
    compile();
    return diagnostics.all().stream().map(Diagnostic::toString).toList();
  }

  private String known(String function) {
    if (!lambdas.containsKey(function)) {
      function(function, 30, false, List.of(function));
    }
    return function;
  }
}
