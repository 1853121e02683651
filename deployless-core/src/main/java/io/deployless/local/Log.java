package io.deployless.local;

import io.deployless.model.EnvFile;
import io.deployless.progress.Progress;
import io.deployless.progress.ProgressEvent;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** Passes events on, without the secrets that a function may print. */
final class Log implements Progress {
  /** To mask a shorter value would garble the output, and show it by its context. */
  private static final int SHORTEST = 4;

  private final Progress next;
  private final Set<String> secrets =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(text -> text));

  Log(Progress next) {
    this.next = next;
  }

  void hide(EnvFile file) {
    file.secrets().values().stream()
        .flatMap(secret -> secret.reveal().lines())
        .filter(line -> line.length() >= SHORTEST)
        .forEach(secrets::add);
  }

  @Override
  public void accept(ProgressEvent event) {
    if (event instanceof ProgressEvent.Output output) {
      next.output(output.source(), masked(output.line()));
    } else if (event instanceof ProgressEvent.Status status) {
      next.status(masked(status.message()));
    } else {
      next.accept(event);
    }
  }

  private String masked(String text) {
    String masked = text;
    for (String secret : secrets) {
      masked = masked.replace(secret, "****");
    }
    return masked;
  }
}
