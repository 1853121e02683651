package io.deployless.deploy.function;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Backoff;
import io.deployless.deploy.account.Concurrently;
import io.deployless.deploy.account.Failures;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.progress.Progress;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import software.amazon.awssdk.core.exception.AbortedException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.cloudwatchlogs.model.FilteredLogEvent;
import software.amazon.awssdk.services.cloudwatchlogs.model.ResourceNotFoundException;

/** Prints the log events of some functions, merged by time, each once. */
public final class LogTail {
  /** Events arrive late and out of order, so each poll looks back this far. */
  private static final long OVERLAP_MILLIS = 60_000;

  private final Aws aws;
  private final List<DeployedFunction> functions;
  private final Progress progress;
  private final Map<String, Long> recent = new HashMap<>();
  private long from;

  public LogTail(Aws aws, List<DeployedFunction> functions, Instant since, Progress progress) {
    this.aws = aws;
    this.functions = functions;
    this.progress = progress;
    this.from = Math.max(0, since.toEpochMilli());
  }

  /** The next event of one function, and those after it, which are fetched page by page. */
  private record Head(
      DeployedFunction function, FilteredLogEvent event, Iterator<FilteredLogEvent> rest) {}

  /** Prints what is new, and returns the number of events. */
  public int poll() {
    long next = Math.max(from, System.currentTimeMillis() - OVERLAP_MILLIS);
    PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparing((Head head) -> head.event.timestamp()));
    Concurrently.map(functions, this::first).forEach(head -> head.ifPresent(heads::add));
    int count = 0;
    for (Head head = heads.poll(); head != null; head = heads.poll()) {
      FilteredLogEvent event = head.event;
      String id = head.function.logicalId() + "/" + event.eventId();
      if (!recent.containsKey(id)) {
        count++;
        show(head.function, event);
      }
      if (event.timestamp() >= next) {
        recent.put(id, event.timestamp());
      }
      advance(head.function, head.rest).ifPresent(heads::add);
    }
    from = next;
    recent.values().removeIf(time -> time < next);
    return count;
  }

  /** Polls until the thread is interrupted. */
  public void follow() {
    Backoff backoff = new Backoff();
    try {
      while (true) {
        backoff.pause();
        pollPatiently();
      }
    } catch (DeploylessException | AbortedException e) {
      if (!Thread.currentThread().isInterrupted()) {
        throw e;
      }
    }
  }

  private void pollPatiently() {
    try {
      poll();
    } catch (SdkException e) {
      if (!Failures.isPassing(e)) {
        throw e;
      }
      progress.status("Trying again, as " + Failures.explain(e, aws.redactor()).message());
    }
  }

  private Optional<Head> first(DeployedFunction function) {
    try {
      return advance(
          function,
          aws.logs()
              .filterLogEventsPaginator(
                  filter -> filter.logGroupName(function.logGroup()).startTime(from))
              .events()
              .iterator());
    } catch (ResourceNotFoundException neverCalled) {
      return Optional.empty();
    }
  }

  private static Optional<Head> advance(
      DeployedFunction function, Iterator<FilteredLogEvent> events) {
    return events.hasNext()
        ? Optional.of(new Head(function, events.next(), events))
        : Optional.empty();
  }

  private void show(DeployedFunction function, FilteredLogEvent event) {
    String text = aws.redactor().clean(event.message()).stripTrailing();
    progress.output(function.logicalId(), Instant.ofEpochMilli(event.timestamp()) + " " + text);
  }
}
