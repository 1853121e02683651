package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** A program to run to its end, with no input. */
record Command(List<String> words, Path directory, Map<String, String> variables) {

  /** Whether the program succeeded, and the lines of both of its streams. */
  record Result(boolean succeeded, List<String> lines) {}

  Result run() throws IOException {
    return run(line -> {});
  }

  /** Passes on each line as it is printed. An interrupt ends the program and its children. */
  Result run(Consumer<String> listener) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(directory.toFile()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(variables);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      FutureTask<List<String>> reading = new FutureTask<>(() -> read(process, listener));
      Thread reader = new Thread(reading, "deployless-output");
      reader.setDaemon(true);
      reader.start();
      List<String> lines = reading.get();
      return new Result(process.waitFor() == 0, lines);
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the build was interrupted");
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
      }
    }
  }

  private static List<String> read(Process process, Consumer<String> listener) throws IOException {
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      return reader.lines().filter(line -> !line.isBlank()).peek(listener).toList();
    }
  }
}
