package io.deployless.config;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;

/** A Jazzer target: any bytes as an env file give values or diagnostics that quote no value. */
public final class EnvFileFuzzer {
  private EnvFileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Diagnostics diagnostics = new Diagnostics();
    TextFiles.decode(bytes, ".env", diagnostics)
        .ifPresent(text -> EnvFileReader.parse(".env", text, diagnostics));
    for (Diagnostic diagnostic : diagnostics.all()) {
      DiagnosticRenderer.render(diagnostic);
      Span span = diagnostic.span();
      String line = span.file().line(span.line());
      String afterName = line.substring(line.lastIndexOf('=') + 1);
      if (!afterName.chars().allMatch(c -> c == '*' || c == ' ')) {
        throw new AssertionError("a diagnostic quotes more than a name: " + line);
      }
    }
  }
}
