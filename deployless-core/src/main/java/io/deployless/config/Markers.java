package io.deployless.config;

import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks and combines environment markers. The installer evaluates them. */
final class Markers {
  private static final String VALUE =
      "(?:\"[^\"]*+\"|'[^']*+'|extra|(?:os|sys|platform|python|implementation)[._][a-z_]++)";
  private static final Pattern COMPARISON =
      Pattern.compile(VALUE + "\\s*+(?:===?|[~!<>]=|[<>]|in|not\\s++in)\\s*+" + VALUE);
  private static final Pattern CHAIN =
      Pattern.compile("[(\\s]*+\0[)\\s]*+(?:(?:and|or)[(\\s]*+\0[)\\s]*+)*+");

  private Markers() {}

  static boolean isValid(String marker) {
    Matcher comparisons = COMPARISON.matcher(marker);
    String shape = comparisons.replaceAll("\0");
    int depth = 0;
    for (int i = 0; i < shape.length() && depth >= 0; i++) {
      depth += shape.charAt(i) == '(' ? 1 : shape.charAt(i) == ')' ? -1 : 0;
    }
    return depth == 0 && CHAIN.matcher(shape).matches();
  }

  /** All of these markers, of which empty ones always hold. */
  static String all(Collection<String> markers) {
    List<String> given = markers.stream().filter(marker -> !marker.isEmpty()).distinct().toList();
    return given.stream()
        .map(marker -> given.size() > 1 && marker.contains(" or ") ? "(" + marker + ")" : marker)
        .collect(Collectors.joining(" and "));
  }

  /** Any of these markers. */
  static String any(List<String> markers) {
    return markers.contains("")
        ? ""
        : markers.stream().distinct().collect(Collectors.joining(" or "));
  }
}
