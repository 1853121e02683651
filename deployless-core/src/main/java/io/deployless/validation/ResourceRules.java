package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import java.util.List;
import java.util.regex.Pattern;

/** The rules for declared resources. Of one that exists already, only the name matters. */
final class ResourceRules {
  private static final Pattern QUEUE_NAME = Pattern.compile("[A-Za-z0-9_-]+");

  private static final int LONGEST_PARAMETER_DESCRIPTION = 1024;

  private ResourceRules() {}

  static void check(Project project, Findings findings) {
    Settings settings = project.settings();
    for (Resource resource : project.resources()) {
      Checks checks = findings.on(resource.origin(), Code.E00);
      if (resource instanceof Resource.Table table) {
        TableRules.check(table, checks);
        length(checks, resource, table.physicalName(settings), TableRules.LONGEST_NAME);
      } else if (resource instanceof Resource.Bucket bucket) {
        BucketRules.check(bucket, checks);
        length(checks, resource, bucket.physicalName(settings), BucketRules.LONGEST_NAME);
      } else if (resource instanceof Resource.Queue queue) {
        queue(queue, settings, checks);
      } else if (resource instanceof Resource.Key key) {
        KeyRules.check(key, checks);
        length(
            checks,
            resource,
            key.existing() ? "" : key.physicalName(settings),
            KeyRules.LONGEST_ALIAS);
      } else if (resource instanceof Resource.Parameter parameter) {
        parameter(parameter, settings, checks);
      }
      if (!resource.existing()) {
        deletionPolicy(resource, checks);
      }
    }
  }

  /** The argument that names a resource. */
  static String namePart(Resource resource) {
    if (resource instanceof Resource.Key) {
      return "alias";
    }
    return resource instanceof Resource.Parameter ? "name" : resource.kind() + "_name";
  }

  private static void deletionPolicy(Resource resource, Checks checks) {
    checks.require(
        !resource.deletionPolicy().equals("Snapshot"),
        "deletion_policy",
        "CloudFormation cannot take a snapshot of a " + resource.kind(),
        "use \"Retain\""
            + (resource instanceof Resource.Table ? ", with point_in_time_recovery=True" : ""));
    checks.oneOf("deletion_policy", resource.deletionPolicy(), List.of("Delete", "Retain"));
  }

  /** The limit is on the final name, which may hold the stage and suffixes. */
  private static void length(Checks checks, Resource resource, String name, int longest) {
    checks.require(
        name.length() <= longest,
        namePart(resource),
        "the name "
            + Checks.quote(name)
            + " has "
            + name.length()
            + " characters, and AWS allows "
            + longest,
        "shorten it");
  }

  private static void queue(Resource.Queue queue, Settings settings, Checks checks) {
    checks.form("queue_name", queue.name(), QUEUE_NAME, "only letters, digits, - and _");
    length(checks, queue, queue.physicalName(settings), Resource.Queue.LONGEST_NAME);
    if (!queue.existing()) {
      length(
          checks,
          queue,
          queue.dlq() ? queue.dlqPhysicalName(settings) : "",
          Resource.Queue.LONGEST_NAME);
      checks.range("visibility_timeout", queue.visibilityTimeout(), 0, 43_200);
      checks.range("message_retention", queue.messageRetention(), 60, 1_209_600);
      checks.range("max_receive_count", queue.maxReceiveCount(), 1, 1000);
    }
  }

  private static void parameter(Resource.Parameter parameter, Settings settings, Checks checks) {
    checks.require(
        parameter.name().startsWith("/"),
        "name",
        "the name " + Checks.quote(parameter.name()) + " does not start with '/'",
        "write it as a path, like /app/db/host");
    String name = parameter.physicalName(settings);
    if (checks.findings().on(settings.origin(), Code.E01).passed("stage")) {
      (parameter.existing() ? ParameterNames.malformed(name) : ParameterNames.problem(name))
          .ifPresent(
              problem ->
                  checks.report(
                      "name",
                      "the name " + Checks.quote(name) + " " + problem,
                      "rename the parameter"));
    }
    checks.oneOf("type", parameter.type(), List.of("String", "StringList", "SecureString"));
    if (!parameter.existing()
        && checks.require(
            !parameter.type().equals("SecureString"),
            "type",
            "CloudFormation cannot create a SecureString, and its value would be readable in the template",
            "make it a SECRET_ variable of the env file, or create it yourself and pass existing=True")) {
      checks.require(
          !parameter.value().isEmpty(),
          "value",
          "a parameter's value cannot be empty",
          "give it a value");
      ParameterNames.value(checks, "value", "value", parameter.value());
      checks.literal("value", parameter.value());
      parameter
          .description()
          .ifPresent(text -> checks.text("description", text, LONGEST_PARAMETER_DESCRIPTION));
    }
  }
}
