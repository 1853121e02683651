package io.deployless.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The URL map that real Flask gives an app. */
public record LiveUrlMap(JsonNode json) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Starts {@code wsgi:app} of each folder in a process of its own. */
  public static List<LiveUrlMap> of(List<Path> folders) {
    return of(PythonTools.python(), "wsgi:app", Map.of(), folders);
  }

  /** Starts an app or its factory in each folder, with a Python that has its requirements. */
  public static List<LiveUrlMap> of(
      Path python, String entry, Map<String, String> variables, List<Path> folders) {
    List<Object> command =
        new ArrayList<>(List.of(python, PythonTools.resource("scripts/flask_url_maps.py"), entry));
    command.addAll(folders);
    List<LiveUrlMap> maps = new ArrayList<>();
    parse(PythonTools.run(folders.get(0), variables, command).succeeded())
        .forEach(map -> maps.add(new LiveUrlMap(map)));
    return maps;
  }

  /** The rule, methods and endpoint of each entry in a built project's {@code routes.json}. */
  public static List<String> builtRules(Path root) {
    return new LiveUrlMap(parse(new TestProject(root).read("target/routes.json"))).rules();
  }

  /** Whether the app raised an exception while it started. */
  public boolean failed() {
    return json.isTextual();
  }

  /** The rule, methods and endpoint of each entry. */
  public List<String> rules() {
    return lines("rule", "methods", "endpoint");
  }

  /** One line for each rule, with the fields named. */
  public List<String> lines(String... fields) {
    assertThat(failed()).as("the app fails to start: %s", json).isFalse();
    List<String> lines = new ArrayList<>();
    json.forEach(
        rule ->
            lines.add(
                Stream.of(fields)
                    .map(field -> text(rule.get(field)))
                    .collect(Collectors.joining(" "))));
    return lines;
  }

  /** Requests for each rule by each of its methods, by a wrong one and with the other ending. */
  public String[] requests() {
    Set<String> requests =
        new LinkedHashSet<>(List.of("GET /", "GET /no/such/page", "POST /no/such/page"));
    for (JsonNode rule : json) {
      String path = rule.get("sample").asText().replace(" ", "%20");
      rule.get("methods").forEach(method -> requests.add(method.asText() + " " + path));
      requests.add("GET " + path);
      requests.add("PATCH " + path);
      requests.add(
          "GET " + (path.matches(".+/") ? path.substring(0, path.length() - 1) : path + "/"));
    }
    return requests.stream()
        .filter(line -> !line.contains("//") && !line.startsWith("TRACE"))
        .toArray(String[]::new);
  }

  private static String text(JsonNode node) {
    List<String> items = new ArrayList<>();
    node.forEach(item -> items.add(item.asText()));
    return node.isArray() ? items.toString() : node.asText();
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(text, e);
    }
  }
}
