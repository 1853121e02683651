package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deployless.progress.Progress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * One process for each function that has been called, which takes one event at a time. A spare
 * interpreter waits with the framework imported, so that a new process answers quickly.
 */
final class Workers {
  /** Lambda's limit on an event and on a result. */
  static final int PAYLOAD_LIMIT = 6 * 1024 * 1024 + 100;

  private static final Duration TIME_TO_START = Duration.ofMinutes(2);

  /** Lets the process print where it was when its time ran out. */
  private static final Duration OVERTIME = Duration.ofMillis(200);

  private final Launcher launcher;
  private final Progress progress;
  private final Map<String, Slot> slots = new ConcurrentHashMap<>();
  private final Map<Interpreter, Child> spares = new ConcurrentHashMap<>();

  private record Running(Program program, Child child) {}

  private static final class Slot {
    final ReentrantLock lock = new ReentrantLock(true);
    Optional<Running> running = Optional.empty();

    void stop() {
      running.ifPresent(old -> old.child().close());
      running = Optional.empty();
    }
  }

  Workers(Launcher launcher, Progress progress) {
    this.launcher = launcher;
    this.progress = progress;
  }

  /** Stops the idle processes that a release has outdated. A busy one goes at its next call. */
  void adopt(Release release) {
    slots.forEach(
        (name, slot) -> {
          if (slot.lock.tryLock()) {
            try {
              if (!slot.running.map(Running::program).equals(programOf(release, name))) {
                slot.stop();
              }
            } finally {
              slot.lock.unlock();
            }
          }
        });
    Set<Interpreter> needed = new HashSet<>();
    release.programs().values().forEach(program -> needed.add(program.interpreter()));
    for (Interpreter interpreter : List.copyOf(spares.keySet())) {
      if (!needed.contains(interpreter)) {
        Optional.ofNullable(spares.remove(interpreter)).ifPresent(Child::close);
      }
    }
    release.programs().values().stream().findFirst().ifPresent(this::keepSpare);
  }

  Outcome invoke(Program program, String requestId, JsonNode event) {
    Slot slot = slots.computeIfAbsent(program.name(), name -> new Slot());
    slot.lock.lock();
    try {
      if (slot.running
          .filter(old -> old.program().equals(program) && old.child().isAlive())
          .isPresent()) {
        return call(slot, requestId, event);
      }
      Outcome outcome = start(slot, program).orElseGet(() -> call(slot, requestId, event));
      keepSpare(program);
      return outcome;
    } finally {
      slot.lock.unlock();
    }
  }

  private static Optional<Program> programOf(Release release, String function) {
    return Optional.ofNullable(release.programs().get(function));
  }

  /** Empty if the function has loaded, and otherwise why not. */
  private Optional<Outcome> start(Slot slot, Program program) {
    slot.stop();
    Child child =
        Optional.ofNullable(spares.remove(program.interpreter()))
            .filter(Child::isAlive)
            .orElseGet(() -> launch(program));
    child.printTo(line -> progress.output(program.name(), line));
    slot.running = Optional.of(new Running(program, child));
    ObjectNode function =
        Json.object().put("folder", program.folder().toString()).put("timeout", program.timeout());
    function.set("sources", Json.of(program.sources().stream().map(Path::toString).toList()));
    function.set("variables", Json.of(program.variables()));
    if (exchange(slot, function, TIME_TO_START) instanceof Outcome.Failed failed) {
      slot.stop();
      return Optional.of(failed);
    }
    return Optional.empty();
  }

  private Outcome call(Slot slot, String requestId, JsonNode event) {
    int timeout = slot.running.orElseThrow().program().timeout();
    JsonNode call = Json.object().put("id", requestId).set("event", event);
    Outcome outcome = exchange(slot, call, Duration.ofSeconds(timeout));
    if (outcome instanceof Outcome.Returned returned
        && returned.json().getBytes(StandardCharsets.UTF_8).length > PAYLOAD_LIMIT) {
      return new Outcome.Failed("Function.ResponseSizeTooLarge", "The result is over 6 MB");
    }
    return outcome;
  }

  private static Outcome exchange(Slot slot, JsonNode message, Duration limit) {
    Optional<JsonNode> answer;
    try {
      answer = slot.running.orElseThrow().child().ask(message, limit.plus(OVERTIME));
    } catch (TimeoutException e) {
      slot.stop();
      return new Outcome.Failed(
          "Sandbox.Timedout", "Task timed out after " + limit.toSeconds() + " seconds");
    }
    if (answer.isEmpty()) {
      slot.stop();
      return new Outcome.Failed("Runtime.ExitError", "The function's process ended");
    }
    JsonNode fields = answer.get();
    return fields.has("errorType")
        ? new Outcome.Failed(fields.get("errorType").asText(), fields.path("errorMessage").asText())
        : new Outcome.Returned(fields.path("result").asText());
  }

  private void keepSpare(Program like) {
    spares.computeIfAbsent(like.interpreter(), interpreter -> launch(like));
  }

  private Child launch(Program program) {
    return launcher.start(
        program.interpreter(),
        "worker",
        program.framework(),
        line -> progress.output("python", line));
  }
}
