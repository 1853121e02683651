package io.deployless.model;

import java.util.List;
import java.util.Optional;

/**
 * Something that calls a standalone function. The template gives the function what it needs to
 * receive the events, so a source takes no {@link Grant}.
 */
public sealed interface EventSource {
  /** The call that declares it, with a part for each argument. */
  Origin origin();

  /** The declared resource that the events come from, if they come from one. */
  default Optional<Resource> resource() {
    return Optional.empty();
  }

  /**
   * How Lambda collects records from a queue or a stream.
   *
   * @param window seconds to wait for a full batch
   * @param partialFailures whether the handler may report single records as failed
   * @param filters patterns, one of which a record must match
   */
  record Batching(int size, int window, boolean partialFailures, List<Document> filters) {}

  /** Messages of an SQS queue: a declared one, or else the one with this ARN. */
  record Messages(
      Optional<Resource> resource,
      Optional<String> arn,
      Batching batching,
      Optional<Integer> maxConcurrency,
      Origin origin)
      implements EventSource {}

  /** Records of a DynamoDB stream: a declared table's, or else the one with this ARN. */
  record Changes(
      Optional<Resource> resource,
      Optional<String> arn,
      Batching batching,
      String startingPosition,
      Optional<Integer> retries,
      Origin origin)
      implements EventSource {}

  /** Notifications of a bucket, for events such as {@code s3:ObjectCreated:*}. */
  record Uploads(
      Resource.Bucket bucket, List<String> events, String prefix, String suffix, Origin origin)
      implements EventSource {
    @Override
    public Optional<Resource> resource() {
      return Optional.of(bucket);
    }
  }

  /** Messages of an SNS topic. */
  record Topic(String arn, Optional<Document> filterPolicy, Origin origin) implements EventSource {}

  /** EventBridge events that match a pattern. */
  record Rule(Document pattern, Optional<String> bus, Origin origin) implements EventSource {}
}
