package io.deployless.validation;

import io.deployless.model.Document;
import io.deployless.model.Resource;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules for an S3 bucket. */
final class BucketRules {
  static final int LONGEST_NAME = 63;

  private static final Pattern NAME = Pattern.compile("(?!.*\\.\\.)[a-z0-9][a-z0-9.-]+[a-z0-9]");
  private static final Pattern RESERVED =
      Pattern.compile(
          "[0-9]+(?:\\.[0-9]+){3}|(?:xn--|sthree-|amzn-s3-demo-).*|.*(?:-s3alias|--ol-s3|\\.mrap|--x-s3|--table-s3)");
  private static final List<String> CORS_KEYS =
      List.of(
          "AllowedHeaders", "AllowedMethods", "AllowedOrigins", "ExposedHeaders", "Id", "MaxAge");
  private static final List<String> METHODS = List.of("GET", "PUT", "HEAD", "POST", "DELETE");
  private static final List<String> ACTIONS =
      List.of(
          "AbortIncompleteMultipartUpload",
          "ExpirationDate",
          "ExpirationInDays",
          "ExpiredObjectDeleteMarker",
          "NoncurrentVersionExpiration",
          "NoncurrentVersionExpirationInDays",
          "NoncurrentVersionTransition",
          "NoncurrentVersionTransitions",
          "Transition",
          "Transitions");
  private static final List<String> LIFECYCLE_KEYS =
      Stream.concat(
              ACTIONS.stream(),
              Stream.of(
                  "Id",
                  "ObjectSizeGreaterThan",
                  "ObjectSizeLessThan",
                  "Prefix",
                  "Status",
                  "TagFilters"))
          .toList();

  private BucketRules() {}

  static void check(Resource.Bucket bucket, Checks checks) {
    checks.form(
        "bucket_name",
        bucket.name(),
        NAME,
        "3 to 63 lower-case letters, digits, hyphens and single dots, with a letter or digit at each end");
    if (!bucket.existing()) {
      checks.require(
          !RESERVED.matcher(bucket.name()).matches(),
          "bucket_name",
          "S3 reserves names like " + Checks.quote(bucket.name()),
          "choose another name");
      rules(checks, "cors", bucket.cors(), CORS_KEYS, (part, rule) -> cors(checks, part, rule));
      rules(
          checks,
          "lifecycle_rules",
          bucket.lifecycleRules(),
          LIFECYCLE_KEYS,
          (part, rule) -> lifecycle(checks, part, rule));
    }
  }

  private static void rules(
      Checks checks,
      String list,
      List<Document> rules,
      List<String> keys,
      BiConsumer<String, Document.Mapping> check) {
    for (int i = 0; i < rules.size(); i++) {
      String part = list + "." + i;
      if (!(rules.get(i) instanceof Document.Mapping rule)) {
        checks.report(part, part + " is not a dict", "write the rule in CloudFormation's format");
      } else if (checks.keys(part, rule, keys)
          && checks.complete(part, rule)
          && checks.literal(part, rule)) {
        check.accept(part, rule);
      }
    }
  }

  private static void cors(Checks checks, String part, Document.Mapping rule) {
    for (String key : List.of("AllowedOrigins", "AllowedMethods")) {
      checks.require(
          rule.entries().get(key) instanceof Document.Sequence list && !list.items().isEmpty(),
          part + "." + key,
          part + " needs a list of " + key,
          "list at least one");
    }
    if (rule.entries().get("AllowedMethods") instanceof Document.Sequence methods) {
      for (int i = 0; i < methods.items().size(); i++) {
        if (methods.items().get(i) instanceof Document.Text method) {
          checks.oneOf(part + ".AllowedMethods." + i, method.value(), METHODS);
        }
      }
    }
  }

  private static void lifecycle(Checks checks, String part, Document.Mapping rule) {
    checks.require(
        rule.get("Status").isPresent(),
        part,
        part + " has no Status",
        "add \"Status\": \"Enabled\"");
    if (rule.entries().get("Status") instanceof Document.Text status) {
      checks.oneOf(part + ".Status", status.value(), List.of("Enabled", "Disabled"));
    }
    checks.require(
        ACTIONS.stream().anyMatch(rule.entries()::containsKey),
        part,
        part + " does nothing",
        "add an action, such as ExpirationInDays");
    if (rule.entries().get("ExpirationInDays") instanceof Document.Numeric days) {
      checks.atLeast(part + ".ExpirationInDays", days.value().intValue(), 1);
    }
  }
}
