package io.deployless.deploy.account;

import io.deployless.deploy.plan.DocumentReader;
import io.deployless.deploy.plan.Node;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The deploy parameters of {@code samconfig.toml} that apply to one stage.
 *
 * @param section the stage's own if the file has one, else {@code default}
 */
public record SamConfig(Optional<Path> file, String section, Map<String, Node> parameters) {
  public static final String DEFAULT = "default";

  private static final String WORD = "(\"[^\"]*\"|'[^']*'|[^\\s=]+)";
  private static final Pattern TAG = Pattern.compile(WORD + "=" + WORD);

  public static SamConfig read(Path root, String stage) {
    for (String name : List.of("samconfig.toml", "samconfig.yaml", "samconfig.yml")) {
      if (Files.exists(root.resolve(name))) {
        Optional<Path> path = Optional.of(root.resolve(name));
        Node file = parse(root, name);
        Map<String, Node> own = parameters(file.at(stage));
        return own.isEmpty()
            ? new SamConfig(path, DEFAULT, parameters(file.at(DEFAULT)))
            : new SamConfig(path, stage, own);
      }
    }
    return new SamConfig(Optional.empty(), DEFAULT, Map.of());
  }

  private static Node parse(Path root, String name) {
    try {
      String text = Files.readString(root.resolve(name)).replace("\uFEFF", "");
      return name.endsWith(".toml") ? DocumentReader.toml(text) : DocumentReader.template(text);
    } catch (IOException | IllegalArgumentException e) {
      throw new DeploylessException(
          Code.E35,
          Span.ofFile(name),
          name + " cannot be read: " + e.getMessage(),
          "correct the file; it may name the stack to update");
    }
  }

  private static Map<String, Node> parameters(Node section) {
    Map<String, Node> merged = section.at("global", "parameters").entries();
    merged.putAll(section.at("deploy", "parameters").entries());
    return merged;
  }

  private Node get(String key) {
    return parameters.getOrDefault(key, Node.ABSENT);
  }

  public Optional<String> text(String key) {
    return get(key).text().filter(value -> !value.isBlank());
  }

  public boolean flag(String key) {
    return get(key).is("true");
  }

  /** A list, or words with spaces between them. */
  public List<String> words(String key) {
    return get(key).items().stream()
        .flatMap(item -> Arrays.stream(item.brief().split("\\s+")))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** The stack's tags, which SAM writes as {@code a="b c" d=e}. */
  public Map<String, String> tags() {
    Map<String, String> tags = new LinkedHashMap<>();
    for (Node item : get("tags").items()) {
      item.entries().forEach((key, value) -> tags.put(key, value.brief()));
      for (Matcher tag = TAG.matcher(item.text().orElse("")); tag.find(); ) {
        tags.put(unquote(tag.group(1)), unquote(tag.group(2)));
      }
    }
    return tags;
  }

  private static String unquote(String word) {
    return word.replaceAll("^([\"'])(.*)\\1$", "$2");
  }
}
