package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** A Python process that speaks the protocol of {@code channel.py}. */
final class Child implements AutoCloseable {
  private static final Duration GRACE = Duration.ofMillis(500);

  private final Process process;
  private final BlockingQueue<Optional<JsonNode>> answers = new LinkedBlockingQueue<>();
  private final Thread printer;
  private volatile Consumer<String> output;

  Child(Process process, Consumer<String> output) {
    this.process = process;
    this.output = output;
    Threads.start(
        () -> {
          read(process.getInputStream(), this::answer);
          answers.add(Optional.empty());
        });
    printer = Threads.start(() -> read(process.getErrorStream(), line -> this.output.accept(line)));
  }

  /** Sends what it prints from now on somewhere else. */
  void printTo(Consumer<String> lines) {
    output = lines;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Sends a message and waits, as {@link #receive} does. */
  Optional<JsonNode> ask(JsonNode message, Duration patience) throws TimeoutException {
    try {
      OutputStream in = process.getOutputStream();
      in.write(Json.bytes(message));
      in.write('\n');
      in.flush();
    } catch (IOException e) {
      return Optional.empty();
    }
    return receive(patience);
  }

  /** Its next message; empty if it has ended. */
  Optional<JsonNode> receive(Duration patience) throws TimeoutException {
    try {
      Optional<JsonNode> answer = answers.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
      if (answer == null) {
        throw new TimeoutException();
      }
      return answer;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  /** Ends it and all that it started, and passes on its last output. */
  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    // Unlike the process's own method, its handle's leaves the streams open to be read.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
      printer.join(GRACE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The interpreter's start-up files can print before the script takes over the stream. */
  private void answer(String line) {
    Optional<JsonNode> message = Json.parse(line).filter(JsonNode::isObject);
    if (message.isPresent()) {
      answers.add(message);
    } else {
      output.accept(line);
    }
  }

  private void read(InputStream stream, Consumer<String> lines) {
    try (BufferedReader reader =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lines.accept(line);
      }
    } catch (IOException e) {
      process.destroyForcibly();
    }
  }
}
