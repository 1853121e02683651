package io.deployless.deploy.stack;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Backoff;
import io.deployless.deploy.account.Failures;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.progress.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.cloudformation.model.CloudFormationException;
import software.amazon.awssdk.services.cloudformation.model.Stack;
import software.amazon.awssdk.services.cloudformation.model.StackEvent;

/** Follows one operation on a stack, and shows its events as they come. */
public final class StackWatch {
  private static final int PATIENCE = 8;
  private static final Set<String> STARTS =
      Set.of(
          "CREATE_IN_PROGRESS", "UPDATE_IN_PROGRESS", "DELETE_IN_PROGRESS", "IMPORT_IN_PROGRESS");

  /**
   * How an operation ended.
   *
   * @param failures in the order in which they happened, without those that others caused
   */
  public record Outcome(String status, List<Failure> failures) {
    /** Fails with E66 and the first cause, unless the stack has reached one of these states. */
    public void require(String stack, String... states) {
      if (!List.of(states).contains(status)) {
        throw new DeploylessException(
            Code.E66,
            Failures.PROJECT,
            failures.stream().findFirst().map(first -> first + "\n  ").orElse("")
                + "the stack "
                + stack
                + " is now "
                + status,
            "correct that, and run the goal again");
      }
    }
  }

  /** Why one resource, or the stack itself, failed. */
  public record Failure(String logicalId, String type, String reason) {
    @Override
    public String toString() {
      return logicalId + " (" + type + ") failed: " + reason;
    }
  }

  private final Aws aws;
  private final String stackId;
  private final Progress progress;
  private final Set<String> seen = new HashSet<>();
  private final List<StackEvent> events = new ArrayList<>();

  private StackWatch(Aws aws, String stackId, Progress progress) {
    this.aws = aws;
    this.stackId = stackId;
    this.progress = progress;
  }

  /** Starts an operation and follows it to its end. */
  public static Outcome run(Aws aws, String stackId, Progress progress, Runnable start) {
    StackWatch watch = new StackWatch(aws, stackId, progress);
    aws.cloudFormation()
        .describeStackEvents(get -> get.stackName(stackId))
        .stackEvents()
        .forEach(event -> watch.seen.add(event.eventId()));
    start.run();
    return watch.follow();
  }

  /** Follows an operation that something else started. */
  public static Outcome join(Aws aws, DeployedStack stack, Progress progress) {
    return new StackWatch(aws, stack.id(), progress).follow();
  }

  /** What failed first in the stack's latest operation. */
  public static Optional<Failure> lastFailure(Aws aws, DeployedStack stack) {
    StackWatch watch = new StackWatch(aws, stack.id(), Progress.SILENT);
    watch.poll();
    return watch.failures().stream().findFirst();
  }

  private Outcome follow() {
    Backoff backoff = new Backoff();
    int errors = 0;
    int quiet = 0;
    for (; ; backoff.pause()) {
      try {
        Optional<Stack> stack = DeployedStack.describe(aws, stackId);
        poll();
        errors = 0;
        if (stack.isEmpty()) {
          return new Outcome("DELETE_COMPLETE", failures());
        }
        // Until the operation's own last event is here, the status may be that of the one before.
        String status = stack.get().stackStatusAsString();
        if (!DeployedStack.isBusy(status) && (hasEnded(status) || ++quiet > PATIENCE)) {
          return new Outcome(status, failures());
        }
      } catch (SdkException e) {
        if (!Failures.isPassing(e) || ++errors > PATIENCE) {
          Diagnostic cause = Failures.explain(e, aws.redactor());
          throw new DeploylessException(
              cause.code(),
              cause.span(),
              cause.message() + "; CloudFormation carries on with the stack",
              cause.fix());
        }
        progress.detail("Could not read the stack's events; trying again");
      }
    }
  }

  private boolean hasEnded(String status) {
    return events.stream()
        .filter(StackWatch::isOfStack)
        .reduce((first, second) -> second)
        .filter(last -> status.equals(last.resourceStatusAsString()))
        .isPresent();
  }

  /** Pages back from the newest event to one already seen, or to the start of the operation. */
  private void poll() {
    Deque<StackEvent> fresh = new ArrayDeque<>();
    boolean joining = seen.isEmpty();
    try {
      for (StackEvent event :
          aws.cloudFormation()
              .describeStackEventsPaginator(get -> get.stackName(stackId))
              .stackEvents()) {
        if (seen.contains(event.eventId())) {
          break;
        }
        fresh.addFirst(event);
        if (joining && isOfStack(event) && STARTS.contains(event.resourceStatusAsString())) {
          break;
        }
      }
    } catch (CloudFormationException e) {
      if (!Failures.isAbsence(e)) {
        throw e;
      }
    }
    for (StackEvent event : fresh) {
      seen.add(event.eventId());
      events.add(event);
      show(event);
    }
  }

  private void show(StackEvent event) {
    String status = String.valueOf(event.resourceStatusAsString());
    String line =
        String.format(
                Locale.ROOT, "  %-20s %s  %s", status, event.logicalResourceId(), reason(event))
            .stripTrailing();
    if (status.endsWith("_IN_PROGRESS") && !isOfStack(event)) {
      progress.detail(line);
    } else {
      progress.status(line);
    }
  }

  private List<Failure> failures() {
    return events.stream()
        .filter(
            event ->
                String.valueOf(event.resourceStatusAsString())
                    .matches(".*_FAILED|.*ROLLBACK_IN_PROGRESS"))
        .filter(
            event ->
                !reason(event).isEmpty() && !reason(event).matches("Resource \\w+ cancell?ed.*"))
        .map(event -> new Failure(event.logicalResourceId(), event.resourceType(), reason(event)))
        .toList();
  }

  private String reason(StackEvent event) {
    return aws.redactor().clean(event.resourceStatusReason());
  }

  private static boolean isOfStack(StackEvent event) {
    return Objects.equals(event.logicalResourceId(), event.stackName())
        && "AWS::CloudFormation::Stack".equals(event.resourceType());
  }
}
