package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Document;
import io.deployless.model.FunctionOptions;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules for the {@code policies} argument. SAM passes on what it does not recognise. */
final class PolicyRules {
  private static final Pattern MANAGED =
      Pattern.compile(
          "(?:arn:aws[a-z-]*:iam::(?:aws|[0-9]+):policy/(?:[!-.0-~]++/)*+)?[\\w+=,.@-]{1,128}");
  private static final Pattern ACTION = Pattern.compile("\\*|[\\w*-]+:[\\w*?-]+");
  private static final Pattern RESOURCE = Pattern.compile("\\*|arn:.+", Pattern.DOTALL);
  private static final List<String> STATEMENT_KEYS =
      List.of("Sid", "Effect", "Action", "NotAction", "Resource", "NotResource", "Condition");
  private static final int MANAGED_QUOTA = 10;

  private PolicyRules() {}

  static void check(FunctionOptions options, Checks checks) {
    // SAM attaches one managed policy for logs, and one each for tracing and for a VPC.
    int managed = 1 + (options.tracing() ? 1 : 0) + (options.vpc().isPresent() ? 1 : 0);
    for (int i = 0; i < options.policies().size(); i++) {
      String part = "policies." + i;
      Document policy = options.policies().get(i);
      if (policy instanceof Document.Text name) {
        managed++;
        managedPolicy(checks, part, name.value());
      } else if (!(policy instanceof Document.Mapping mapping) || mapping.entries().isEmpty()) {
        checks.report(
            part,
            part + " is not a policy",
            "pass a managed policy's name or ARN, a SAM policy template or a policy document");
      } else if (checks.complete(part, policy)
          && !policy.isIntrinsic()
          && checks.literal(part, policy)) {
        if (mapping.get("Statement").isPresent()) {
          document(checks, part, mapping);
        } else {
          template(checks, part, mapping);
        }
      }
    }
    checks
        .as(Code.W09)
        .require(
            managed <= MANAGED_QUOTA,
            "policies",
            "a role would have "
                + managed
                + " managed policies, above the default quota of "
                + MANAGED_QUOTA,
            "list fewer, or ask AWS to raise the quota \"Managed policies per role\"");
  }

  private static void managedPolicy(Checks checks, String part, String name) {
    if (PolicyTemplates.PARAMETERS.containsKey(name)) {
      checks.report(
          part, name + " is a SAM policy template, not a managed policy", "write " + example(name));
    } else if (checks.literal(part, name)) {
      checks.form(part, name, MANAGED, "the name or ARN of a managed policy");
    }
  }

  private static void template(Checks checks, String part, Document.Mapping policy) {
    String name = policy.entries().keySet().iterator().next();
    List<String> parameters = PolicyTemplates.PARAMETERS.get(name);
    if (policy.entries().size() > 1) {
      checks.report(
          part,
          part + " is neither one SAM policy template nor a policy document",
          "wrap statements in {\"Statement\": [...]}, and give each template its own dict");
    } else if (parameters == null) {
      checks.report(
          part,
          "SAM has no policy template " + Checks.quote(name),
          Spelling.nearest(name, PolicyTemplates.PARAMETERS.keySet())
              .map(nearest -> "did you mean '" + nearest + "'?")
              .orElse("write a policy document: {\"Statement\": [...]}"));
    } else {
      checks.require(
          policy.entries().get(name) instanceof Document.Mapping given
              && given.entries().keySet().equals(Set.copyOf(parameters)),
          part,
          name + " is not given exactly its parameters",
          "write " + example(name));
    }
  }

  private static String example(String template) {
    return PolicyTemplates.PARAMETERS.getOrDefault(template, List.of()).stream()
        .map(parameter -> "\"" + parameter + "\": ...")
        .collect(Collectors.joining(", ", "{\"" + template + "\": {", "}}"));
  }

  private static void document(Checks checks, String part, Document.Mapping policy) {
    checks.keys(part, policy, List.of("Version", "Id", "Statement"));
    if (policy.entries().get("Version") instanceof Document.Text version) {
      checks.oneOf(part + ".Version", version.value(), List.of("2012-10-17", "2008-10-17"));
    }
    String list = part + ".Statement";
    Document statements = policy.get("Statement").orElseThrow();
    checks.require(
        !statements.equals(Document.sequence()),
        list,
        list + " is empty",
        "add a statement, or remove the policy");
    each(list, statements, (at, statement) -> statement(checks, at, statement));
  }

  private static void statement(Checks checks, String part, Document document) {
    if (!(document instanceof Document.Mapping statement)) {
      checks.report(part, part + " is not a dict", "write a dict with Effect, Action and Resource");
      return;
    }
    if (statement.isIntrinsic() || !checks.keys(part, statement, STATEMENT_KEYS)) {
      return;
    }
    checks.require(
        statement.get("Effect").isPresent(),
        part,
        part + " has no Effect",
        "add \"Effect\": \"Allow\"");
    if (statement.entries().get("Effect") instanceof Document.Text effect) {
      checks.oneOf(part + ".Effect", effect.value(), List.of("Allow", "Deny"));
    }
    element(checks, part, statement, "Action", ACTION, "an action such as s3:GetObject");
    element(
        checks,
        part,
        statement,
        "Resource",
        RESOURCE,
        "an ARN, \"*\" or dpl.GetAtt(resource, \"Arn\")");
  }

  /** An element that a statement has once, either as it is or negated. */
  private static void element(
      Checks checks,
      String part,
      Document.Mapping statement,
      String name,
      Pattern form,
      String expected) {
    List<String> given =
        Stream.of(name, "Not" + name).filter(statement.entries()::containsKey).toList();
    if (checks.require(
        given.size() == 1,
        part,
        part + " needs either " + name + " or Not" + name,
        "give it one of them")) {
      each(
          part + "." + given.get(0),
          statement.get(given.get(0)).orElseThrow(),
          (at, value) -> {
            if (value instanceof Document.Text text) {
              checks.form(at, text.value(), form, expected);
            }
          });
    }
  }

  /** IAM takes a single item in place of a list. */
  private static void each(String part, Document items, BiConsumer<String, Document> check) {
    if (items instanceof Document.Sequence list) {
      for (int i = 0; i < list.items().size(); i++) {
        check.accept(part + "." + i, list.items().get(i));
      }
    } else {
      check.accept(part, items);
    }
  }
}
