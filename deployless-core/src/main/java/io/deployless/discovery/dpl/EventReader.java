package io.deployless.discovery.dpl;

import io.deployless.model.Document;
import io.deployless.model.EventSource;
import io.deployless.model.Origin;
import io.deployless.model.Resource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads the arguments of an event class. Each source is made once evaluation has ended. */
final class EventReader {
  private final Arguments arguments;
  private final Registry registry;

  EventReader(Arguments arguments, Registry registry) {
    this.arguments = arguments;
    this.registry = registry;
  }

  Optional<Supplier<EventSource>> messages() {
    Given queue = arguments.required("queue");
    Optional<String> arn = queue.value().text();
    Optional<Resource.Queue> declared =
        arn.isPresent()
            ? Optional.empty()
            : resource(queue, Resource.Queue.class, "a dpl.SQS or an ARN");
    EventSource.Batching batching = batching(10);
    Optional<Integer> concurrency = arguments.get("max_concurrency").integer();
    Origin origin = arguments.origin();
    return madeIf(
        arn.isPresent() || declared.isPresent(),
        () ->
            new EventSource.Messages(
                declared.map(registry::canonical), arn, batching, concurrency, origin));
  }

  Optional<Supplier<EventSource>> changes() {
    Given table = arguments.required("table");
    Optional<String> arn = table.value().text();
    Optional<Resource.Table> declared =
        arn.isPresent()
            ? Optional.empty()
            : resource(table, Resource.Table.class, "a dpl.DynamoDB or a stream's ARN");
    EventSource.Batching batching = batching(100);
    String position = arguments.get("starting_position").text().orElse("TRIM_HORIZON");
    Optional<Integer> retries = arguments.get("retries").integer();
    Origin origin = arguments.origin();
    return madeIf(
        arn.isPresent() || declared.isPresent(),
        () ->
            new EventSource.Changes(
                declared.map(registry::canonical), arn, batching, position, retries, origin));
  }

  Optional<Supplier<EventSource>> uploads() {
    Optional<Resource.Bucket> declared =
        resource(arguments.required("bucket"), Resource.Bucket.class, "a dpl.S3");
    Given given = arguments.get("events");
    List<String> events =
        given.isAbsent()
            ? List.of("s3:ObjectCreated:*")
            : given.value().text().map(List::of).orElseGet(given::texts);
    String prefix = arguments.get("prefix").text().orElse("");
    String suffix = arguments.get("suffix").text().orElse("");
    Origin origin = arguments.origin();
    return declared.map(
        bucket ->
            () ->
                new EventSource.Uploads(
                    (Resource.Bucket) registry.canonical(bucket), events, prefix, suffix, origin));
  }

  Optional<Supplier<EventSource>> topic() {
    Optional<String> arn = arguments.required("topic_arn").text();
    Optional<Document> policy = pattern(arguments.get("filter_policy"));
    Origin origin = arguments.origin();
    return arn.map(topic -> () -> new EventSource.Topic(topic, policy, origin));
  }

  Optional<Supplier<EventSource>> rule() {
    Optional<Document> pattern = pattern(arguments.required("pattern"));
    Optional<String> bus = arguments.get("bus").text();
    Origin origin = arguments.origin();
    return pattern.map(found -> () -> new EventSource.Rule(found, bus, origin));
  }

  private EventSource.Batching batching(int defaultSize) {
    return new EventSource.Batching(
        arguments.get("batch_size").integer().orElse(defaultSize),
        arguments.get("batch_window").integer().orElse(0),
        arguments.get("partial_failures").flag().orElse(true),
        arguments.get("filters").items().stream()
            .flatMap(item -> pattern(item.present()).stream())
            .toList());
  }

  private static Optional<Document> pattern(Given given) {
    return given.isDict() ? given.document() : given.expected("a dict");
  }

  private static <T extends Resource> Optional<T> resource(
      Given given, Class<T> kind, String what) {
    if (given.value() instanceof ResourceObject object
        && object.resource().map(kind::isInstance).orElse(true)) {
      return object.resource().map(kind::cast);
    }
    return given.expected(what);
  }

  private static Optional<Supplier<EventSource>> madeIf(
      boolean valid, Supplier<EventSource> source) {
    return valid ? Optional.of(source) : Optional.empty();
  }
}
