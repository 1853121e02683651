package io.deployless.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Settings;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What came of reading a project's configuration. */
record Reading(Optional<ProjectConfig> result, List<Diagnostic> diagnostics) {

  static Reading of(Path root, Map<String, String> variables) {
    Diagnostics diagnostics = new Diagnostics();
    try {
      ProjectConfig config = ProjectConfig.read(root, Optional.empty(), variables, diagnostics);
      return new Reading(Optional.of(config), diagnostics.all());
    } catch (DeploylessException e) {
      return new Reading(Optional.empty(), e.diagnostics());
    }
  }

  static Reading ofYaml(Path root, String yaml) {
    new TestProject(root).write("deployless.yaml", yaml);
    return of(root, Map.of("SET", "700", "EMPTY", "", "ODD", "a: b # ${SET}"));
  }

  /** The configuration, which must have come without a diagnostic. */
  ProjectConfig config() {
    assertThat(diagnostics).isEmpty();
    return result.orElseThrow();
  }

  Settings settings() {
    return config().settings();
  }

  /** All that a user would see. */
  String rendered() {
    return diagnostics.stream().map(DiagnosticRenderer::render).collect(Collectors.joining("\n"));
  }
}
