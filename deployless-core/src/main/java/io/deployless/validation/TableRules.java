package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.Resource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for a DynamoDB table. */
final class TableRules {
  static final int LONGEST_NAME = 255;

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_.-]{3,255}");
  private static final String NAME_FORM = "3 to 255 letters, digits, _, - and .";
  private static final int INDEX_QUOTA = 20;
  private static final int MAX_PROJECTED_PER_INDEX = 20;
  private static final int MAX_PROJECTED = 100;

  private final Checks checks;
  private final Map<String, String> types = new HashMap<>();
  private final Set<String> indexNames = new HashSet<>();

  private TableRules(Checks checks) {
    this.checks = checks;
  }

  static void check(Resource.Table table, Checks checks) {
    checks.form("table_name", table.name(), NAME, NAME_FORM);
    if (!table.existing()) {
      new TableRules(checks).definition(table);
    }
  }

  private void definition(Resource.Table table) {
    keys(checks, table.partitionKey(), table.sortKey());
    int projected = 0;
    for (int i = 0; i < table.indexes().size(); i++) {
      index(checks.within("gsi." + i), table.indexes().get(i));
      projected += table.indexes().get(i).nonKeyAttributes().size();
    }
    checks
        .as(Code.E51)
        .require(
            projected <= MAX_PROJECTED,
            "gsi",
            "the indexes list "
                + projected
                + " non-key attributes, and DynamoDB allows "
                + MAX_PROJECTED,
            "use the projection ALL for some");
    checks
        .as(Code.W09)
        .require(
            table.indexes().size() <= INDEX_QUOTA,
            "gsi",
            "the table has "
                + table.indexes().size()
                + " indexes, above the default quota of "
                + INDEX_QUOTA,
            "remove some, or ask AWS to raise the quota");
    if (checks.oneOf(
        "billing_mode", table.billingMode(), List.of("PAY_PER_REQUEST", "PROVISIONED"))) {
      table.readCapacity().ifPresent(units -> capacity(table, "read_capacity", units));
      table.writeCapacity().ifPresent(units -> capacity(table, "write_capacity", units));
    }
    table.ttlAttribute().ifPresent(name -> attributeName(checks, "ttl_attribute", name));
    table.stream()
        .ifPresent(
            view ->
                checks.oneOf(
                    "stream",
                    view,
                    List.of("NEW_IMAGE", "OLD_IMAGE", "NEW_AND_OLD_IMAGES", "KEYS_ONLY")));
  }

  private void capacity(Resource.Table table, String part, int units) {
    if (table.billingMode().equals("PROVISIONED")) {
      checks.atLeast(part, units, 1);
    } else {
      checks
          .as(Code.W08)
          .report(
              part,
              part + " has no effect on a table that is paid per request",
              "remove it, or pass billing_mode=\"PROVISIONED\"");
    }
  }

  private void index(Checks within, Resource.Table.Index index) {
    within.form("name", index.name(), NAME, NAME_FORM);
    within.require(
        indexNames.add(index.name()),
        "name",
        "two indexes are called " + Checks.quote(index.name()),
        "rename one of them");
    keys(within, index.partitionKey(), index.sortKey());
    List<String> projected = index.nonKeyAttributes();
    if (index.projection().equals("INCLUDE")) {
      within.require(
          !projected.isEmpty() && projected.size() <= MAX_PROJECTED_PER_INDEX,
          "non_key_attributes",
          "the projection INCLUDE needs from 1 to "
              + MAX_PROJECTED_PER_INDEX
              + " non_key_attributes",
          "list them, or use the projection KEYS_ONLY or ALL");
      projected.forEach(name -> attributeName(within, "non_key_attributes", name));
    } else if (within.oneOf(
        "projection", index.projection(), List.of("ALL", "KEYS_ONLY", "INCLUDE"))) {
      within
          .as(Code.W08)
          .require(
              projected.isEmpty(),
              "non_key_attributes",
              "non_key_attributes has no effect with the projection " + index.projection(),
              "remove it, or use the projection INCLUDE");
    }
  }

  private void keys(
      Checks within, Resource.Table.Attribute partition, Optional<Resource.Table.Attribute> sort) {
    key(within, "pk", partition);
    if (sort.isPresent()
        && within.require(
            !sort.get().name().equals(partition.name()),
            "sk",
            Checks.quote(partition.name()) + " is both the partition key and the sort key",
            "use another attribute, or leave sk out")) {
      key(within, "sk", sort.get());
    }
  }

  private void key(Checks within, String part, Resource.Table.Attribute key) {
    attributeName(within, part, key.name());
    if (within.oneOf(part + "_type", key.type(), List.of("S", "N", "B"))) {
      String first = types.computeIfAbsent(key.name(), name -> key.type());
      within.require(
          first.equals(key.type()),
          part,
          "the attribute "
              + Checks.quote(key.name())
              + " has the type "
              + key.type()
              + " here, and "
              + first
              + " in an earlier key",
          "set " + part + "_type to \"" + first + "\"");
    }
  }

  private static void attributeName(Checks within, String part, String name) {
    within.require(
        !name.isEmpty(), part, "an attribute's name cannot be empty", "name the attribute");
    within.text(part, name, LONGEST_NAME);
  }
}
