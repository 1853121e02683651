package io.deployless.bundle.pack;

import io.deployless.bundle.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Installs with uv. */
record Uv(Path program, Backend.Job job, IndexSettings settings) implements Backend {
  private static final Pattern PLANNED = Pattern.compile(" \\+ ([\\w.-]++).*");
  private static final Pattern NEEDS_BUILD =
      Pattern.compile("Wheels are required for `([\\w.-]++)`");
  private static final Pattern FAILED_BUILD =
      Pattern.compile("Failed to (?:download and )?build:? `([\\w.-]++)");

  @Override
  public String name() {
    return "uv";
  }

  /**
   * uv would build the newest release of a package even where an older one has a wheel that fits,
   * so wheels are tried first. That result is dropped if it lacks a package of the ordinary
   * resolution: uv has then gone back to old releases to avoid a source distribution.
   */
  @Override
  public Command.Result install(Path folder, Set<String> wheelsOnly) throws IOException {
    Path file = job.write(job.inputs().requirements(), wheelsOnly);
    if (job.target().isPresent() && wheelsOnly.isEmpty() && !job.inputs().hasLocalFolder()) {
      Command.Result wheels = preferWheels(file, folder);
      if (wheels.succeeded() && names(wheels).containsAll(names(plan(file)))) {
        return wheels;
      }
      Folders.delete(folder);
    }
    return run(file, folder, List.of());
  }

  /** Builds only those packages for which uv says that no wheel will do. */
  private Command.Result preferWheels(Path file, Path folder) throws IOException {
    Set<String> options = new LinkedHashSet<>(List.of("--only-binary=:all:"));
    while (true) {
      Command.Result result = run(file, folder, options);
      List<String> more =
          NEEDS_BUILD
              .matcher(String.join(" ", result.lines()))
              .results()
              .map(found -> "--no-binary=" + found.group(1))
              .toList();
      if (result.succeeded() || !options.addAll(more)) {
        return result;
      }
    }
  }

  private Command.Result plan(Path file) throws IOException {
    return run(file, job.scratch().resolve("plan"), List.of("--dry-run"));
  }

  @Override
  public Optional<String> failedBuild(List<String> output) {
    Matcher failed = FAILED_BUILD.matcher(String.join(" ", output));
    return failed.find() ? Optional.of(failed.group(1)) : Optional.empty();
  }

  private static Set<String> names(Command.Result result) {
    return result.lines().stream()
        .map(PLANNED::matcher)
        .filter(Matcher::matches)
        .map(line -> line.group(1))
        .collect(Collectors.toSet());
  }

  private Command.Result run(Path file, Path folder, Collection<String> more) throws IOException {
    List<String> words = new ArrayList<>(List.of(program.toString(), "pip", "install"));
    words.addAll(List.of("--requirement", file.toString(), "--target", folder.toString()));
    // Links would tie the entry to uv's own cache, and let the one change the other.
    words.addAll(List.of("--link-mode", "copy", "--no-progress"));
    job.python().ifPresent(python -> words.add("--python=" + python.executable()));
    if (job.target().isPresent()) {
      Target target = job.target().get();
      // uv names no platform between glibc 2.17 and 2.28.
      int glibc = target.glibc() < 28 ? 17 : target.glibc();
      words.add("--python-platform=" + target.machine() + "-manylinux_2_" + glibc);
      words.add("--python-version=" + target.fullVersion());
    }
    if (settings.noIndex()) {
      words.add("--no-index");
    }
    if (job.refresh() || job.inputs().hasLocalFolder()) {
      words.add("--refresh");
    }
    words.addAll(more);
    Map<String, String> variables = new HashMap<>(settings.forUv());
    variables.put("UV_COMPILE_BYTECODE", "0");
    return job.run(name(), words, variables);
  }
}
