package io.deployless.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.model.Settings;
import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the JSON Schema in step with the reader. */
class SchemaTest {
  private static final Path SCHEMA = PythonTools.resource(ProjectConfig.SCHEMA.substring(1));

  @TempDir Path root;

  @Test
  void eachSectionHasTheReadersKeys() throws IOException {
    Map<List<String>, JsonNode> nodes = nodes();
    nodes.values().removeIf(node -> !node.has("properties"));

    assertThat(nodes).hasSizeGreaterThan(10);
    nodes.forEach(
        (path, node) -> {
          Set<String> keys = new TreeSet<>();
          node.get("properties").fieldNames().forEachRemaining(keys::add);
          // Identity is read only for this type.
          String type = path.contains("identity") ? "type: lambda, " : "";
          String yaml =
              nested(path, "{" + "z".repeat(40) + ": 1}")
                  .replace("{identity", "{" + type + "identity");
          assertThat(Reading.ofYaml(root, yaml).diagnostics())
              .extracting(Diagnostic::fix)
              .as(yaml)
              .contains("use one of: " + String.join(", ", keys));
        });
  }

  @Test
  void noOtherKeyIsASectionAndEachIsDescribed() throws IOException {
    nodes()
        .forEach(
            (path, node) -> {
              assertThat(node.path("description").asText()).as("%s", path).endsWith(".");
              if (!node.has("properties")) {
                assertThat(Reading.ofYaml(root, nested(path, "{zzz: a}")).rendered())
                    .doesNotContain("unknown key");
              }
            });
  }

  @Test
  void itsDefaultsAreTheReaders() throws IOException {
    nodes()
        .forEach(
            (path, node) -> {
              if (node.has("default")) {
                String without = path.contains("cors") ? "api: {cors: true}" : "";
                Settings expected = Reading.ofYaml(root, without).settings();
                assertThat(
                        Reading.ofYaml(root, nested(path, node.get("default").toString()))
                            .settings())
                    .usingRecursiveComparison()
                    .ignoringFields("origin")
                    .isEqualTo(expected);
              }
            });
  }

  @Test
  void aRealValidatorAgreesWithTheReader() throws IOException {
    Files.writeString(root.resolve(".env"), "");
    List<String> files =
        List.of(
            Files.readString(PythonTools.resource("config/every-key.yaml")),
            "api:\nglobals:\n  memory:\n  log_retention: '14'",
            "alarms: true\napi: {cors: true, api_keys: true}",
            "nmae: a",
            "globals: {memory: lots}",
            "isolate_stages: maybe",
            "api: {endpoint_type: LOCAL}",
            "api: {auth: iam}",
            "env: {A: [1]}");

    String verdicts =
        PythonTools.script(
            "schema_check.py", root, Stream.concat(Stream.of(SCHEMA), files.stream()).toArray());

    assertThat(verdicts.lines().map(Boolean::valueOf))
        .containsExactlyElementsOf(
            files.stream()
                .map(yaml -> Reading.ofYaml(root, yaml).diagnostics().isEmpty())
                .toList());
  }

  private static Map<List<String>, JsonNode> nodes() throws IOException {
    Map<List<String>, JsonNode> nodes = new LinkedHashMap<>();
    collect(List.of(), new ObjectMapper().readTree(SCHEMA.toFile()), nodes);
    return nodes;
  }

  private static void collect(List<String> path, JsonNode node, Map<List<String>, JsonNode> nodes) {
    nodes.put(path, node);
    node.path("properties")
        .forEachEntry(
            (key, inner) ->
                collect(Stream.concat(path.stream(), Stream.of(key)).toList(), inner, nodes));
  }

  private static String nested(List<String> path, String value) {
    return path.isEmpty()
        ? value
        : "{" + path.get(0) + ": " + nested(path.subList(1, path.size()), value) + "}";
  }
}
