package io.deployless.config;

import io.deployless.diagnostic.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns Poetry's own notation for dependencies into the standard one. */
final class PoetryDependency {
  private static final Pattern CLAUSE =
      Pattern.compile("(\\^|~=?|[<>!=]?=|[<>])?\\s*+([\\w.*+!-]++)");
  private static final Pattern RELEASE = Pattern.compile("\\d++(?:\\.\\d++)*+");

  private PoetryDependency() {}

  /** Adds one entry of {@code tool.poetry.dependencies}, unless it is optional. */
  static void add(String name, Data value, Pyproject project, RequirementList list) {
    if (name.equals("python")) {
      return;
    }
    Span span =
        project
            .file()
            .find("\n" + name + " ")
            .map(at -> at.file().span(at.start() + 1, at.end() - 1))
            .orElse(project.file().near(name));
    for (Data choice : value.each()) {
      if (!choice.at("optional").isTrue()) {
        String head = RequirementList.withExtras(name, choice.at("extras").texts());
        String location = Pyproject.location(head, choice);
        String range = choice.kind() == Data.Kind.TEXT ? choice.text() : choice.text("version");
        String text = location.isEmpty() ? head + versions(range) : location;
        list.add(RequirementList.withMarker(text, marker(choice)), project.folder(), span);
      }
    }
  }

  /** The marker for a dependency's {@code markers}, {@code python} and {@code platform}. */
  static String marker(Data dependency) {
    String platform = dependency.text("platform");
    return Markers.all(
        List.of(
            dependency.text("markers"),
            pythonMarker(dependency.text("python")),
            platform.isEmpty() ? "" : "sys_platform == \"" + platform + "\""));
  }

  private static String pythonMarker(String range) {
    List<String> alternatives = new ArrayList<>();
    for (String alternative : range.split("\\|\\|?", -1)) {
      alternatives.add(
          Markers.all(clauses(alternative).stream().map(PoetryDependency::pythonClause).toList()));
    }
    return Markers.any(alternatives);
  }

  private static String pythonClause(String clause) {
    String version = clause.replaceFirst("^[~<>!=]++", "");
    String variable =
        version.split("\\.", -1).length > 2 ? "python_full_version" : "python_version";
    String operator = clause.substring(0, clause.length() - version.length());
    return variable + " " + operator + " \"" + version + "\"";
  }

  /** The standard form has no "or", so the last alternative stands for them all. */
  private static String versions(String range) {
    return String.join(",", clauses(range.substring(range.lastIndexOf('|') + 1)));
  }

  private static List<String> clauses(String range) {
    List<String> clauses = new ArrayList<>();
    Matcher clause = CLAUSE.matcher(range);
    while (clause.find()) {
      String operator =
          clause.group(1) == null || clause.group(1).equals("=") ? "==" : clause.group(1);
      String version = clause.group(2);
      Matcher release = RELEASE.matcher(version);
      if ((operator.equals("^") || operator.equals("~")) && release.lookingAt()) {
        clauses.add(">=" + version.replace(".*", ""));
        clauses.add("<" + ceiling(release.group(), operator.equals("^")));
      } else if (!version.equals("*")) {
        clauses.add(operator + version);
      }
    }
    return clauses;
  }

  /** A caret keeps the first part that is not zero; a tilde keeps the first two parts. */
  private static String ceiling(String release, boolean caret) {
    String[] parts = release.split("\\.", -1);
    int raised = caret ? 0 : Math.min(1, parts.length - 1);
    while (caret && raised < parts.length - 1 && new BigInteger(parts[raised]).signum() == 0) {
      raised++;
    }
    parts[raised] = new BigInteger(parts[raised]).add(BigInteger.ONE).toString();
    Arrays.fill(parts, raised + 1, parts.length, "0");
    return String.join(".", parts);
  }
}
