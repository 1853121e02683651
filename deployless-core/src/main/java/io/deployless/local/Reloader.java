package io.deployless.local;

import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.model.Project;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Keeps the served release up with the sources. After an error, the last good one stays. */
final class Reloader {
  /** Up to this many files, a request looks for changes itself, and so never sees old code. */
  private static final int FEW_FILES = 2000;

  private static final long PAUSE_MILLIS = 100;

  private final Supplier<Build> builder;
  private final Releases releases;
  private final Workers workers;
  private final Log log;
  private Sources seen;
  private volatile Release release;
  private volatile List<Diagnostic> diagnostics = List.of();

  /**
   * Releases the first build.
   *
   * @param seen the sources as they were before that build read them
   */
  Reloader(
      Supplier<Build> builder,
      Build first,
      Sources seen,
      Releases releases,
      Workers workers,
      Log log) {
    this.builder = builder;
    this.releases = releases;
    this.workers = workers;
    this.log = log;
    this.seen = seen;
    log.hide(first.project().envFile());
    report(first.warnings());
    release = releases.make(first, Optional.empty());
    workers.adopt(release);
  }

  /** What is being served, without waiting for a build. */
  Release release() {
    return release;
  }

  /** Those of the latest attempt to build. */
  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The release for a request that arrives now. */
  synchronized Release current() {
    boolean cleaned =
        release.programs().values().stream().limit(1).anyMatch(one -> !Files.exists(one.folder()));
    if (cleaned) {
      rebuild();
    } else if (seen.files().size() <= FEW_FILES) {
      refresh();
    }
    return release;
  }

  /** Runs until the thread is interrupted. It spends at most a tenth of its time on scanning. */
  void watch() {
    try {
      while (true) {
        Thread.sleep(Math.max(PAUSE_MILLIS, 10 * refresh().toMillis()));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Rebuilds if a file has changed, and returns how long it took to find out. */
  private synchronized Duration refresh() {
    long start = System.nanoTime();
    Project project = release.project();
    Sources now =
        Sources.scan(project.root(), project.settings().envFile().map(project.root()::resolve));
    Duration scanning = Duration.ofNanos(System.nanoTime() - start);
    if (!now.equals(seen)) {
      seen = now;
      rebuild();
    }
    return scanning;
  }

  private void rebuild() {
    long start = System.nanoTime();
    Release previous = release;
    boolean wasBroken = diagnostics.stream().anyMatch(Diagnostic::isError);
    try {
      Build build = builder.get();
      log.hide(build.project().envFile());
      release = releases.make(build, Optional.of(previous));
      workers.adopt(release);
      report(build.warnings());
    } catch (DeploylessException e) {
      if (!Thread.currentThread().isInterrupted() && report(e.diagnostics())) {
        log.status("The build failed. The last good one is still served");
      }
      return;
    } catch (RuntimeException e) {
      // A fault of the compiler's own on a half-written file must not end the session.
      log.status("The build failed with " + e + ". The last good one is still served");
      return;
    }
    List<String> changed =
        release.programs().values().stream()
            .filter(program -> !program.equals(previous.programs().get(program.name())))
            .map(Program::name)
            .toList();
    if (wasBroken || !changed.isEmpty() || !release.template().equals(previous.template())) {
      long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
      String which =
          changed.size() > 3 ? changed.size() + " functions" : String.join(", ", changed);
      log.status("Rebuilt in " + millis + " ms" + (changed.isEmpty() ? "" : ": " + which));
    }
  }

  /** Shows those that the attempt before did not have, and returns whether there were any. */
  private boolean report(List<Diagnostic> found) {
    Set<String> known = diagnostics.stream().map(Diagnostic::toString).collect(Collectors.toSet());
    List<Diagnostic> fresh = found.stream().filter(one -> !known.contains(one.toString())).toList();
    fresh.forEach(log::report);
    diagnostics = found;
    return !fresh.isEmpty();
  }
}
