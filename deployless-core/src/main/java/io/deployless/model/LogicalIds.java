package io.deployless.model;

import java.text.Normalizer;
import java.util.Locale;

/**
 * The names of things in the template. CloudFormation deletes what it no longer finds under its
 * logical ID, so these never change between releases, and they equal those of the Python tool.
 */
public final class LogicalIds {
  /** The function for routes outside any feature. */
  public static final String APP_FUNCTION = "AppFunction";

  private LogicalIds() {}

  /** The function of a feature, or of a decorated Python function, with this name. */
  public static String function(String name) {
    return pascal(name) + "Function";
  }

  /** The log group of the function with this logical ID. */
  public static String logGroup(String function) {
    return function + "LogGroup";
  }

  /**
   * Joins a name's words, each with only its first letter in upper case. Accents are dropped, and
   * other letters outside ASCII are spelt by their code point.
   */
  public static String pascal(String name) {
    StringBuilder out = new StringBuilder();
    boolean first = true;
    for (int c : Normalizer.normalize(name, Normalizer.Form.NFKD).codePoints().toArray()) {
      if (!Character.isLetterOrDigit(c)) {
        first |= Character.getType(c) != Character.NON_SPACING_MARK;
        continue;
      }
      if (c < 0x80) {
        out.appendCodePoint(first ? Character.toUpperCase(c) : Character.toLowerCase(c));
      } else {
        out.append('U').append(Integer.toHexString(c));
      }
      first = false;
    }
    return out.toString();
  }

  /** A resource's name without a last word that only repeats its kind, as in {@code a-table}. */
  static String stem(String name, String kind) {
    return withoutEnd(withoutEnd(name, "-" + kind), "_" + kind);
  }

  /** A name in the form of an environment variable. */
  static String upperSnake(String name) {
    char[] letters = name.toUpperCase(Locale.ROOT).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isLetterOrDigit(letters[i]) ? letters[i] : '_';
    }
    return new String(letters);
  }

  private static String withoutEnd(String name, String end) {
    int at = name.length() - end.length();
    return name.regionMatches(true, at, end, 0, end.length()) ? name.substring(0, at) : name;
  }
}
