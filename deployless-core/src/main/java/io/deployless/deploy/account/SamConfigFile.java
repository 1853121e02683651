package io.deployless.deploy.account;

import io.deployless.deploy.plan.DocumentReader;
import io.deployless.deploy.plan.Node;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Edits {@code samconfig.toml} line by line, so that its comments and other sections stay. */
public final class SamConfigFile {
  private SamConfigFile() {}

  /**
   * Sets deploy parameters in one section. If the result would not read back, nothing is written.
   */
  public static void update(Path file, String section, Map<String, Document> values) {
    try {
      List<String> lines =
          new ArrayList<>(Files.exists(file) ? Files.readAllLines(file) : List.of("version = 0.1"));
      String header = "[" + section + ".deploy.parameters]";
      int start =
          lines.stream().map(line -> line.replaceAll("#.*|\\s", "")).toList().indexOf(header) + 1;
      if (start == 0) {
        lines.addAll(List.of("", header));
        start = lines.size();
      }
      for (Map.Entry<String, Document> value : values.entrySet()) {
        set(lines, start, value.getKey(), value.getValue());
      }
      String text = String.join("\n", lines) + "\n";
      Node written =
          DocumentReader.toml(text.replace("\uFEFF", "")).at(section, "deploy", "parameters");
      if (!values.entrySet().stream()
          .allMatch(value -> written.at(value.getKey()).sameAs(new Node(value.getValue())))) {
        throw new IllegalArgumentException("its layout is unusual");
      }
      Files.writeString(file, text);
    } catch (IOException | IllegalArgumentException e) {
      throw new DeploylessException(
          Code.E35,
          Span.ofFile(String.valueOf(file.getFileName())),
          "the answers cannot be saved: " + e.getMessage(),
          "write stack_name and region under [" + section + ".deploy.parameters] yourself");
    }
  }

  /** JSON's strings, booleans and lists are also TOML's. */
  private static void set(List<String> lines, int start, String key, Document value) {
    String assignment = key + " = " + DocumentJson.compact(value);
    int end = start;
    for (int at = start; at < lines.size() && !lines.get(at).stripLeading().startsWith("["); at++) {
      if (lines.get(at).matches("\\s*" + Pattern.quote(key) + "\\s*=.*")) {
        lines.set(at, assignment);
        return;
      }
      end = lines.get(at).isBlank() ? end : at + 1;
    }
    lines.add(end, assignment);
  }
}
