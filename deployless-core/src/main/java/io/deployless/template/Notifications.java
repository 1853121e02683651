package io.deployless.template;

import io.deployless.model.Document;
import io.deployless.model.EventSource;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which buckets notify which functions. S3 keeps this on the bucket, not on the function. */
final class Notifications {
  private record Subscription(Lambda lambda, EventSource.Uploads source) {}

  private final Map<String, List<Subscription>> byBucket = new HashMap<>();

  Notifications(Project project) {
    for (Lambda lambda : project.lambdas()) {
      for (EventSource source : lambda.events()) {
        if (source instanceof EventSource.Uploads uploads) {
          byBucket
              .computeIfAbsent(uploads.bucket().logicalId(), bucket -> new ArrayList<>())
              .add(new Subscription(lambda, uploads));
        }
      }
    }
  }

  static String permissionId(Lambda lambda, Resource.Bucket bucket) {
    return lambda.logicalId() + bucket.logicalId() + "Permission";
  }

  Set<String> buckets() {
    return byBucket.keySet();
  }

  /** The permissions that must exist first, since S3 tries each target when it is configured. */
  List<String> permissions(Resource.Bucket bucket) {
    return subscriptions(bucket).stream()
        .map(subscription -> permissionId(subscription.lambda(), bucket))
        .distinct()
        .toList();
  }

  /** A bucket's {@code NotificationConfiguration}. */
  Optional<Document> of(Resource.Bucket bucket) {
    List<Document> configurations = new ArrayList<>();
    for (Subscription subscription : subscriptions(bucket)) {
      List<Document> rules = new ArrayList<>();
      addRule("prefix", subscription.source().prefix(), rules);
      addRule("suffix", subscription.source().suffix(), rules);
      for (String event : subscription.source().events()) {
        Document.Builder configuration =
            Document.mapping()
                .put("Event", event)
                .put("Function", Cfn.target(subscription.lambda()));
        if (!rules.isEmpty()) {
          configuration.put(
              "Filter",
              Document.mapping().put("S3Key", Cfn.entry("Rules", Document.sequence(rules))));
        }
        configurations.add(configuration.build());
      }
    }
    return configurations.isEmpty()
        ? Optional.empty()
        : Optional.of(Cfn.entry("LambdaConfigurations", Document.sequence(configurations)).build());
  }

  private static void addRule(String name, String value, List<Document> rules) {
    if (!value.isEmpty()) {
      rules.add(Document.mapping().put("Name", name).put("Value", value).build());
    }
  }

  private List<Subscription> subscriptions(Resource.Bucket bucket) {
    return byBucket.getOrDefault(bucket.logicalId(), List.of());
  }
}
