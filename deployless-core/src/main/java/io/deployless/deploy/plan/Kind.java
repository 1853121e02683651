package io.deployless.deploy.plan;

import java.util.Arrays;
import java.util.Optional;

/** The types of resource that hold data, or whose names are unique in an account. */
public enum Kind {
  TABLE("table", "TableName", "AWS::DynamoDB::Table", "AWS::Serverless::SimpleTable"),
  BUCKET("bucket", "BucketName", "AWS::S3::Bucket"),
  QUEUE("queue", "QueueName", "AWS::SQS::Queue"),
  KEY("key", "", "AWS::KMS::Key"),
  ALIAS("key alias", "AliasName", "AWS::KMS::Alias"),
  PARAMETER("parameter", "Name", "AWS::SSM::Parameter"),
  LOG_GROUP("log group", "LogGroupName", "AWS::Logs::LogGroup"),
  DOMAIN("domain", "DomainName", "AWS::ApiGateway::DomainName");

  private final String noun;
  private final String nameProperty;
  private final String type;
  private final String samType;

  Kind(String noun, String nameProperty, String type) {
    this(noun, nameProperty, type, type);
  }

  Kind(String noun, String nameProperty, String type, String samType) {
    this.noun = noun;
    this.nameProperty = nameProperty;
    this.type = type;
    this.samType = samType;
  }

  /** The kind of a CloudFormation or SAM resource type. */
  public static Optional<Kind> of(String type) {
    return Arrays.stream(values())
        .filter(kind -> kind.type.equals(type) || kind.samType.equals(type))
        .findFirst();
  }

  public String noun() {
    return noun;
  }

  public boolean holdsData() {
    return this == TABLE || this == BUCKET || this == QUEUE || this == KEY;
  }

  Node name(Node properties) {
    return properties.at(nameProperty);
  }
}
