package io.deployless.validation;

import io.deployless.model.EventSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rules for bucket notifications. S3 sends each event to at most one target. */
final class NotificationRules {
  private static final List<String> EVENTS =
      Stream.of(
              "ObjectCreated:*",
              "ObjectCreated:Put",
              "ObjectCreated:Post",
              "ObjectCreated:Copy",
              "ObjectCreated:CompleteMultipartUpload",
              "ObjectRemoved:*",
              "ObjectRemoved:Delete",
              "ObjectRemoved:DeleteMarkerCreated",
              "ObjectRestore:*",
              "ObjectRestore:Post",
              "ObjectRestore:Completed",
              "ObjectRestore:Delete",
              "ObjectTagging:*",
              "ObjectTagging:Put",
              "ObjectTagging:Delete",
              "ObjectAcl:Put",
              "LifecycleTransition",
              "LifecycleExpiration:*",
              "LifecycleExpiration:Delete",
              "LifecycleExpiration:DeleteMarkerCreated",
              "IntelligentTiering",
              "ReducedRedundancyLostObject",
              "Replication:*",
              "Replication:OperationFailedReplication",
              "Replication:OperationNotTracked",
              "Replication:OperationMissedThreshold",
              "Replication:OperationReplicatedAfterThreshold")
          .map(name -> "s3:" + name)
          .toList();
  private static final int LONGEST_KEY = 1024;

  private record Subscription(EventSource.Uploads source, String event) {
    boolean overlaps(Subscription other) {
      EventSource.Uploads theirs = other.source;
      return source.bucket().logicalId().equals(theirs.bucket().logicalId())
          && (covers(event, other.event) || covers(other.event, event))
          && (source.prefix().startsWith(theirs.prefix())
              || theirs.prefix().startsWith(source.prefix()))
          && (source.suffix().endsWith(theirs.suffix())
              || theirs.suffix().endsWith(source.suffix()));
    }

    private static boolean covers(String wide, String event) {
      return wide.endsWith("*")
          ? event.startsWith(wide.substring(0, wide.length() - 1))
          : wide.equals(event);
    }
  }

  private final List<Subscription> seen = new ArrayList<>();

  /** Checks a source by itself, and against those that were checked before it. */
  void check(EventSource.Uploads source, Checks checks) {
    String bucket = Checks.quote(source.bucket().name());
    checks.require(
        !source.bucket().existing(),
        "bucket",
        "CloudFormation cannot add notifications to the existing bucket " + bucket,
        "have the bucket send its events to EventBridge, and use dpl.EventBridgeEvent");
    checks.require(
        !source.events().isEmpty(),
        "events",
        "events is empty",
        "leave it out for s3:ObjectCreated:*");
    checks.text("prefix", source.prefix(), LONGEST_KEY);
    checks.text("suffix", source.suffix(), LONGEST_KEY);
    for (String event : source.events()) {
      if (checks.oneOf("events", event, EVENTS)) {
        Subscription added = new Subscription(source, event);
        seen.stream()
            .filter(added::overlaps)
            .findFirst()
            .ifPresent(
                earlier ->
                    checks.report(
                        "bucket",
                        "two notifications of the bucket "
                            + bucket
                            + " match the same event, which S3 refuses",
                        "give them prefixes or suffixes that do not overlap",
                        earlier.source().origin().span(),
                        "the other is here"));
        seen.add(added);
      }
    }
  }
}
