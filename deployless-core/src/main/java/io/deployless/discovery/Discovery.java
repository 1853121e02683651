package io.deployless.discovery;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.dpl.Dpl;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.source.FeatureFolder;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.split.FeatureMap;
import io.deployless.discovery.split.SideEffects;
import io.deployless.discovery.startup.Evaluation;
import io.deployless.discovery.startup.Startup;
import io.deployless.discovery.startup.StartupChecks;
import io.deployless.discovery.startup.Startups;
import io.deployless.model.App;
import io.deployless.model.Dependencies;
import io.deployless.model.EnvFile;
import io.deployless.model.Lambda;
import io.deployless.model.Layout;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import io.deployless.model.Variables;
import io.deployless.python.syntax.SourceTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a project's Python sources into the model. */
public final class Discovery {
  private final Path root;
  private final Settings settings;
  private final EnvFile envFile;
  private final Diagnostics diagnostics;
  private final Diagnostics syntaxErrors = new Diagnostics();
  private final SourceTree tree;
  private final ProjectFiles files;
  private final List<FeatureFolder> folders;

  private Discovery(Path root, Settings settings, EnvFile envFile, Diagnostics diagnostics) {
    this.root = root;
    this.settings = settings;
    this.envFile = envFile;
    this.diagnostics = diagnostics;
    Layout layout = settings.layout();
    tree = new SourceTree(root, settings.globals().runtime(), syntaxErrors);
    ProjectFiles whole = new ProjectFiles(root, "", Set.copyOf(layout.exclude()), tree);
    files = whole.below(layout.source().orElseGet(() -> SourceRoot.find(whole, layout)));
    folders =
        files
            .find(layout.features())
            .map(folder -> FeatureFolder.in(files, folder))
            .orElse(List.of());
  }

  /** The project without its dependencies. It is as complete as the reported errors allow. */
  public static Project discover(
      Path root, Settings settings, EnvFile envFile, Diagnostics diagnostics) {
    Discovery discovery = new Discovery(root, settings, envFile, diagnostics);
    try {
      return discovery.run();
    } finally {
      discovery.tree.cancelPrefetch();
    }
  }

  private Project run() {
    List<String> trees = new ArrayList<>();
    files
        .find(settings.layout().shared())
        .ifPresent(shared -> trees.addAll(files.pythonFiles(shared)));
    folders.forEach(folder -> trees.addAll(files.pythonFiles(folder.path())));
    files.prefetch(trees);

    Startup startup = Startups.run(files, settings, envFile, folders);
    Evaluation evaluation = startup.evaluation();
    Features features = new Features(startup, folders, settings, diagnostics);
    Declarations declarations = new Declarations(evaluation.dpl(), features, settings.api());
    Ownership ownership = new Ownership(startup, features, declarations, settings, diagnostics);
    SideEffects sideEffects = new SideEffects(evaluation.journal(), startup.urlMap());
    List<Lambdas.Assembled> functions =
        new Lambdas(
                startup,
                features,
                declarations,
                ownership,
                sideEffects,
                settings.layout(),
                diagnostics)
            .all();
    List<Lambda> lambdas = functions.stream().map(Lambdas.Assembled::lambda).toList();
    evaluation.diagnostics().all().forEach(diagnostics::report);

    Project project =
        new Project(
            root,
            files.sourceRoot(),
            settings,
            envFile,
            Dependencies.NONE,
            startup
                .started()
                .map(
                    app ->
                        new App(
                            app.app().framework(),
                            app.entry(),
                            ownership.fallback().logicalId,
                            app.adopted())),
            features.map().names().stream()
                .filter(
                    name ->
                        features.isDeclared(name)
                            || lambdas.stream()
                                .anyMatch(lambda -> lambda.contents().features().contains(name)))
                .map(features::describe)
                .toList(),
            lambdas,
            ownership.routes(),
            ownership.openPrefixes(),
            usedResources(evaluation.dpl(), features.map(), lambdas));

    // What follows from a file that cannot be read would only repeat that error.
    if (!reportSyntaxErrors(trees, evaluation.modules(), lambdas)) {
      StartupChecks.report(startup, diagnostics);
      FeatureChecks checks = new FeatureChecks(startup, features, diagnostics);
      if (!evaluation.journal().hasFailures()) {
        checks.checkUse(ownership, sideEffects);
        checks.checkRoutes();
      }
      checks.checkSettings(ownership, declarations, settings);
      checks.checkImports();
      CodeChecks code = new CodeChecks(evaluation, diagnostics);
      code.checkModules(functions);
      code.checkVariables(project, functions);
    }
    if (startup.started().isEmpty()
        && (lambdas.isEmpty()
            || settings.layout().app().isPresent()
            || hasBlueprints(evaluation.modules()))
        && !diagnostics.hasErrors()) {
      diagnostics.report(
          Code.E41,
          settings.origin().at("app"),
          "no Flask or FastAPI app was found in "
              + (files.sourceRoot().isEmpty() ? "this folder" : files.sourceRoot()),
          "name it in deployless.yaml, as in 'app: shop.web:create_app', or run deployless:init -Ddeployless.app for a new one");
    }
    return project;
  }

  private static boolean hasBlueprints(Modules modules) {
    return modules.evaluated().stream()
        .flatMap(module -> module.globals().values().stream())
        .anyMatch(RouteGroup.class::isInstance);
  }

  /** Reports the files that are shipped or imported and do not parse; true if there are any. */
  private boolean reportSyntaxErrors(List<String> trees, Modules modules, List<Lambda> lambdas) {
    Set<String> certain = new HashSet<>(trees);
    modules.evaluated().forEach(module -> modules.path(module.name()).ifPresent(certain::add));
    Set<String> carried = new HashSet<>();
    lambdas.stream()
        .map(Lambda::contents)
        .filter(contents -> contents.exclude().equals(settings.layout().exclude()))
        .flatMap(contents -> contents.include().stream())
        .flatMap(path -> files.fromProject(path).stream())
        .forEach(path -> carried.addAll(files.pythonFiles(path)));
    files.prefetch(carried);
    Stream.concat(trees.stream(), carried.stream()).forEach(files::parse);
    boolean any = false;
    for (Diagnostic error : syntaxErrors.all()) {
      String path = files.pathOf(error.span());
      if (certain.contains(path) || lambdas.isEmpty()) {
        diagnostics.report(error);
        any = true;
      } else if (carried.contains(path)) {
        diagnostics.report(
            Code.W13,
            error.span(),
            "nothing is seen to import this file, and nothing can: " + error.message(),
            error.fix() + ", or list the file under paths.exclude");
      }
    }
    return any;
  }

  /** A resource in shared code that no function uses is left out, as the Python tool leaves it. */
  private List<Resource> usedResources(Dpl dpl, FeatureMap features, List<Lambda> lambdas) {
    Stream<Resource> named =
        Stream.of(
                lambdas.stream().flatMap(lambda -> Variables.resourcesOf(lambda).stream()),
                dpl.configurations().stream().flatMap(call -> call.referenced().stream()),
                dpl.handlers().stream().flatMap(handler -> handler.own().referenced().stream()),
                dpl.handlers().stream()
                    .flatMap(handler -> handler.events().stream())
                    .flatMap(source -> source.resource().stream()),
                dpl.declarations().stream()
                    .filter(
                        resource ->
                            features.names().isEmpty()
                                || features.ofSpan(resource.origin().span()).isPresent()))
            .flatMap(Function.identity());
    Set<String> used = named.map(Resource::logicalId).collect(Collectors.toSet());
    List<Resource> kept = new ArrayList<>();
    for (Resource resource : dpl.resources()) {
      if (used.contains(resource.logicalId())) {
        kept.add(resource);
      } else if (!syntaxErrors.hasErrors()) {
        diagnostics.report(
            Code.W08,
            resource.origin().span(),
            "no function uses the "
                + resource.kind()
                + " '"
                + resource.name()
                + "', so it is not in the template",
            "import it in a feature that uses it, or remove it");
      }
    }
    return kept;
  }
}
