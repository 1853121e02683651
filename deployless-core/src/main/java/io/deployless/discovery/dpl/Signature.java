package io.deployless.discovery.dpl;

import java.util.List;

/**
 * The parameters of one of the module's callables. The runtime module declares the same ones.
 *
 * @param positional those that may also be given by position, in order
 * @param parameters all of them, in order
 */
record Signature(String name, List<String> positional, List<String> parameters) {
  private static final String SHARED =
      "layers policies resources architectures tracing reserved_concurrency"
          + " provisioned_concurrency ephemeral_storage";

  static final Signature CONFIGURE =
      of(
          "configure",
          "memory timeout description env " + SHARED + " dlq log_retention alarms auth",
          "vpc snap_start");
  static final Signature ROUTE =
      of(
          "route",
          "memory timeout description auth",
          "env " + SHARED + " log_retention alarms vpc snap_start");
  static final Signature CRON =
      of(
          "cron",
          "schedule memory timeout env description",
          SHARED + " dlq log_retention alarms vpc snap_start");
  static final Signature LAMBDA_FUNCTION =
      of(
          "lambda_function",
          "memory timeout env description",
          "events " + SHARED + " dlq log_retention alarms vpc snap_start");
  static final Signature TABLE =
      of(
          "DynamoDB",
          "table_name pk pk_type sk sk_type gsi billing_mode read_capacity write_capacity"
              + " ttl_attribute stream point_in_time_recovery sse_enabled deletion_policy existing",
          "env_var");
  static final Signature BUCKET =
      of(
          "S3",
          "bucket_name versioning encryption cors lifecycle_rules public_access_block deletion_policy existing",
          "env_var");
  static final Signature QUEUE =
      of(
          "SQS",
          "queue_name fifo dlq visibility_timeout message_retention max_receive_count encryption"
              + " deletion_policy existing",
          "env_var");
  static final Signature KEY =
      of(
          "KMS",
          "alias description key_usage key_spec enable_rotation deletion_policy existing_key_id env_var",
          "");
  static final Signature PARAMETER =
      of("SSMParameter", "name value type description existing", "env_var");
  static final Signature PARAMETER_VALUE = of("SSMParam", "name secure version", "");
  static final Signature REF = of("Ref", "resource", "");
  static final Signature GET_ATT = of("GetAtt", "resource attribute", "");
  static final Signature PRIVATE = of("private", "target", "");
  static final Signature QUEUE_EVENT =
      of("SQSEvent", "queue", "batch_size batch_window partial_failures filters max_concurrency");
  static final Signature STREAM_EVENT =
      of(
          "DynamoDBEvent",
          "table",
          "batch_size batch_window partial_failures filters starting_position retries");
  static final Signature BUCKET_EVENT = of("S3Event", "bucket", "events prefix suffix");
  static final Signature TOPIC_EVENT = of("SNSEvent", "topic_arn", "filter_policy");
  static final Signature RULE_EVENT = of("EventBridgeEvent", "pattern", "bus");

  /** Every signature above. */
  static final List<Signature> ALL =
      List.of(
          CONFIGURE,
          ROUTE,
          CRON,
          LAMBDA_FUNCTION,
          TABLE,
          BUCKET,
          QUEUE,
          KEY,
          PARAMETER,
          PARAMETER_VALUE,
          REF,
          GET_ATT,
          PRIVATE,
          QUEUE_EVENT,
          STREAM_EVENT,
          BUCKET_EVENT,
          TOPIC_EVENT,
          RULE_EVENT);

  private static Signature of(String name, String positional, String keywordOnly) {
    return new Signature(
        name,
        List.of(positional.split(" ", -1)),
        List.of((positional + " " + keywordOnly).strip().split(" ", -1)));
  }
}
