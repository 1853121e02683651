package io.deployless.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** A goal could not be done, for reasons that the user can act on. Its message renders them. */
public final class DeploylessException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  /** Wraps a run's diagnostics, of which at least one is an error. */
  public DeploylessException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(DiagnosticRenderer::render).collect(Collectors.joining("\n\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  public DeploylessException(Code code, Span span, String message, String fix) {
    this(List.of(new Diagnostic(code, span, message, fix)));
  }

  /** The errors, and the warnings found with them. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
