package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A set of requirements, as lines of pip's format with includes resolved. Local paths start at the
 * project's root, with {@code ./} or {@code ../}.
 *
 * @param options lines such as {@code --index-url}
 */
public record Requirements(List<String> options, List<Line> lines, List<Line> constraints) {
  /** The empty set. */
  public static final Requirements NONE = new Requirements(List.of(), List.of(), List.of());

  /** The name of the file that {@link #render()} fills. */
  public static final String FILE = "requirements.txt";

  /**
   * The file beside it that holds the constraints, since pip cannot read them from the same one.
   */
  public static final String CONSTRAINTS_FILE = "deployless-constraints.txt";

  private static final Pattern CREDENTIALS = Pattern.compile("(?<!ssh)://([^\\s/]+)@");
  private static final Pattern VARIABLES =
      Pattern.compile("(?:[\\w.-]*+:|\\$\\{\\w++}:)?\\$\\{\\w++}");

  /** One requirement, with the normalised name of its distribution where that is known. */
  public record Line(String text, Optional<String> name, Span source) {}

  /** Both sets together. */
  public Requirements plus(Requirements other) {
    if (other.equals(NONE)) {
      return this;
    }
    return new Requirements(
        Stream.concat(options.stream(), other.options.stream()).distinct().toList(),
        Stream.concat(lines.stream(), other.lines.stream()).toList(),
        Stream.concat(constraints.stream(), other.constraints.stream()).toList());
  }

  /** The text of a bundle's {@code requirements.txt}. */
  public String render() {
    // The comment makes tools that cache by this file notice a change of the constraints.
    Stream<String> include =
        constraints.isEmpty()
            ? Stream.empty()
            : Stream.of(
                "-c "
                    + CONSTRAINTS_FILE
                    + "  # "
                    + Integer.toHexString(renderConstraints().hashCode()));
    return join(
        Stream.concat(Stream.concat(options.stream(), include), lines.stream().map(Line::text)));
  }

  /** The texts by file name that a bundle needs: its requirements, and constraints if any. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(FILE, render());
    if (!constraints.isEmpty()) {
      files.put(CONSTRAINTS_FILE, renderConstraints());
    }
    return files;
  }

  private String renderConstraints() {
    return join(constraints.stream().map(Line::text));
  }

  private static String join(Stream<String> lines) {
    return lines.distinct().map(line -> line + "\n").collect(Collectors.joining());
  }

  /** Text of the same length in which URLs show no user or password, other than variables. */
  public static String maskCredentials(String text) {
    char[] masked = text.toCharArray();
    Matcher found = CREDENTIALS.matcher(text);
    while (found.find()) {
      if (!VARIABLES.matcher(found.group(1)).matches()) {
        Arrays.fill(masked, found.start(1), found.end(1), '*');
      }
    }
    return new String(masked);
  }
}
