package io.deployless.python.syntax;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import java.util.List;
import java.util.Optional;

/** The outcome of reading a file: its module, or the errors that nobody has been told of yet. */
record Parsed(Optional<Module> module, List<Diagnostic> errors) {

  static Parsed failed(Diagnostic error) {
    return new Parsed(Optional.empty(), List.of(error));
  }

  Optional<Module> reportTo(Diagnostics diagnostics) {
    for (Diagnostic error : errors) {
      diagnostics.report(error);
    }
    return module;
  }
}
