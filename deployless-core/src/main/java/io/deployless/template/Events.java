package io.deployless.template;

import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.EventSource;
import io.deployless.model.Lambda;
import io.deployless.model.LogicalIds;
import io.deployless.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What calls one function, apart from the API. Queues and streams get plain mappings, because SAM's
 * own events for them grant access to every queue or stream in the account.
 */
final class Events {
  private final Lambda lambda;
  private final Addresses addresses;
  private final Stack stack;
  private final Document.Builder samEvents = Document.mapping();
  private final List<Permission> permissions = new ArrayList<>();
  private final Set<String> buckets = new HashSet<>();
  private final Map<String, Integer> namesTaken = new HashMap<>();

  /** Adds the plain resources to the stack. */
  Events(Lambda lambda, Addresses addresses, Stack stack) {
    this.lambda = lambda;
    this.addresses = addresses;
    this.stack = stack;
    if (lambda.role() instanceof Lambda.Cron cron) {
      Document.Builder schedule = Document.mapping().put("Schedule", cron.schedule());
      lambda.options().description().ifPresent(text -> schedule.put("Description", text));
      samEvent("Schedule", "Schedule", schedule);
    }
    lambda.events().forEach(this::add);
  }

  /** The function's {@code Events} property. */
  Document.Mapping samEvents() {
    return samEvents.build();
  }

  /** What the function's role needs to receive the events. */
  List<Permission> permissions() {
    return permissions;
  }

  private void add(EventSource source) {
    if (source instanceof EventSource.Messages messages) {
      messages(messages);
    } else if (source instanceof EventSource.Changes changes) {
      changes(changes);
    } else if (source instanceof EventSource.Uploads uploads) {
      uploads(uploads);
    } else if (source instanceof EventSource.Topic topic) {
      String[] arn = topic.arn().split(":", -1);
      Document.Builder properties = Document.mapping().put("Topic", topic.arn());
      if (arn.length > 3) {
        properties.put("Region", arn[3]);
      }
      topic.filterPolicy().ifPresent(policy -> properties.put("FilterPolicy", policy));
      samEvent(LogicalIds.pascal(arn[arn.length - 1]) + "Topic", "SNS", properties);
    } else if (source instanceof EventSource.Rule rule) {
      Document.Builder properties = Cfn.entry("Pattern", rule.pattern());
      rule.bus().ifPresent(bus -> properties.put("EventBusName", bus));
      samEvent("Rule", "EventBridgeRule", properties);
    }
  }

  private void messages(EventSource.Messages source) {
    String arn =
        source.resource().map(addresses::arn).orElseGet(() -> Cfn.literal(source.arn().orElse("")));
    permissions.add(Permission.of(Grants.POLL, arn));
    Document.Builder properties = mapping(arn, source.batching());
    source
        .maxConcurrency()
        .map(most -> Document.mapping().put("MaximumConcurrency", most))
        .ifPresent(scaling -> properties.put("ScalingConfig", scaling));
    addMapping(source, LogicalIds.pascal(arn.substring(arn.lastIndexOf(':') + 1)), properties);
  }

  private void changes(EventSource.Changes source) {
    String arn =
        source
            .resource()
            .map(table -> "${" + table.logicalId() + ".StreamArn}")
            .orElseGet(() -> Cfn.literal(source.arn().orElse("")));
    List<String> reads = List.of("DescribeStream", "GetRecords", "GetShardIterator", "ListStreams");
    permissions.add(Permission.of(Permission.actions("dynamodb", reads), arn));
    Document.Builder properties =
        mapping(arn, source.batching()).put("StartingPosition", source.startingPosition());
    source.retries().ifPresent(retries -> properties.put("MaximumRetryAttempts", retries));
    String[] parts = arn.split("/", -1);
    addMapping(source, LogicalIds.pascal(parts[Math.min(1, parts.length - 1)]), properties);
  }

  private Document.Builder mapping(String arn, EventSource.Batching batching) {
    Document.Builder properties =
        Cfn.entry("FunctionName", Cfn.target(lambda))
            .put("EventSourceArn", Cfn.sub(arn))
            .put("BatchSize", batching.size());
    if (batching.window() > 0) {
      properties.put("MaximumBatchingWindowInSeconds", batching.window());
    }
    if (batching.partialFailures()) {
      properties.put("FunctionResponseTypes", Document.texts(List.of("ReportBatchItemFailures")));
    }
    if (!batching.filters().isEmpty()) {
      List<Document.Mapping> filters =
          batching.filters().stream()
              .map(
                  filter -> Document.mapping().put("Pattern", DocumentJson.compact(filter)).build())
              .toList();
      properties.put("FilterCriteria", Cfn.entry("Filters", Document.sequence(filters)));
    }
    return properties;
  }

  private void addMapping(EventSource source, String nameInArn, Document.Builder properties) {
    String name = source.resource().map(Resource::logicalId).orElse(nameInArn);
    stack.add(
        lambda.logicalId() + unique(name + "Mapping"),
        Cfn.resource("AWS::Lambda::EventSourceMapping", properties),
        source.origin().span());
  }

  private void uploads(EventSource.Uploads source) {
    if (buckets.add(source.bucket().logicalId())) {
      Document.Builder properties =
          Cfn.entry("FunctionName", Cfn.target(lambda))
              .put("Action", "lambda:InvokeFunction")
              .put("Principal", "s3.amazonaws.com")
              .put("SourceAccount", Cfn.ref("AWS::AccountId"))
              .put("SourceArn", Cfn.sub(addresses.arn(source.bucket())));
      stack.add(
          Notifications.permissionId(lambda, source.bucket()),
          Cfn.resource("AWS::Lambda::Permission", properties),
          source.origin().span());
    }
  }

  private void samEvent(String name, String type, Document.Builder properties) {
    String event = unique(name);
    samEvents.put(event, Cfn.resource(type, properties));
    stack.reserve(lambda.logicalId() + event, lambda.source());
    stack.reserve(lambda.logicalId() + event + "Permission", lambda.source());
  }

  private String unique(String name) {
    int uses = namesTaken.merge(name, 1, Integer::sum);
    return uses == 1 ? name : name + uses;
  }
}
