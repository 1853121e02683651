package io.deployless;

import io.deployless.bundle.BuildOutput;
import io.deployless.bundle.Bundle;
import io.deployless.bundle.Bundles;
import io.deployless.config.DependencyFiles;
import io.deployless.config.ProjectConfig;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.discovery.Discovery;
import io.deployless.gateway.Gateway;
import io.deployless.model.Document;
import io.deployless.model.Project;
import io.deployless.progress.Progress;
import io.deployless.template.CodeLocations;
import io.deployless.template.Template;
import io.deployless.template.TemplateYaml;
import io.deployless.validation.Validation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A project that has been read and found free of errors. */
public final class Compilation {
  private final Project project;
  private final Gateway gateway;
  private final List<Bundle> bundles;
  private final Document.Mapping template;
  private final List<Diagnostic> warnings;

  private Compilation(Project project, Diagnostics diagnostics) {
    this.project = project;
    Validation.check(project, diagnostics);
    gateway = Gateway.compile(project, diagnostics);
    template = Template.of(project, gateway, CodeLocations.folders(project, "dist"), diagnostics);
    bundles = Bundles.plan(project, gateway, diagnostics);
    diagnostics.throwOnErrors();
    warnings = diagnostics.all();
  }

  static Compilation of(
      Path root, Optional<String> stage, Map<String, String> environment, Progress progress) {
    if (!Files.isDirectory(root)) {
      throw new DeploylessException(
          Code.E60,
          Span.ofFile(root.toString()),
          "there is no such folder",
          "name the folder that holds the app");
    }
    long start = System.nanoTime();
    Diagnostics diagnostics = new Diagnostics();
    ProjectConfig config = ProjectConfig.read(root, stage, environment, diagnostics);
    Project project = Discovery.discover(root, config.settings(), config.envFile(), diagnostics);
    Compilation result =
        new Compilation(
            project.withDependencies(DependencyFiles.read(project, diagnostics)), diagnostics);
    progress.detail("Compiled in " + (System.nanoTime() - start) / 1_000_000 + " ms");
    return result;
  }

  /** Everything that the compiler knows about the app. */
  public Project project() {
    return project;
  }

  /** The warnings, ordered by file and position. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  Gateway gateway() {
    return gateway;
  }

  List<Bundle> bundles() {
    return bundles;
  }

  /** The template whose functions' code is in {@code dist}, beside it. */
  Document.Mapping template() {
    return template;
  }

  /** The template for code that lies elsewhere. */
  Document.Mapping template(CodeLocations code) {
    Diagnostics diagnostics = new Diagnostics();
    Document.Mapping located = Template.of(project, gateway, code, diagnostics);
    diagnostics.throwOnErrors();
    return located;
  }

  /** Makes the build folder hold this compilation. */
  BuildResult write(BuildRequest request, Progress progress) {
    BuildOutput output = BuildOutput.of(project.root(), request.output());
    Map<String, Path> folders = new LinkedHashMap<>();
    bundles.forEach(bundle -> folders.put(bundle.function(), output.folder(bundle.function())));
    List<String> written = List.of();
    if (request.dryRun()) {
      output.check(bundles);
    } else {
      String text =
          TemplateYaml.write(request.output().isEmpty() ? template : template(folders(output)));
      BuildOutput.Changes changes =
          output.write(bundles, text, Map.of(RoutesJson.NAME, RoutesJson.of(project)));
      written = changes.written();
      written.forEach(function -> progress.detail("Wrote " + function));
      changes.removed().forEach(function -> progress.detail("Removed " + function));
    }
    return new BuildResult(project, output.template(), folders, written);
  }

  private CodeLocations folders(BuildOutput output) {
    Map<String, CodeLocations.Location> code = new LinkedHashMap<>();
    bundles.forEach(
        bundle ->
            code.put(
                bundle.function(),
                new CodeLocations.Local(output.codeUri(bundle.function()) + "/")));
    return CodeLocations.of(code, List.of());
  }
}
