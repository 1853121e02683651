package io.deployless.validation;

import io.deployless.shipped.Shipped;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** SAM's policy templates. The list is read only for a project that has policies of its own. */
final class PolicyTemplates {
  /** Each template's parameters, by its name. */
  static final Map<String, List<String>> PARAMETERS = read();

  private PolicyTemplates() {}

  private static Map<String, List<String>> read() {
    return Shipped.lines(PolicyTemplates.class, "policy-templates.txt")
        .map(line -> List.of(line.split(" ", -1)))
        .collect(
            Collectors.toUnmodifiableMap(
                words -> words.get(0), words -> words.subList(1, words.size())));
  }
}
