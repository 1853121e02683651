package io.deployless.maven;

import io.deployless.Compilation;
import io.deployless.Deployless;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What every goal has: the common options, and failures shown as diagnostics. */
abstract class DeploylessMojo extends AbstractMojo {

  /** The folder that holds <code>deployless.yaml</code>. Output goes to its <code>target</code>. */
  @Parameter(property = "deployless.projectDirectory", defaultValue = "${basedir}")
  private File projectDirectory;

  /** The stage, in place of the one in <code>deployless.yaml</code>. */
  @Parameter(property = "deployless.stage")
  private @Nullable String stage;

  /** Prints details of each step. */
  @Parameter(property = "deployless.verbose", defaultValue = "false")
  private boolean verbose;

  /** Does nothing. */
  @Parameter(property = "deployless.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  /** Does the goal's work. */
  abstract void run(Deployless deployless) throws MojoFailureException;

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    LogProgress progress = new LogProgress(getLog(), verbose);
    Deployless deployless =
        Deployless.at(projectDirectory.toPath())
            .withProgress(progress)
            .withPrompter(ConsolePrompter.of(session));
    try {
      run(stage == null ? deployless : deployless.withStage(stage));
    } catch (DeploylessException failure) {
      failure.diagnostics().forEach(progress::report);
      throw new MojoFailureException(summary(failure.diagnostics()));
    }
  }

  final MavenSession session() {
    return session;
  }

  /**
   * The project, compiled at most once for all the goals of a Maven run, so that {@code mvn deploy}
   * does not read it three times. If another plugin may have changed sources, it is read again.
   */
  @SuppressWarnings("unchecked")
  final Deployless compiled(Deployless deployless) {
    Preloader.start();
    Map<Object, Object> context = getPluginContext();
    if (context == null || otherPluginsRun()) {
      return deployless;
    }
    Object compilation =
        context.computeIfAbsent(
            Arrays.asList(projectDirectory, stage), key -> deployless.compile());
    return deployless.withCompilation((Compilation) compilation);
  }

  private boolean otherPluginsRun() {
    return session.getGoals().size() > 1
        || session.getCurrentProject().getBuildPlugins().stream()
            .filter(plugin -> !plugin.getGroupId().equals("io.deployless"))
            .flatMap(plugin -> plugin.getExecutions().stream())
            .anyMatch(
                execution ->
                    !Set.of("default-clean", "default-site", "default-deploy")
                        .contains(execution.getId()));
  }

  private static String summary(List<Diagnostic> diagnostics) {
    List<Diagnostic> errors = diagnostics.stream().filter(Diagnostic::isError).toList();
    return errors.size() == 1 ? errors.get(0).toString() : errors.size() + " errors, listed above";
  }
}
