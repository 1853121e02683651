package io.deployless.template;

import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How the template names a declared resource. One that exists elsewhere has no logical ID, so its
 * names are spelt out. So are those of a bucket that notifies functions: it depends on them, so
 * they must not depend on it.
 */
final class Addresses {
  private final Settings settings;
  private final Map<String, Resource> byId = new HashMap<>();
  private final Set<String> notifying;

  Addresses(Project project, Set<String> notifyingBuckets) {
    settings = project.settings();
    notifying = notifyingBuckets;
    project.resources().forEach(resource -> byId.put(resource.logicalId(), resource));
  }

  Optional<Resource> resource(String logicalId) {
    return Optional.ofNullable(byId.get(logicalId));
  }

  boolean speltOut(Resource resource) {
    return resource.existing() || notifying.contains(resource.logicalId());
  }

  /** What {@code Ref} gives, as {@code Fn::Sub} text. */
  String ref(Resource resource) {
    if (!speltOut(resource)) {
      return "${" + resource.logicalId() + "}";
    }
    return resource instanceof Resource.Queue
        ? "https://sqs.${AWS::Region}.${AWS::URLSuffix}/${AWS::AccountId}/" + name(resource)
        : name(resource);
  }

  /** The ARN, as {@code Fn::Sub} text. */
  String arn(Resource resource) {
    String name = name(resource);
    if (resource instanceof Resource.Parameter) {
      return parameterArn(resource.physicalName(settings));
    } else if (!speltOut(resource)) {
      return "${" + resource.logicalId() + ".Arn}";
    } else if (resource instanceof Resource.Table) {
      return Cfn.arnPrefix("dynamodb") + "table/" + name;
    } else if (resource instanceof Resource.Bucket) {
      return "arn:${AWS::Partition}:s3:::" + name;
    } else if (resource instanceof Resource.Queue) {
      return Cfn.arnPrefix("sqs") + name;
    }
    return keyArn(resource.physicalName(settings));
  }

  /** What {@code Fn::GetAtt} gives, as {@code Fn::Sub} text; empty where it cannot be known. */
  Optional<String> attribute(Resource resource, String attribute) {
    if (attribute.equals("Arn")) {
      return Optional.of(arn(resource));
    }
    if (!attributes(resource).contains(attribute)) {
      return Optional.empty();
    }
    if (!speltOut(resource)) {
      return Optional.of("${" + resource.logicalId() + "." + attribute + "}");
    }
    return Optional.of(
        switch (attribute) {
          case "QueueUrl" -> ref(resource);
          case "DomainName" -> name(resource) + ".s3.${AWS::URLSuffix}";
          case "RegionalDomainName" -> name(resource) + ".s3.${AWS::Region}.${AWS::URLSuffix}";
          case "DualStackDomainName" ->
              name(resource) + ".s3.dualstack.${AWS::Region}.${AWS::URLSuffix}";
          default -> name(resource);
        });
  }

  /** The attributes that can be asked of a resource. */
  List<String> attributes(Resource resource) {
    if (resource instanceof Resource.Table table) {
      return table.stream().isPresent() && !table.existing()
          ? List.of("Arn", "StreamArn")
          : List.of("Arn");
    } else if (resource instanceof Resource.Bucket) {
      List<String> known =
          List.of("Arn", "DomainName", "RegionalDomainName", "DualStackDomainName");
      return speltOut(resource)
          ? known
          : Stream.concat(known.stream(), Stream.of("WebsiteURL")).toList();
    } else if (resource instanceof Resource.Queue) {
      return List.of("Arn", "QueueName", "QueueUrl");
    } else if (resource instanceof Resource.Key) {
      return List.of("Arn", "KeyId");
    }
    return resource.existing() ? List.of("Arn") : List.of("Arn", "Type", "Value");
  }

  static String parameterArn(String name) {
    return Cfn.arnPrefix("ssm")
        + "parameter"
        + (name.startsWith("/") ? "" : "/")
        + Cfn.literal(name);
  }

  /** The ARN of a key, or of an alias, that is given by ID, alias or ARN. */
  static String keyArn(String key) {
    String text = Cfn.literal(key);
    if (key.startsWith("arn:")) {
      return text;
    }
    return Cfn.arnPrefix("kms") + (key.startsWith("alias/") ? "" : "key/") + text;
  }

  private String name(Resource resource) {
    return Cfn.literal(resource.physicalName(settings));
  }
}
