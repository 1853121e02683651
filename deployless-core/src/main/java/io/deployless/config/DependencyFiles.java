package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.Dependencies;
import io.deployless.model.Feature;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and reads the files that list a project's Python dependencies. */
public final class DependencyFiles {
  /** Where projects that split their requirements keep those for production. */
  private static final List<String> SPLIT_FILES =
      List.of(
          "requirements/prod.txt",
          "requirements/production.txt",
          "requirements/base.txt",
          "requirements/common.txt");

  private final DependencyFolder files;

  private DependencyFiles(DependencyFolder files) {
    this.files = files;
  }

  /** The project's requirements and each feature's own, without {@code deployless} itself. */
  public static Dependencies read(Project project, Diagnostics diagnostics) {
    DependencyFiles reader = new DependencyFiles(new DependencyFolder(project.root(), diagnostics));
    Map<String, Requirements> features = new LinkedHashMap<>();
    for (Feature feature : project.features()) {
      for (String path : feature.paths()) {
        String file = path + "/" + Requirements.FILE;
        if (!path.isEmpty() && reader.files.exists(file)) {
          features.merge(feature.name(), reader.file(file), Requirements::plus);
        }
      }
    }
    Requirements shared =
        project
            .settings()
            .layout()
            .requirements()
            .map(path -> reader.named(path, project.settings().origin().at("paths.requirements")))
            .or(() -> reader.in(""))
            .or(() -> reader.in(project.sourceRoot()))
            .orElseGet(reader::withoutFile);
    if (shared.lines().isEmpty() && project.app().isPresent()) {
      String name = project.app().get().framework().name().toLowerCase(Locale.ROOT);
      Requirements.Line line =
          new Requirements.Line(name, Optional.of(name), Span.ofFile(Requirements.FILE));
      shared = shared.plus(new Requirements(List.of(), List.of(line), List.of()));
    }
    return new Dependencies(shared, Collections.unmodifiableMap(features));
  }

  private Requirements named(String path, Span span) {
    Optional<Requirements> found;
    String folder = DependencyFolder.parent(path);
    if (files.isFolder(path)) {
      found = in(path);
    } else if (path.endsWith(".toml") || path.endsWith("uv.lock") || path.endsWith("poetry.lock")) {
      String pyproject = path.endsWith(".toml") ? path : files.join(folder, Pyproject.NAME);
      found = Pyproject.read(files, pyproject).flatMap(read -> read.requirements(List.of()));
    } else if (path.endsWith("Pipfile") || path.endsWith("Pipfile.lock")) {
      found = Pipfile.read(files, folder);
    } else {
      found = Optional.of(file(path));
    }
    if (found.isEmpty()) {
      files.error(
          span,
          "no dependencies are declared at '" + path + "'",
          "name a requirements file, a pyproject.toml with dependencies, or a Pipfile");
    }
    return found.orElse(Requirements.NONE);
  }

  private Optional<Requirements> in(String folder) {
    return first(folder, List.of(Requirements.FILE))
        .or(
            () ->
                Pyproject.read(files, files.join(folder, Pyproject.NAME))
                    .flatMap(pyproject -> pyproject.requirements(List.of())))
        .or(() -> Pipfile.read(files, folder))
        .or(() -> first(folder, SPLIT_FILES));
  }

  private Optional<Requirements> first(String folder, List<String> names) {
    return names.stream()
        .map(name -> files.join(folder, name))
        .filter(files::exists)
        .findFirst()
        .map(this::file);
  }

  private Requirements file(String path) {
    return RequirementsFile.read(files, path, true);
  }

  private Requirements withoutFile() {
    Stream.of("setup.py", "setup.cfg")
        .filter(files::exists)
        .flatMap(name -> files.read(name).flatMap(file -> file.find("install_requires")).stream())
        .forEach(
            span ->
                files
                    .diagnostics()
                    .report(
                        Code.W08,
                        span,
                        "install_requires is not read, so these packages will be missing on Lambda",
                        "list them in a requirements.txt, or in pyproject.toml's dependencies"));
    return Requirements.NONE;
  }
}
