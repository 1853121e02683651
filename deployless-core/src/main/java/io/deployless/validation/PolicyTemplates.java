package io.deployless.validation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** SAM's policy templates. The list is read only for a project that has policies of its own. */
final class PolicyTemplates {
  /** Each template's parameters, by its name. */
  static final Map<String, List<String>> PARAMETERS = read();

  private PolicyTemplates() {}

  private static Map<String, List<String>> read() {
    try (InputStream in = PolicyTemplates.class.getResourceAsStream("policy-templates.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split(" ", -1)))
          .collect(
              Collectors.toUnmodifiableMap(
                  words -> words.get(0), words -> words.subList(1, words.size())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
