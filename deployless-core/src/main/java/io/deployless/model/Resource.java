package io.deployless.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A table, bucket, queue, key or parameter that the app's code declares. */
public sealed interface Resource {
  /** Its name in the template. It comes from the declared name, and never holds the stage. */
  String logicalId();

  /** The name as it was declared. */
  String name();

  /**
   * Its name in the account. Under {@code isolate_stages} that holds the stage, unless it exists.
   */
  String physicalName(Settings settings);

  /** The environment variable that tells functions how to reach it. */
  String variable();

  /** Whether it exists outside the stack. */
  boolean existing();

  /** What it is, as a word for messages. */
  String kind();

  /** The permission levels that a function can have on it. */
  List<String> levels();

  /** What happens to it when it leaves the stack: {@code Delete} or {@code Retain}. */
  String deletionPolicy();

  /** The call that declares it, with a part for each argument. */
  Origin origin();

  private static String stageSuffix(Resource resource, Settings settings) {
    return settings.isolateStages() && !resource.existing() ? "-" + settings.stage() : "";
  }

  /** A DynamoDB table. */
  record Table(
      String name,
      Attribute partitionKey,
      Optional<Attribute> sortKey,
      List<Index> indexes,
      String billingMode,
      Optional<Integer> readCapacity,
      Optional<Integer> writeCapacity,
      Optional<String> ttlAttribute,
      Optional<String> stream,
      boolean pointInTimeRecovery,
      boolean encrypted,
      String deletionPolicy,
      boolean existing,
      Optional<String> envVar,
      Origin origin)
      implements Resource {

    /** A key attribute, of type S, N or B. */
    public record Attribute(String name, String type) {}

    /** A global secondary index. */
    public record Index(
        String name,
        Attribute partitionKey,
        Optional<Attribute> sortKey,
        String projection,
        List<String> nonKeyAttributes) {}

    @Override
    public String logicalId() {
      return LogicalIds.pascal(LogicalIds.stem(name, "table")) + "Table";
    }

    @Override
    public String physicalName(Settings settings) {
      return name + stageSuffix(this, settings);
    }

    @Override
    public String variable() {
      return envVar.orElseGet(
          () -> LogicalIds.upperSnake(LogicalIds.stem(name, "table")) + "_TABLE");
    }

    @Override
    public String kind() {
      return "table";
    }

    @Override
    public List<String> levels() {
      return List.of("crud", "read", "write");
    }
  }

  /** An S3 bucket. Its CORS and lifecycle rules are in CloudFormation's format. */
  record Bucket(
      String name,
      boolean versioning,
      boolean encrypted,
      List<Document> cors,
      List<Document> lifecycleRules,
      boolean publicAccessBlock,
      String deletionPolicy,
      boolean existing,
      Optional<String> envVar,
      Origin origin)
      implements Resource {

    @Override
    public String logicalId() {
      return LogicalIds.pascal(LogicalIds.stem(name, "bucket")) + "Bucket";
    }

    @Override
    public String physicalName(Settings settings) {
      return name + stageSuffix(this, settings).toLowerCase(Locale.ROOT);
    }

    @Override
    public String variable() {
      return envVar.orElseGet(
          () -> LogicalIds.upperSnake(LogicalIds.stem(name, "bucket")) + "_BUCKET");
    }

    @Override
    public String kind() {
      return "bucket";
    }

    @Override
    public List<String> levels() {
      return List.of("crud", "read", "write");
    }
  }

  /**
   * An SQS queue.
   *
   * @param name without {@code .fifo}
   */
  record Queue(
      String name,
      boolean fifo,
      boolean dlq,
      int visibilityTimeout,
      int messageRetention,
      int maxReceiveCount,
      boolean encrypted,
      String deletionPolicy,
      boolean existing,
      Optional<String> envVar,
      Origin origin)
      implements Resource {

    /** The characters that SQS allows a name, with all its suffixes. */
    public static final int LONGEST_NAME = 80;

    @Override
    public String logicalId() {
      return LogicalIds.pascal(LogicalIds.stem(name, "queue")) + "Queue";
    }

    /** The logical ID of its dead-letter queue, if it has one. */
    public String dlqLogicalId() {
      return logicalId().replace("Queue", "") + "DLQueue";
    }

    @Override
    public String physicalName(Settings settings) {
      return name + stageSuffix(this, settings) + (fifo ? ".fifo" : "");
    }

    /** The name in the account of its dead-letter queue, if it has one. */
    public String dlqPhysicalName(Settings settings) {
      return name + stageSuffix(this, settings) + "-dlq" + (fifo ? ".fifo" : "");
    }

    @Override
    public String variable() {
      return envVar.orElseGet(
          () -> LogicalIds.upperSnake(LogicalIds.stem(name, "queue")) + "_QUEUE_URL");
    }

    @Override
    public String kind() {
      return "queue";
    }

    @Override
    public List<String> levels() {
      return List.of("crud", "send", "poll");
    }
  }

  /**
   * A KMS key.
   *
   * @param alias without the leading {@code alias/}
   * @param existingId the ID, ARN or alias of a key outside the stack
   */
  record Key(
      Optional<String> alias,
      Optional<String> description,
      String usage,
      String spec,
      Optional<Boolean> rotation,
      String deletionPolicy,
      Optional<String> existingId,
      Optional<String> envVar,
      Origin origin)
      implements Resource {

    @Override
    public String logicalId() {
      return LogicalIds.pascal(
              stem().orElseGet(() -> existing() ? "existing-" + variable() : "app"))
          + "Key";
    }

    /** The logical ID of its alias, if it has one. */
    public String aliasLogicalId() {
      return logicalId().replace("Key", "") + "KeyAlias";
    }

    @Override
    public String name() {
      return alias.or(() -> existingId).orElse("app");
    }

    /** The ID of an existing key, else the alias in full; empty for a new key without one. */
    @Override
    public String physicalName(Settings settings) {
      return existingId
          .or(() -> alias.map(name -> "alias/" + name + stageSuffix(this, settings)))
          .orElse("");
    }

    @Override
    public String variable() {
      return envVar.orElseGet(() -> LogicalIds.upperSnake(stem().orElse("kms")) + "_KEY_ID");
    }

    @Override
    public boolean existing() {
      return existingId.isPresent();
    }

    @Override
    public String kind() {
      return "key";
    }

    @Override
    public List<String> levels() {
      return usage.equals("SIGN_VERIFY") || usage.equals("GENERATE_VERIFY_MAC")
          ? List.of("crud", "sign", "verify")
          : List.of("crud", "encrypt", "decrypt");
    }

    public boolean symmetric() {
      return spec.equals("SYMMETRIC_DEFAULT");
    }

    private Optional<String> stem() {
      return alias.map(name -> name.replace("alias/", ""));
    }
  }

  /** A Parameter Store parameter. Its variable holds its name, not its value. */
  record Parameter(
      String name,
      String value,
      String type,
      Optional<String> description,
      boolean existing,
      Optional<String> envVar,
      Origin origin)
      implements Resource {

    @Override
    public String logicalId() {
      return LogicalIds.pascal(name) + "Parameter";
    }

    @Override
    public String physicalName(Settings settings) {
      return settings.isolateStages() && !existing ? "/" + settings.stage() + name : name;
    }

    @Override
    public String variable() {
      return envVar.orElseGet(
          () -> LogicalIds.upperSnake(name.substring(name.lastIndexOf('/') + 1)));
    }

    @Override
    public String kind() {
      return "parameter";
    }

    @Override
    public List<String> levels() {
      return List.of("crud", "read", "write");
    }

    @Override
    public String deletionPolicy() {
      return "Delete";
    }
  }
}
