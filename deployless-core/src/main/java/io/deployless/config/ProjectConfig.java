package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.EnvFile;
import io.deployless.model.Settings;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A project's deployless.yaml and env file. */
public record ProjectConfig(Settings settings, EnvFile envFile) {
  /** The class-path name of the JSON Schema for deployless.yaml. */
  public static final String SCHEMA = "/io/deployless/config/deployless.schema.json";

  private static final String NAME = "deployless.yaml";

  /**
   * Reads both files, neither of which has to exist. A faulty value is reported and takes its
   * default.
   *
   * @param stage overrides the file's
   * @param environment the values of {@code ${VAR}}
   * @throws DeploylessException if deployless.yaml cannot be read as YAML
   */
  public static ProjectConfig read(
      Path root, Optional<String> stage, Map<String, String> environment, Diagnostics diagnostics) {
    return read(root, stage, Optional.empty(), environment, diagnostics);
  }

  /** As the other form, with a path that overrides {@code env_file}. */
  public static ProjectConfig read(
      Path root,
      Optional<String> stage,
      Optional<String> envFile,
      Map<String, String> environment,
      Diagnostics diagnostics) {
    YamlFile file = open(root, environment, diagnostics);
    Settings settings;
    try {
      settings = SettingsReader.read(root, file, stage, envFile);
    } catch (DeploylessException e) {
      e.diagnostics().forEach(diagnostics::report);
      file.explainErrors();
      throw new DeploylessException(diagnostics.all());
    }
    if (diagnostics.hasErrors()) {
      file.explainErrors();
    }
    Span named = settings.origin().at("env_file");
    return new ProjectConfig(
        settings,
        settings
            .envFile()
            .map(path -> EnvFileReader.read(root, path, named, diagnostics))
            .orElse(EnvFile.NONE));
  }

  private static YamlFile open(
      Path root, Map<String, String> environment, Diagnostics diagnostics) {
    List<String> names =
        Stream.of(NAME, "deployless.yml")
            .filter(name -> Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (names.size() > 1) {
      throw new DeploylessException(
          Code.E37,
          Span.ofFile(names.get(1)),
          "there is both a deployless.yaml and a deployless.yml",
          "keep one of the two");
    }
    if (names.isEmpty()) {
      return new YamlFile(NAME, "", environment, diagnostics);
    }
    String name = names.get(0);
    String text =
        TextFiles.read(root.resolve(name), name, YamlFile.MAX_BYTES, diagnostics)
            .orElseThrow(() -> new DeploylessException(diagnostics.all()));
    return new YamlFile(name, text, environment, diagnostics);
  }
}
