package io.deployless.config;

import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.diagnostic.Diagnostics;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A Jazzer target: any bytes as deployless.yaml give settings or diagnostics that render. */
public final class YamlFuzzer {
  private static final Map<String, String> VARIABLES = Map.of("A", "512", "EMPTY", "");

  private YamlFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Diagnostics diagnostics = new Diagnostics();
    try {
      TextFiles.decode(bytes, "deployless.yaml", diagnostics)
          .map(text -> new YamlFile("deployless.yaml", text, VARIABLES, diagnostics))
          .ifPresent(
              file -> SettingsReader.read(Path.of("."), file, Optional.empty(), Optional.empty()));
    } catch (DeploylessException e) {
      e.diagnostics().forEach(diagnostics::report);
    }
    diagnostics.all().forEach(DiagnosticRenderer::render);
  }
}
