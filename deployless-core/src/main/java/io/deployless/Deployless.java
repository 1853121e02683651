package io.deployless;

import io.deployless.bundle.BuildOutput;
import io.deployless.model.Project;
import io.deployless.model.Route;
import io.deployless.progress.Progress;
import io.deployless.progress.Prompter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One project folder, and the things that can be done with it. Instances are immutable.
 *
 * <pre>{@code
 * Project project = Deployless.at(Path.of("shop")).withStage("prod").compile().project();
 * }</pre>
 *
 * <p>Each operation runs the earlier steps that it needs. A mistake in the project ends it with a
 * {@link io.deployless.diagnostic.DeploylessException}, which holds every diagnostic found;
 * warnings go to the {@link Progress}.
 */
public final class Deployless {
  private final Path root;
  private final Optional<String> stage;
  private final Map<String, String> environment;
  private final Progress progress;
  private final Prompter prompter;
  private final Optional<Compilation> compilation;

  private Deployless(
      Path root,
      Optional<String> stage,
      Map<String, String> environment,
      Progress progress,
      Prompter prompter,
      Optional<Compilation> compilation) {
    this.root = root;
    this.stage = stage;
    this.environment = environment;
    this.progress = progress;
    this.prompter = prompter;
    this.compilation = compilation;
  }

  /** The project in a folder, with this process's environment, no output and nobody to ask. */
  public static Deployless at(Path folder) {
    return new Deployless(
        folder.toAbsolutePath().normalize(),
        Optional.empty(),
        System.getenv(),
        Progress.SILENT,
        Prompter.NOBODY,
        Optional.empty());
  }

  /** With a stage in place of the one in {@code deployless.yaml}. */
  public Deployless withStage(String name) {
    return new Deployless(
        root, Optional.of(name), environment, progress, prompter, Optional.empty());
  }

  /** With the variables that {@code deployless.yaml} refers to and that tools are started with. */
  public Deployless withEnvironment(Map<String, String> variables) {
    return new Deployless(root, stage, Map.copyOf(variables), progress, prompter, Optional.empty());
  }

  /** With a receiver for results, warnings and details. */
  public Deployless withProgress(Progress receiver) {
    return new Deployless(root, stage, environment, receiver, prompter, compilation);
  }

  /** With somebody to answer questions. */
  public Deployless withPrompter(Prompter user) {
    return new Deployless(root, stage, environment, progress, user, compilation);
  }

  /** With an earlier result of {@link #compile()}, which spares reading the sources again. */
  public Deployless withCompilation(Compilation earlier) {
    return new Deployless(root, stage, environment, progress, prompter, Optional.of(earlier));
  }

  /** Starts a project in the folder, and returns the files that it wrote. It overwrites none. */
  public List<Path> init(InitRequest request) {
    return new Initializer(this).run(request);
  }

  /** Reads and checks the project. It writes nothing, and needs no Python, network or account. */
  public Compilation compile() {
    return compilation.orElseGet(this::recompile);
  }

  /** Compiles the project, and says that it is valid. */
  public Compilation validate() {
    Compilation result = compile();
    progress.status(Summary.valid(result));
    return result;
  }

  /** Writes the template, the bundles and {@code routes.json}. */
  public BuildResult build(BuildRequest request) {
    Compilation result = compile();
    BuildResult built = result.write(request, progress);
    progress.status(Summary.functions(result.project()));
    progress.status(Summary.routes(result.project(), Summary.ROUTES_IN_BUILD));
    progress.status((request.dryRun() ? "Dry run; would write " : "Template: ") + built.template());
    return built;
  }

  /** Shows the project's settings, features, functions and resources. */
  public Project info() {
    Project project = compile().project();
    progress.status(Summary.info(project));
    return project;
  }

  /** Shows the route table, and writes it to {@code target/routes.json}. */
  public List<Route> routes() {
    Project project = compile().project();
    Path file =
        BuildOutput.of(root, Optional.empty()).writeFile(RoutesJson.NAME, RoutesJson.of(project));
    progress.status(Summary.routes(project, Integer.MAX_VALUE));
    progress.status("Written to " + file);
    return project.routes();
  }

  /**
   * Builds, then starts each bundle in Python and holds its URL map against the template. Unlike a
   * build, this installs the project's requirements and runs its start-up code.
   */
  public BuildResult verify() {
    return Verification.run(this);
  }

  /**
   * Builds, then writes zips with dependencies and bytecode to {@code target/package}. It needs uv
   * or pip, and a package index for requirements that it has not installed before.
   */
  public PackageResult pack(PackageRequest request) {
    return Packaging.run(this, request);
  }

  /** Removes what builds with this request wrote, and returns it. The sources need not compile. */
  public List<Path> clean(BuildRequest request) {
    List<Path> removed = BuildOutput.of(root, request.output()).clean();
    removed.forEach(path -> progress.detail("Removed " + path));
    progress.status(removed.isEmpty() ? "Nothing to remove" : "Removed the build's output");
    return removed;
  }

  /** Reads the sources as they are now, whatever was compiled before. */
  Compilation recompile() {
    Compilation result = Compilation.of(root, stage, environment, progress);
    result.warnings().forEach(progress::report);
    return result;
  }

  Path root() {
    return root;
  }

  Optional<String> stage() {
    return stage;
  }

  Map<String, String> environment() {
    return environment;
  }

  Progress progress() {
    return progress;
  }

  Prompter prompter() {
    return prompter;
  }
}
