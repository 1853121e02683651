package io.deployless.bundle.verify;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.bundle.Bundle;
import io.deployless.bundle.Folders;
import io.deployless.files.FileNames;
import io.deployless.shipped.Shipped;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A temporary folder in which copies of bundles are started, away from the project's files and from
 * the libraries, variables and credentials of this machine. It does not contain hostile code.
 */
final class Sandbox implements AutoCloseable {
  private static final int TIME_LIMIT_SECONDS = 120;
  private static final String SCRIPT = "start_bundle.py";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path python;
  private final Path folder;

  /** A bundle's report, and what it printed. */
  record Outcome(Started started, String printed) {}

  Sandbox(Path python) throws IOException {
    this.python = python;
    this.folder = Files.createTempDirectory("deployless-verify").toRealPath();
    Files.writeString(folder.resolve(SCRIPT), Shipped.text(Sandbox.class, SCRIPT));
  }

  /** Starts a bundle with exactly these variables. Several threads may call it at once. */
  Outcome start(Bundle bundle, List<Path> libraries, Map<String, String> variables)
      throws IOException {
    Path run = Files.createTempDirectory(folder, "run");
    Path task = run.resolve("task");
    Path report = run.resolve("report.json");
    Path log = run.resolve("log");
    copy(bundle, task);
    List<String> command = new ArrayList<>(List.of(python.toString(), "-I", "-S", "-X", "utf8"));
    Stream.concat(Stream.of(folder.resolve(SCRIPT), report, task), libraries.stream())
        .forEach(path -> command.add(path.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(task.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().clear();
    builder.environment().put("HOME", run.toString());
    builder.environment().put("LAMBDA_TASK_ROOT", task.toString());
    builder.environment().putAll(variables);
    Started started = await(builder.start(), report);
    return new Outcome(started, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
  }

  private static Started await(Process process, Path report) throws IOException {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS)) {
        return Started.failed("it was still starting after " + TIME_LIMIT_SECONDS + " seconds");
      }
      return Files.exists(report)
          ? JSON.readValue(report.toFile(), Started.class)
          : Started.failed("Python ended with exit code " + process.exitValue());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  private static void copy(Bundle bundle, Path task) throws IOException {
    for (Map.Entry<String, Bundle.Entry> entry : bundle.entries().entrySet()) {
      Path file = FileNames.resolve(task, entry.getKey());
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      try (InputStream in = entry.getValue().open()) {
        Files.copy(in, file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    Folders.delete(folder);
  }
}
