package io.deployless.deploy.plan;

import io.deployless.deploy.plan.Change.Action;
import io.deployless.deploy.plan.Change.Subject;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Lists the changes from one template to another. */
final class TemplateDiff {
  /** Properties whose values are short and never secret. Others are only named. */
  private static final Set<String> SHOWN =
      Set.of(
          "Architectures",
          "BillingMode",
          "MemorySize",
          "MessageRetentionPeriod",
          "ReservedConcurrentExecutions",
          "RetentionInDays",
          "Runtime",
          "Timeout",
          "VisibilityTimeout");

  private final List<Change> changes = new ArrayList<>();

  private TemplateDiff() {}

  static List<Change> changes(StackTemplate deployed, StackTemplate wanted) {
    TemplateDiff diff = new TemplateDiff();
    for (StackResource next : wanted.resources()) {
      Optional<StackResource> old = deployed.resource(next.logicalId());
      if (old.isPresent()) {
        diff.update(old.get(), next);
      } else {
        diff.add(next, Action.ADD, "");
      }
      diff.permissions(
          next.logicalId(), old.map(TemplateDiff::permissions).orElse(Set.of()), permissions(next));
    }
    for (StackResource old : deployed.resources()) {
      if (wanted.resource(old.logicalId()).isEmpty()) {
        diff.add(old, Action.REMOVE, old.isRetained() ? "retained in the account" : "");
      }
    }
    diff.routes(Endpoint.of(deployed), Endpoint.of(wanted));
    return diff.changes;
  }

  private void add(StackResource resource, Action action, String detail) {
    if (resource.isFunction()) {
      changes.add(new Change(Subject.FUNCTION, action, resource.logicalId(), detail));
      return;
    }
    String what =
        resource.kind().map(Kind::noun).orElseGet(resource::type)
            + resource
                .name()
                .filter(name -> !name.contains("${"))
                .map(name -> " " + name)
                .orElse("");
    changes.add(
        new Change(
            Subject.RESOURCE,
            action,
            resource.logicalId(),
            detail.isEmpty() ? what : what + ": " + detail));
  }

  private void update(StackResource old, StackResource next) {
    List<String> details = new ArrayList<>();
    for (String key : differing(old.properties(), next.properties())) {
      Node before = old.properties().at(key);
      Node after = next.properties().at(key);
      details.add(
          switch (key) {
            case "CodeUri", "ContentUri" -> "code";
            case "DefinitionBody" -> "routes or gateway settings";
            case "Environment" ->
                "variables " + differing(before.at("Variables"), after.at("Variables"));
            default -> SHOWN.contains(key) ? transition(key, before, after) : key;
          });
    }
    for (String key : List.of("Type", "DeletionPolicy", "UpdateReplacePolicy")) {
      if (!old.definition().at(key).sameAs(next.definition().at(key))) {
        details.add(transition(key, old.definition().at(key), next.definition().at(key)));
      }
    }
    if (!details.isEmpty()) {
      add(
          next,
          Hazards.replaces(old, next) ? Action.REPLACE : Action.CHANGE,
          String.join(", ", details));
    }
  }

  private static String transition(String key, Node before, Node after) {
    return key + " " + before.brief() + " -> " + after.brief();
  }

  private static Set<String> differing(Node before, Node after) {
    Set<String> keys = new TreeSet<>(before.entries().keySet());
    keys.addAll(after.entries().keySet());
    keys.removeIf(key -> before.at(key).sameAs(after.at(key)));
    return keys;
  }

  private static Set<String> permissions(StackResource resource) {
    Set<String> lines = new LinkedHashSet<>();
    if (!resource.isFunction()) {
      return lines;
    }
    for (Node policy : resource.properties().at("Policies").items()) {
      if (policy.at("Statement").isPresent()) {
        policy.at("Statement").items().forEach(statement -> lines.add(statement(statement)));
      } else if (policy.brief().startsWith("{")) {
        policy.entries().forEach((name, arguments) -> lines.add(name + " " + arguments.brief()));
      } else {
        lines.add(policy.brief());
      }
    }
    return lines;
  }

  private static String statement(Node statement) {
    if (!statement.at("Action").isPresent() || !statement.at("Resource").isPresent()) {
      return statement.brief();
    }
    return (statement.at("Effect").is("Deny") ? "deny " : "")
        + list(statement.at("Action"))
        + " on "
        + list(statement.at("Resource"))
        + (statement.at("Condition").isPresent() ? " if " + statement.at("Condition").brief() : "");
  }

  private static String list(Node values) {
    return values.items().stream().map(Node::brief).collect(Collectors.joining(", "));
  }

  private void permissions(String function, Set<String> before, Set<String> after) {
    after.stream()
        .filter(line -> !before.contains(line))
        .forEach(line -> changes.add(new Change(Subject.PERMISSION, Action.ADD, function, line)));
    before.stream()
        .filter(line -> !after.contains(line))
        .forEach(
            line -> changes.add(new Change(Subject.PERMISSION, Action.REMOVE, function, line)));
  }

  private void routes(Map<String, Endpoint> before, Map<String, Endpoint> after) {
    after.forEach(
        (key, next) -> {
          Endpoint old = before.get(key);
          if (old == null) {
            route(next, Action.ADD, next.function() + ", " + next.auth());
            return;
          }
          List<String> details = new ArrayList<>();
          if (!old.function().equals(next.function())) {
            details.add(old.function() + " -> " + next.function());
          }
          if (!old.auth().equals(next.auth())) {
            details.add(
                "auth "
                    + old.auth()
                    + " -> "
                    + (next.auth().equals(Endpoint.PUBLIC) ? "PUBLIC" : next.auth()));
          }
          if (!details.isEmpty()) {
            route(next, Action.CHANGE, String.join(", ", details));
          }
        });
    before.forEach(
        (key, old) -> {
          if (!after.containsKey(key)) {
            route(old, Action.REMOVE, old.function());
          }
        });
  }

  private void route(Endpoint endpoint, Action action, String detail) {
    changes.add(
        new Change(Subject.ROUTE, action, endpoint.method() + " " + endpoint.path(), detail));
  }
}
