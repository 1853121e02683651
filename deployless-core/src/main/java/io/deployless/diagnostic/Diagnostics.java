package io.deployless.diagnostic;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects the diagnostics of one run, each once. Safe to use from several threads. */
public final class Diagnostics {
  private static final Comparator<Diagnostic> BY_PLACE =
      Comparator.comparing((Diagnostic diagnostic) -> diagnostic.span().file().path())
          .thenComparingInt(diagnostic -> diagnostic.span().start())
          .thenComparing(Diagnostic::code)
          .thenComparing(Diagnostic::message);

  private final Set<Diagnostic> found = new LinkedHashSet<>();

  public synchronized void report(Diagnostic diagnostic) {
    found.add(diagnostic);
  }

  public void report(Code code, Span span, String message, String fix) {
    report(new Diagnostic(code, span, message, fix));
  }

  public synchronized boolean hasErrors() {
    return found.stream().anyMatch(Diagnostic::isError);
  }

  /** Everything reported so far, ordered by file and position. */
  public synchronized List<Diagnostic> all() {
    return found.stream().sorted(BY_PLACE).toList();
  }

  /** Ends the run with a {@link DeploylessException} if an error has been reported. */
  public void throwOnErrors() {
    if (hasErrors()) {
      throw new DeploylessException(all());
    }
  }
}
