package io.deployless.bundle.pack;

import io.deployless.bundle.Folders;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds interpreters: on the path, then among those that pyenv, uv and Windows' launcher keep. */
final class Pythons {
  private static final List<String> VERSIONS =
      List.of("3.14", "3.13", "3.12", "3.11", "3.10", "3.9");

  private final Host host;
  private final Cache cache;
  private final Map<List<String>, Optional<Python>> probed = new HashMap<>();

  Pythons(Host host, Cache cache) {
    this.host = host;
    this.cache = cache;
  }

  /** An interpreter of exactly this version. */
  Optional<Python> exactly(String version) {
    return first(candidates(version), python -> python.version().equals(version));
  }

  /** A wanted interpreter, of this version if there is one. */
  Optional<Python> nearest(String version, Predicate<Python> wanted) {
    return first(candidates(version), wanted.and(python -> python.version().equals(version)))
        .or(() -> first(onPath("python3", "python"), wanted))
        .or(
            () ->
                VERSIONS.stream()
                    .flatMap(other -> first(candidates(other), wanted).stream())
                    .findFirst());
  }

  private Optional<Python> first(List<Supplier<List<String>>> commands, Predicate<Python> wanted) {
    for (Supplier<List<String>> command : commands) {
      Optional<Python> found = probe(command.get()).filter(wanted);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Commands that may start this version, the quick ones first: a shim is a slow shell script. */
  private List<Supplier<List<String>>> candidates(String version) {
    List<Supplier<List<String>>> commands = new ArrayList<>();
    host.programs("python" + version).stream()
        .filter(program -> !String.valueOf(program.getParent()).endsWith("shims"))
        .forEach(program -> commands.add(() -> List.of(program.toString())));
    commands.addAll(inPyenv(version));
    commands.addAll(onPath("python" + version, "python3", "python"));
    host.programs("py").forEach(py -> commands.add(() -> List.of(py.toString(), "-" + version)));
    host.programs("uv").stream().limit(1).forEach(uv -> commands.add(() -> inUv(uv, version)));
    return commands;
  }

  private List<Supplier<List<String>>> onPath(String... names) {
    return Stream.of(names)
        .flatMap(name -> host.programs(name).stream())
        .<Supplier<List<String>>>map(program -> () -> List.of(program.toString()))
        .toList();
  }

  private List<Supplier<List<String>>> inPyenv(String version) {
    Path root = host.folder("PYENV_ROOT", Host.WINDOWS ? ".pyenv/pyenv-win" : ".pyenv");
    try {
      return Folders.list(root.resolve("versions")).stream()
          .filter(folder -> String.valueOf(folder.getFileName()).startsWith(version + "."))
          .sorted(Comparator.reverseOrder())
          .map(folder -> folder.resolve(Host.WINDOWS ? "python.exe" : "bin/python"))
          .<Supplier<List<String>>>map(program -> () -> List.of(program.toString()))
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private List<String> inUv(Path uv, String version) {
    List<String> lines =
        output(List.of(uv.toString(), "python", "find", "--no-project", "--offline", version));
    return lines.isEmpty() ? lines : lines.subList(lines.size() - 1, lines.size());
  }

  private synchronized Optional<Python> probe(List<String> command) {
    return command.isEmpty() ? Optional.empty() : probed.computeIfAbsent(command, this::ask);
  }

  private Optional<Python> ask(List<String> command) {
    try {
      List<String> lines = new ArrayList<>();
      cache.withScratch(
          scratch -> {
            List<String> words = new ArrayList<>(command);
            words.addAll(List.of("-E", "-B", Script.PROBE.copyTo(scratch).toString()));
            lines.addAll(output(words));
          });
      int at = lines.indexOf("cpython");
      return at < 0 || lines.size() < at + 5
          ? Optional.empty()
          : Optional.of(
              new Python(
                  Path.of(lines.get(at + 1)),
                  lines.get(at + 2),
                  lines.get(at + 3),
                  Boolean.parseBoolean(lines.get(at + 4))));
    } catch (InvalidPathException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw cache.failure(e);
    }
  }

  /** What a command prints; nothing if it fails, as a shim of a version that is not active does. */
  private List<String> output(List<String> words) {
    try {
      Command.Result result = new Command(words, Path.of("."), host.variables()).run();
      return result.succeeded() ? result.lines() : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }
}
