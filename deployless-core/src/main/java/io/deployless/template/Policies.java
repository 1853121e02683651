package io.deployless.template;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.Lambda;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a function's permissions into its {@code Policies}, within IAM's limit for a role. */
final class Policies {
  /** The characters that a role's inline policies may have together. */
  private static final int LIMIT = 10_240;

  /** Past this estimate, SAM's template per resource gives way to statements that share actions. */
  private static final int ROOMY = 7_000;

  private static final int STATEMENT_FRAME = 45;
  private static final int SHORTEST_ARN_PREFIX = 40;

  private Policies() {}

  /** The generated policies, followed by the user's own. */
  static List<Document> of(
      Lambda lambda, List<Permission> permissions, List<Document> own, Diagnostics diagnostics) {
    int ownSize =
        own.stream()
            .filter(
                policy ->
                    policy instanceof Document.Mapping inline
                        && inline.get("Statement").isPresent())
            .mapToInt(policy -> DocumentJson.compact(policy).length())
            .sum();
    boolean roomy = ownSize + size(permissions) < ROOMY;
    List<Document> policies = new ArrayList<>();
    Map<List<Object>, Permission> merged = new LinkedHashMap<>();
    for (Permission permission : permissions) {
      if (roomy && permission.samPolicy().isPresent()) {
        policies.add(permission.samPolicy().get());
      } else {
        merged.merge(
            List.of(permission.actions(), permission.condition()), permission, Permission::and);
      }
    }
    if (ownSize + size(merged.values()) > LIMIT) {
      diagnostics.report(
          Code.E51,
          lambda.options().origin().at("policies"),
          "the policies of "
              + lambda.logicalId()
              + " exceed the "
              + LIMIT
              + " characters that IAM allows a role",
          "split the feature, or move statements into a managed policy and list its ARN in policies");
    }
    if (!merged.isEmpty()) {
      policies.add(Permission.policy(merged.values().stream().map(Permission::statement).toList()));
    }
    policies.addAll(own);
    return policies;
  }

  /** About how many characters the statements take once CloudFormation has filled them in. */
  private static int size(Collection<Permission> permissions) {
    int size = 0;
    for (Permission permission : permissions) {
      size +=
          STATEMENT_FRAME + permission.condition().map(DocumentJson::compact).orElse("").length();
      for (String action : permission.actions()) {
        size += action.length() + 3;
      }
      for (String arn : permission.arns()) {
        size += SHORTEST_ARN_PREFIX + arn.length() - arn.lastIndexOf(':');
      }
    }
    return size;
  }
}
