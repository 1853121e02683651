package io.deployless.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.BuildRequest;
import io.deployless.testing.Sam;
import io.deployless.testing.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scenario's template as the SAM translator expands it, with its references filled in. */
record ExpandedStack(Path template, JsonNode resources) {
  static ExpandedStack of(String scenario, Path root) {
    Path template =
        Scenario.in("stacks/" + scenario + ".txt")
            .get(0)
            .writeTo(root)
            .build(BuildRequest.defaults())
            .template();
    return new ExpandedStack(template, Sam.expand(template).get("Resources"));
  }

  /** A resource that has to be there. */
  JsonNode resource(String logicalId) {
    assertThat(resources.fieldNames()).toIterable().contains(logicalId);
    return resources.get(logicalId);
  }

  JsonNode properties(String logicalId) {
    return resource(logicalId).get("Properties");
  }

  /** The properties of each resource of a type. */
  List<JsonNode> ofType(String type) {
    return resources
        .valueStream()
        .filter(resource -> resource.get("Type").asText().equals(type))
        .map(resource -> resource.get("Properties"))
        .toList();
  }

  Map<String, String> variables(String function) {
    Map<String, String> variables = new TreeMap<>();
    properties(function)
        .at("/Environment/Variables")
        .forEachEntry((name, value) -> variables.put(name, text(value)));
    return variables;
  }

  /** Every statement of a function's role. */
  List<JsonNode> statements(String function) {
    return properties(function + "Role")
        .path("Policies")
        .valueStream()
        .flatMap(policy -> items(policy.at("/PolicyDocument/Statement")))
        .toList();
  }

  /** The actions that a function may take on exactly this ARN, without their service. */
  Set<String> actions(String function, String arn) {
    return statements(function).stream()
        .filter(statement -> items(statement.get("Resource")).map(this::text).anyMatch(arn::equals))
        .flatMap(statement -> items(statement.get("Action")))
        .map(action -> action.asText().replaceFirst(".*:", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * What CloudFormation would make of a value, in the region {@code r} of the account {@code 1}.
   */
  String text(JsonNode value) {
    if (value.has("Ref")) {
      return reference(value.get("Ref").asText());
    } else if (value.has("Fn::GetAtt")) {
      return reference(
          value.at("/Fn::GetAtt/0").asText() + "." + value.at("/Fn::GetAtt/1").asText());
    } else if (!value.has("Fn::Sub")) {
      return value.asText();
    }
    JsonNode sub = value.get("Fn::Sub");
    return Pattern.compile("\\$\\{([^!}]+)}")
        .matcher(sub.isArray() ? sub.get(0).asText() : sub.asText())
        .replaceAll(
            name ->
                Matcher.quoteReplacement(
                    sub.path(1).has(name.group(1))
                        ? text(sub.get(1).get(name.group(1)))
                        : reference(name.group(1))));
  }

  /** A name or an ARN where the template tells it; else the reference itself, in brackets. */
  private String reference(String name) {
    Map<String, String> account =
        Map.of(
            "AWS::Partition",
            "aws",
            "AWS::Region",
            "r",
            "AWS::AccountId",
            "1",
            "AWS::URLSuffix",
            "amazonaws.com",
            "AWS::StackName",
            "stack");
    if (account.containsKey(name)) {
      return account.get(name);
    }
    String[] parts = name.split("\\.", 2);
    JsonNode properties = properties(parts[0]);
    return switch (resource(parts[0]).get("Type").asText()
        + (parts.length == 1 ? "" : "." + parts[1])) {
      case "AWS::DynamoDB::Table" -> text(properties.get("TableName"));
      case "AWS::DynamoDB::Table.Arn" ->
          "arn:aws:dynamodb:r:1:table/" + text(properties.get("TableName"));
      case "AWS::S3::Bucket" -> text(properties.get("BucketName"));
      case "AWS::S3::Bucket.Arn" -> "arn:aws:s3:::" + text(properties.get("BucketName"));
      case "AWS::SQS::Queue" ->
          "https://sqs.r.amazonaws.com/1/" + text(properties.get("QueueName"));
      case "AWS::SQS::Queue.QueueName" -> text(properties.get("QueueName"));
      case "AWS::SQS::Queue.Arn" -> "arn:aws:sqs:r:1:" + text(properties.get("QueueName"));
      case "AWS::SSM::Parameter" -> text(properties.get("Name"));
      default -> "<" + name + ">";
    };
  }

  private static Stream<JsonNode> items(JsonNode oneOrMany) {
    return oneOrMany.isArray() ? oneOrMany.valueStream() : Stream.of(oneOrMany);
  }
}
