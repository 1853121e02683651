package io.deployless.template;

import io.deployless.model.Document;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables, buckets, queues, keys and parameters that the stack creates. */
final class DataResources {
  /** The longest that SQS keeps a message: 14 days, in seconds. */
  static final int DEAD_LETTER_RETENTION = 1_209_600;

  private static final int DEFAULT_CAPACITY = 5;

  private final Settings settings;
  private final Notifications notifications;
  private final Stack stack;

  DataResources(Settings settings, Notifications notifications, Stack stack) {
    this.settings = settings;
    this.notifications = notifications;
    this.stack = stack;
  }

  void add(Resource resource) {
    if (resource.existing()) {
      return;
    }
    if (resource instanceof Resource.Table table) {
      table(table);
    } else if (resource instanceof Resource.Bucket bucket) {
      bucket(bucket);
    } else if (resource instanceof Resource.Queue queue) {
      queue(queue);
    } else if (resource instanceof Resource.Key key) {
      key(key);
    } else if (resource instanceof Resource.Parameter parameter) {
      parameter(parameter);
    }
  }

  private void table(Resource.Table table) {
    Map<String, Document> attributes = new LinkedHashMap<>();
    Document keys = keySchema(table.partitionKey(), table.sortKey(), attributes);
    List<Document> indexes = new ArrayList<>();
    for (Resource.Table.Index index : table.indexes()) {
      Document.Builder projection = Document.mapping().put("ProjectionType", index.projection());
      if (index.projection().equals("INCLUDE")) {
        projection.put("NonKeyAttributes", Document.texts(index.nonKeyAttributes()));
      }
      Document.Builder properties =
          Document.mapping()
              .put("IndexName", index.name())
              .put("KeySchema", keySchema(index.partitionKey(), index.sortKey(), attributes))
              .put("Projection", projection);
      indexes.add(withCapacity(properties, table).build());
    }
    Document.Builder properties =
        Document.mapping()
            .put("TableName", table.physicalName(settings))
            .put("BillingMode", table.billingMode())
            .put("AttributeDefinitions", Document.sequence(attributes.values()))
            .put("KeySchema", keys)
            .put("SSESpecification", Document.mapping().put("SSEEnabled", table.encrypted()));
    withCapacity(properties, table);
    if (!indexes.isEmpty()) {
      properties.put("GlobalSecondaryIndexes", Document.sequence(indexes));
    }
    table
        .ttlAttribute()
        .map(name -> Document.mapping().put("AttributeName", name).put("Enabled", true))
        .ifPresent(ttl -> properties.put("TimeToLiveSpecification", ttl));
    table.stream()
        .map(view -> Document.mapping().put("StreamViewType", view))
        .ifPresent(stream -> properties.put("StreamSpecification", stream));
    if (table.pointInTimeRecovery()) {
      properties.put(
          "PointInTimeRecoverySpecification",
          Document.mapping().put("PointInTimeRecoveryEnabled", true));
    }
    put(table.logicalId(), tagged("AWS::DynamoDB::Table", properties), table);
  }

  private static Document keySchema(
      Resource.Table.Attribute partition,
      Optional<Resource.Table.Attribute> sort,
      Map<String, Document> attributes) {
    List<Document> keys = new ArrayList<>();
    for (Resource.Table.Attribute key :
        Stream.concat(Stream.of(partition), sort.stream()).toList()) {
      attributes.putIfAbsent(
          key.name(),
          Document.mapping()
              .put("AttributeName", key.name())
              .put("AttributeType", key.type())
              .build());
      keys.add(
          Document.mapping()
              .put("AttributeName", key.name())
              .put("KeyType", keys.isEmpty() ? "HASH" : "RANGE")
              .build());
    }
    return Document.sequence(keys);
  }

  private static Document.Builder withCapacity(Document.Builder properties, Resource.Table table) {
    if (!table.billingMode().equals("PROVISIONED")) {
      return properties;
    }
    return properties.put(
        "ProvisionedThroughput",
        Document.mapping()
            .put("ReadCapacityUnits", table.readCapacity().orElse(DEFAULT_CAPACITY))
            .put("WriteCapacityUnits", table.writeCapacity().orElse(DEFAULT_CAPACITY)));
  }

  private void bucket(Resource.Bucket bucket) {
    Document.Builder properties =
        Document.mapping().put("BucketName", bucket.physicalName(settings));
    if (bucket.encrypted()) {
      Document rule =
          Document.mapping()
              .put(
                  "ServerSideEncryptionByDefault", Document.mapping().put("SSEAlgorithm", "AES256"))
              .build();
      properties.put(
          "BucketEncryption",
          Cfn.entry("ServerSideEncryptionConfiguration", Document.sequence(rule)));
    }
    if (bucket.versioning()) {
      properties.put("VersioningConfiguration", Document.mapping().put("Status", "Enabled"));
    }
    // S3 blocks public access to a new bucket unless it is told not to.
    boolean block = bucket.publicAccessBlock();
    properties.put(
        "PublicAccessBlockConfiguration",
        Document.mapping()
            .put("BlockPublicAcls", block)
            .put("BlockPublicPolicy", block)
            .put("IgnorePublicAcls", block)
            .put("RestrictPublicBuckets", block));
    if (!bucket.cors().isEmpty()) {
      properties.put("CorsConfiguration", Cfn.entry("CorsRules", Document.sequence(bucket.cors())));
    }
    if (!bucket.lifecycleRules().isEmpty()) {
      properties.put(
          "LifecycleConfiguration", Cfn.entry("Rules", Document.sequence(bucket.lifecycleRules())));
    }
    notifications.of(bucket).ifPresent(found -> properties.put("NotificationConfiguration", found));
    Document.Builder resource = tagged("AWS::S3::Bucket", properties);
    List<String> permissions = notifications.permissions(bucket);
    if (!permissions.isEmpty()) {
      resource.put("DependsOn", Document.texts(permissions));
    }
    put(bucket.logicalId(), resource, bucket);
  }

  private void queue(Resource.Queue queue) {
    Document.Builder properties =
        queueProperties(queue, queue.physicalName(settings), queue.messageRetention())
            .put("VisibilityTimeout", queue.visibilityTimeout());
    if (queue.fifo()) {
      properties.put("ContentBasedDeduplication", true);
    }
    if (queue.dlq()) {
      properties.put(
          "RedrivePolicy",
          Cfn.entry("deadLetterTargetArn", Cfn.getAtt(queue.dlqLogicalId(), "Arn"))
              .put("maxReceiveCount", queue.maxReceiveCount()));
    }
    put(queue.logicalId(), tagged("AWS::SQS::Queue", properties), queue);
    if (queue.dlq()) {
      Document.Builder dead =
          queueProperties(queue, queue.dlqPhysicalName(settings), DEAD_LETTER_RETENTION);
      put(queue.dlqLogicalId(), tagged("AWS::SQS::Queue", dead), queue);
    }
  }

  private static Document.Builder queueProperties(
      Resource.Queue queue, String name, int retention) {
    Document.Builder properties =
        Document.mapping()
            .put("QueueName", name)
            .put("MessageRetentionPeriod", retention)
            .put("SqsManagedSseEnabled", queue.encrypted());
    return queue.fifo() ? properties.put("FifoQueue", true) : properties;
  }

  private void key(Resource.Key key) {
    Document account =
        Document.mapping()
            .put("Sid", "AllowRootAccount")
            .put("Effect", "Allow")
            .put(
                "Principal",
                Cfn.entry("AWS", Cfn.sub("arn:${AWS::Partition}:iam::${AWS::AccountId}:root")))
            .put("Action", "kms:*")
            .put("Resource", "*")
            .build();
    Document.Builder properties =
        Document.mapping()
            .put(
                "Description",
                key.description().orElse("Key " + key.name() + " of " + settings.name()))
            .put("Enabled", true)
            .put("KeyUsage", key.usage())
            .put("KeySpec", key.spec())
            .put("KeyPolicy", Permission.policy(List.of(account)));
    if (key.symmetric()) {
      properties.put("EnableKeyRotation", key.rotation().orElse(true));
    }
    put(key.logicalId(), tagged("AWS::KMS::Key", properties), key);
    if (key.alias().isPresent()) {
      Document.Builder alias =
          Document.mapping()
              .put("AliasName", key.physicalName(settings))
              .put("TargetKeyId", Cfn.ref(key.logicalId()));
      put(key.aliasLogicalId(), Cfn.resource("AWS::KMS::Alias", alias), key);
    }
  }

  private void parameter(Resource.Parameter parameter) {
    Document.Builder properties =
        Document.mapping()
            .put("Name", parameter.physicalName(settings))
            .put("Type", parameter.type())
            .put("Value", parameter.value());
    parameter.description().ifPresent(text -> properties.put("Description", text));
    put(
        parameter.logicalId(),
        Cfn.resource("AWS::SSM::Parameter", Cfn.taggedByName(properties, settings)),
        parameter);
  }

  private Document.Builder tagged(String type, Document.Builder properties) {
    return Cfn.resource(type, Cfn.tagged(properties, settings));
  }

  private void put(String logicalId, Document.Builder resource, Resource declared) {
    resource
        .put("DeletionPolicy", declared.deletionPolicy())
        .put("UpdateReplacePolicy", declared.deletionPolicy());
    stack.add(logicalId, resource, declared.origin().span());
  }
}
