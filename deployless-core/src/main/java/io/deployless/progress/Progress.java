package io.deployless.progress;

import io.deployless.diagnostic.Diagnostic;

/** Receives a goal's events, possibly from several threads. */
@FunctionalInterface
public interface Progress {
  /** Drops every event. */
  Progress SILENT = event -> {};

  void accept(ProgressEvent event);

  default void status(String message) {
    accept(new ProgressEvent.Status(message));
  }

  default void detail(String message) {
    accept(new ProgressEvent.Detail(message));
  }

  default void output(String source, String line) {
    accept(new ProgressEvent.Output(source, line));
  }

  default void report(Diagnostic diagnostic) {
    accept(new ProgressEvent.Reported(diagnostic));
  }
}
