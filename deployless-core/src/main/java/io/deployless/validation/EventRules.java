package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.EventSource;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for the event sources of standalone functions. */
final class EventRules {
  private static final String PLACE = ":[a-z0-9-]+:[0-9]+:";
  private static final int LARGEST_BATCH = 10_000;
  private static final int SMALL_BATCH = 10;
  private static final int FILTER_QUOTA = 5;
  private static final int LONGEST_PATTERN = 4096;

  private final Lambda lambda;
  private final Findings findings;
  private final Set<String> origins = new HashSet<>();

  private EventRules(Lambda lambda, Findings findings) {
    this.lambda = lambda;
    this.findings = findings;
  }

  static void check(Project project, Findings findings) {
    NotificationRules notifications = new NotificationRules();
    for (Lambda lambda : project.lambdas()) {
      EventRules rules = new EventRules(lambda, findings);
      for (EventSource source : lambda.events()) {
        Checks checks = findings.on(source.origin(), Code.E54);
        if (source instanceof EventSource.Messages messages) {
          rules.messages(messages, checks);
        } else if (source instanceof EventSource.Changes changes) {
          rules.changes(changes, checks);
        } else if (source instanceof EventSource.Uploads uploads) {
          notifications.check(uploads, checks);
        } else if (source instanceof EventSource.Topic topic) {
          rules.topic(topic, checks);
        } else if (source instanceof EventSource.Rule rule) {
          pattern(checks, "pattern", rule.pattern());
          checks.complete("pattern", rule.pattern());
          rule.bus()
              .ifPresent(
                  bus ->
                      checks.form(
                          "bus",
                          bus,
                          Pattern.compile(
                              "(?:arn:aws[a-z-]*:events" + PLACE + "event-bus/)?[\\w./-]{1,256}"),
                          "the name or ARN of an event bus"));
        }
      }
    }
  }

  private void messages(EventSource.Messages source, Checks checks) {
    source.arn().ifPresent(arn -> arn(checks, "queue", arn, "sqs", "[\\w-]+(?:\\.fifo)?", "NAME"));
    once(checks, "queue", source, source.arn());
    EventSource.Batching batching = source.batching();
    batching(batching, checks);
    Resource.Queue queue = source.resource().map(Resource.Queue.class::cast).orElse(null);
    if (queue == null ? source.arn().orElse("").endsWith(".fifo") : queue.fifo()) {
      checks.require(
          batching.size() <= SMALL_BATCH,
          "batch_size",
          "a batch of a FIFO queue holds at most 10 messages",
          "lower batch_size");
      checks.require(
          batching.window() == 0,
          "batch_window",
          "a FIFO queue cannot have a batch window",
          "remove batch_window");
    } else {
      checks.require(
          batching.size() <= SMALL_BATCH || batching.window() != 0,
          "batch_size",
          "a batch of more than 10 messages needs a batch window",
          "pass batch_window=1 or more");
    }
    source.maxConcurrency().ifPresent(most -> checks.range("max_concurrency", most, 2, 1000));
    int timeout = lambda.options().timeout();
    if (queue != null
        && !queue.existing()
        && queue.visibilityTimeout() < timeout
        && timeout <= LambdaLimits.LONGEST_TIMEOUT
        && findings.on(queue.origin(), Code.E00).passed("visibility_timeout")) {
      checks.report(
          "queue",
          "the queue hides a message for "
              + queue.visibilityTimeout()
              + " s, less than the function's timeout of "
              + timeout
              + " s",
          "raise visibility_timeout; AWS advises six times the timeout, " + 6 * timeout,
          queue.origin().at("visibility_timeout"),
          "the queue is declared here");
    }
  }

  private void changes(EventSource.Changes source, Checks checks) {
    source
        .arn()
        .ifPresent(
            arn ->
                arn(
                    checks,
                    "table",
                    arn,
                    "dynamodb",
                    "table/[\\w.-]+/stream/[\\w.:-]+",
                    "table/NAME/stream/LABEL"));
    if (source.resource().orElse(null) instanceof Resource.Table table) {
      checks.require(
          !table.existing(),
          "table",
          "the stream of the existing table "
              + Checks.quote(table.name())
              + " is not known to the stack",
          "pass the stream's ARN in place of the table");
      checks.require(
          table.stream().isPresent(),
          "table",
          "the table " + Checks.quote(table.name()) + " has no stream",
          "pass stream=\"NEW_AND_OLD_IMAGES\" to dpl.DynamoDB");
    }
    once(checks, "table", source, source.arn());
    batching(source.batching(), checks);
    checks.oneOf("starting_position", source.startingPosition(), List.of("TRIM_HORIZON", "LATEST"));
    source.retries().ifPresent(retries -> checks.range("retries", retries, -1, 10_000));
  }

  private void topic(EventSource.Topic source, Checks checks) {
    checks.require(
        !source.arn().endsWith(".fifo"),
        "topic_arn",
        "a FIFO topic cannot call a function",
        "subscribe a queue to the topic, and use dpl.SQSEvent");
    arn(checks, "topic_arn", source.arn(), "sns", "[\\w-]+", "NAME");
    once(checks, "topic_arn", source, Optional.of(source.arn()));
    if (source.filterPolicy().isPresent()) {
      pattern(checks, "filter_policy", source.filterPolicy().get());
      checks.complete("filter_policy", source.filterPolicy().get());
    }
  }

  private void once(Checks checks, String part, EventSource source, Optional<String> arn) {
    String origin = source.resource().map(Resource::logicalId).or(() -> arn).orElseThrow();
    checks.require(
        origins.add(origin),
        part,
        "the function already has this source of events",
        "merge the two, with a list of filters if they differ");
  }

  private static void arn(
      Checks checks, String part, String arn, String service, String rest, String example) {
    checks.form(
        part,
        arn,
        Pattern.compile("arn:aws[a-z-]*:" + service + PLACE + rest),
        "an ARN of the form arn:aws:" + service + ":REGION:ACCOUNT:" + example);
  }

  private static void batching(EventSource.Batching batching, Checks checks) {
    checks.range("batch_size", batching.size(), 1, LARGEST_BATCH);
    checks.range("batch_window", batching.window(), 0, 300);
    int count = batching.filters().size();
    checks
        .as(count > 2 * FILTER_QUOTA ? Code.E51 : Code.W09)
        .require(
            count <= FILTER_QUOTA,
            "filters",
            "the source has " + count + " filters; Lambda allows 5, or 10 on request",
            "merge filters: a list in a pattern matches any of its values");
    for (int i = 0; i < count; i++) {
      Document filter = batching.filters().get(i);
      pattern(checks, "filters." + i, filter);
      checks.require(
          !holdsReference(filter),
          "filters." + i,
          "a filter cannot refer to a resource",
          "write the value out");
    }
  }

  private static void pattern(Checks checks, String part, Document pattern) {
    checks.text(part, DocumentJson.compact(pattern), LONGEST_PATTERN);
    leaves(checks, part, pattern);
  }

  /** Each field of a pattern is a list of what matches, or else holds more fields. */
  private static void leaves(Checks checks, String part, Document pattern) {
    if (pattern instanceof Document.Mapping fields && !fields.isIntrinsic()) {
      checks.require(
          !fields.entries().isEmpty(), part, part + " is empty", "name a field to match");
      fields.entries().forEach((name, value) -> leaves(checks, part + "." + name, value));
    } else {
      checks.require(
          pattern instanceof Document.Sequence list && !list.items().isEmpty(),
          part,
          part + " is not a list of values to match",
          "put the value in a list, like [\"created\"]");
    }
  }

  private static boolean holdsReference(Document document) {
    if (document instanceof Document.Sequence list) {
      return list.items().stream().anyMatch(Document::isIntrinsic);
    }
    return document instanceof Document.Mapping mapping
        && mapping.entries().values().stream().anyMatch(EventRules::holdsReference);
  }
}
