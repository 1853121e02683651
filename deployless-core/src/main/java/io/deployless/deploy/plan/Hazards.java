package io.deployless.deploy.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The rules behind W01. */
public final class Hazards {
  private static final String MIGRATE =
      "declare a second one under a new name, deploy, copy the data, then remove the first";

  private Hazards() {}

  /** What an update from one template to the other puts at risk. */
  static List<Hazard> between(StackTemplate deployed, StackTemplate wanted) {
    List<Hazard> hazards = new ArrayList<>();
    for (StackResource old : deployed.resources()) {
      if (old.holdsData()) {
        Optional<StackResource> next = wanted.resource(old.logicalId());
        if (next.isEmpty()) {
          hazards.add(removal(old, deployed, wanted));
        } else {
          update(old, next.get()).ifPresent(hazards::add);
        }
      }
    }
    return hazards;
  }

  /** Whether CloudFormation would need a new resource to get from one definition to the other. */
  static boolean replaces(StackResource old, StackResource next) {
    return !old.type().equals(next.type())
        || !old.name().equals(next.name())
        || (old.holdsData() && !fixedPart(old).equals(fixedPart(next)));
  }

  /** Deleting a resource along with its stack. */
  public static Hazard deletion(StackResource resource) {
    return new Hazard(
        resource.logicalId(),
        "the " + resource.describe() + " would be deleted with " + contents(resource),
        "to keep it, set deletion_policy=\"Retain\" and deploy first",
        true);
  }

  private static Hazard removal(StackResource old, StackTemplate deployed, StackTemplate wanted) {
    List<String> newcomers =
        wanted.resources().stream()
            .filter(
                added ->
                    added.kind().equals(old.kind())
                        && deployed.resource(added.logicalId()).isEmpty())
            .map(StackResource::describe)
            .toList();
    String fate =
        old.isRetained()
            ? " is no longer declared: AWS would keep it, but the app would lose " + contents(old)
            : " is no longer declared, and would be deleted with " + contents(old);
    String rename =
        newcomers.size() == 1 ? "; the new " + newcomers.get(0) + " would start empty" : "";
    return new Hazard(
        old.logicalId(),
        "the " + old.describe() + fate + rename,
        "declare it again under its old name",
        true);
  }

  private static String contents(StackResource resource) {
    return resource.kind().equals(Optional.of(Kind.KEY))
        ? "the means to decrypt or verify with it"
        : "its data";
  }

  private static Optional<Hazard> update(StackResource old, StackResource next) {
    String id = old.logicalId();
    String subject = "the " + old.describe();
    if (!old.type().equals(next.type())) {
      return Optional.of(
          new Hazard(id, subject + " would change its type to " + next.type(), MIGRATE, false));
    } else if (!old.name().equals(next.name())) {
      String message =
          subject
              + " would be replaced by an empty one"
              + next.name().map(name -> " named " + name).orElse("");
      return Optional.of(
          new Hazard(
              id, message, "undo the change to its name, to fifo or to isolate_stages", true));
    }
    String before = fixedPart(old);
    String after = fixedPart(next);
    if (!before.equals(after)) {
      String message =
          subject + " cannot change from " + before + " to " + after + " and keep " + contents(old);
      boolean replaceable = old.name().isEmpty() && !old.kind().equals(Optional.of(Kind.KEY));
      return Optional.of(new Hazard(id, message, MIGRATE, replaceable));
    }
    return indexes(old, next);
  }

  /** What cannot be updated in place, other than the name. */
  private static String fixedPart(StackResource resource) {
    Node properties = resource.properties();
    return switch (resource.kind().orElseThrow()) {
      case TABLE -> "key " + keys(properties, properties);
      case QUEUE -> properties.at("FifoQueue").is("true") ? "FIFO" : "standard";
      case KEY ->
          properties.at("KeySpec").text().orElse("SYMMETRIC_DEFAULT")
              + " for "
              + properties.at("KeyUsage").text().orElse("ENCRYPT_DECRYPT");
      default -> "";
    };
  }

  private static String keys(Node table, Node keyed) {
    Map<String, String> types = new HashMap<>();
    for (Node attribute : table.at("AttributeDefinitions").items()) {
      types.put(attribute.at("AttributeName").brief(), attribute.at("AttributeType").brief());
    }
    return keyed.at("KeySchema").items().stream()
        .sorted(Comparator.comparing(key -> key.at("KeyType").brief()))
        .map(key -> key.at("AttributeName").brief())
        .map(name -> name + ":" + types.get(name))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static Optional<Hazard> indexes(StackResource old, StackResource next) {
    Map<String, String> before = indexes(old.properties());
    Map<String, String> after = indexes(next.properties());
    List<String> steps = new ArrayList<>();
    before.forEach(
        (name, shape) -> {
          if (!shape.equals(after.get(name))) {
            steps.add("remove " + name);
          }
        });
    after.forEach(
        (name, shape) -> {
          if (!shape.equals(before.get(name))) {
            steps.add("add " + name);
          }
        });
    if (steps.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        new Hazard(
            old.logicalId(),
            "the "
                + old.describe()
                + " needs "
                + steps.size()
                + " index changes, and an update can only add or remove one index",
            "deploy after each of these steps: " + String.join(", ", steps),
            false));
  }

  private static Map<String, String> indexes(Node table) {
    Map<String, String> shapes = new TreeMap<>();
    for (Node index : table.at("GlobalSecondaryIndexes").items()) {
      List<String> projected =
          index.at("Projection", "NonKeyAttributes").items().stream()
              .map(Node::brief)
              .sorted()
              .toList();
      shapes.put(
          index.at("IndexName").brief(),
          keys(table, index) + index.at("Projection", "ProjectionType").brief() + projected);
    }
    return shapes;
  }
}
