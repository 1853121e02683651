package io.deployless.maven;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.progress.Progress;
import io.deployless.progress.ProgressEvent;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;

/** Shows a goal's events in Maven's log. */
final class LogProgress implements Progress {
  private final Log log;
  private final boolean verbose;

  LogProgress(Log log, boolean verbose) {
    this.log = log;
    this.verbose = verbose;
  }

  @Override
  public synchronized void accept(ProgressEvent event) {
    if (event instanceof ProgressEvent.Status status) {
      print(status.message(), log::info);
    } else if (event instanceof ProgressEvent.Detail detail) {
      print(detail.message(), verbose ? log::info : log::debug);
    } else if (event instanceof ProgressEvent.Output output) {
      print(output.line(), line -> log.info("[" + output.source() + "] " + line));
    } else if (event instanceof ProgressEvent.Reported reported) {
      Diagnostic diagnostic = reported.diagnostic();
      print(DiagnosticRenderer.render(diagnostic), diagnostic.isError() ? log::error : log::warn);
    }
  }

  private static void print(String text, Consumer<String> level) {
    if (text.isEmpty()) {
      level.accept(text);
    }
    text.lines().forEach(level);
  }
}
