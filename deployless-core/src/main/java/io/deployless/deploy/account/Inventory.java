package io.deployless.deploy.account;

import io.deployless.deploy.plan.Kind;
import io.deployless.deploy.plan.Name;
import java.util.Optional;
import java.util.Set;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.cloudformation.model.CloudFormationException;
import software.amazon.awssdk.services.cloudformation.model.StackResource;

/** Asks the account whether something of a given name exists, and whose it is. */
public record Inventory(Aws aws) {
  private static final Set<String> NOT_FOUND =
      Set.of(
          "AWS.SimpleQueueService.NonExistentQueue",
          "NotFoundException",
          "ParameterNotFound",
          "QueueDoesNotExist",
          "ResourceNotFoundException");

  /** What a lookup found. */
  public sealed interface Finding {}

  /** Nothing has the name. */
  public record Absent() implements Finding {}

  /** Something has it, and a stack would know that by this ID. */
  public record Present(String physicalId) implements Finding {}

  /** The caller may not look. For a bucket, this is also how another account's shows. */
  public record Forbidden() implements Finding {}

  public Finding find(Name name) {
    try {
      return physicalId(name.kind(), name.value())
          .<Finding>map(Present::new)
          .orElseGet(Absent::new);
    } catch (AwsServiceException e) {
      String code = Failures.code(e);
      if (e.statusCode() == 404 || NOT_FOUND.contains(code)) {
        return new Absent();
      } else if (name.kind() == Kind.BUCKET && (e.statusCode() == 301 || e.statusCode() == 400)) {
        return new Present(name.value()); // In another region.
      } else if (code.startsWith("AccessDenied")
          || (name.kind() == Kind.BUCKET && e.statusCode() == 403)) {
        return new Forbidden();
      }
      throw e;
    }
  }

  private Optional<String> physicalId(Kind kind, String name) {
    return switch (kind) {
      case TABLE ->
          Optional.of(aws.dynamoDb().describeTable(get -> get.tableName(name)).table().tableName());
      case BUCKET -> Optional.of(aws.s3().headBucket(get -> get.bucket(name))).map(found -> name);
      case QUEUE -> Optional.of(aws.sqs().getQueueUrl(get -> get.queueName(name)).queueUrl());
      case KEY, ALIAS ->
          Optional.of(aws.kms().describeKey(get -> get.keyId(name))).map(found -> name);
      case PARAMETER ->
          Optional.of(aws.ssm().getParameter(get -> get.name(name))).map(found -> name);
      case DOMAIN ->
          Optional.of(aws.apiGateway().getDomainName(get -> get.domainName(name)))
              .map(found -> name);
      case LOG_GROUP ->
          aws
              .logs()
              .describeLogGroups(get -> get.logGroupNamePrefix(name).limit(1))
              .logGroups()
              .stream()
              .map(group -> group.logGroupName())
              .filter(name::equals)
              .findFirst();
    };
  }

  /** The stack that holds a resource, if there is one and the caller may see it. */
  public Optional<String> owner(Present resource) {
    try {
      return aws
          .cloudFormation()
          .describeStackResources(get -> get.physicalResourceId(resource.physicalId()))
          .stackResources()
          .stream()
          .map(StackResource::stackName)
          .findFirst();
    } catch (CloudFormationException e) {
      return Optional.empty();
    }
  }
}
