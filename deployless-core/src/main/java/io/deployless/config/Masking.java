package io.deployless.config;

import io.deployless.model.Requirements;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stars out secrets in text that diagnostics quote, keeping every offset. */
final class Masking {
  private static final Pattern NAME = Pattern.compile("(?<![\\w-])(\\w++)[\"']?[ \t]*+[:=][ \t]*+");
  private static final Pattern BARE_REFERENCE = Pattern.compile("[\"']?\\$\\{\\w++(?:}|:-)");
  private static final List<String> SECRET_WORDS =
      List.of("SECRET", "PASS", "PWD", "TOKEN", "KEY", "CREDENTIAL");
  private static final List<String> OWN_KEYS = List.of("api_keys", "secrets_kms");

  private Masking() {}

  /** Hides the user and password of URLs, unless they are variables. */
  static String credentials(String text) {
    return text.contains("://") ? Requirements.maskCredentials(text) : text;
  }

  /** Text of the same length and lines, with every other character replaced. */
  static String allButLineEnds(String text, char replacement) {
    char[] masked = text.toCharArray();
    for (int i = 0; i < masked.length; i++) {
      masked[i] = masked[i] == '\n' ? '\n' : replacement;
    }
    return new String(masked);
  }

  /**
   * Hides the YAML value of each name that suggests a secret, with the more deeply indented lines
   * that continue it. A variable's name at its start stays readable.
   */
  static String secretValues(String text) {
    char[] masked = text.toCharArray();
    Matcher name = NAME.matcher(text);
    Matcher reference = BARE_REFERENCE.matcher(text);
    int at = 0;
    while (at < text.length() && name.find(at)) {
      at = name.end();
      if (suggestsSecret(name.group(1))) {
        int end = endOfValue(text, name.start());
        for (at = reference.region(at, end).lookingAt() ? reference.end() : at; at < end; at++) {
          masked[at] = Character.isWhitespace(masked[at]) ? masked[at] : '*';
        }
      }
    }
    return new String(masked);
  }

  private static boolean suggestsSecret(String name) {
    return !OWN_KEYS.contains(name)
        && SECRET_WORDS.stream().anyMatch(name.toUpperCase(Locale.ROOT)::contains);
  }

  private static int endOfValue(String text, int nameStart) {
    int indent = indent(text, text.lastIndexOf('\n', nameStart) + 1);
    int end = text.indexOf('\n', nameStart);
    while (end >= 0 && (indent(text, end + 1) > indent || text.startsWith("\n", end + 1))) {
      end = text.indexOf('\n', end + 1);
    }
    return end < 0 ? text.length() : end;
  }

  private static int indent(String text, int lineStart) {
    int end = lineStart;
    while (text.startsWith(" ", end) || text.startsWith("\t", end)) {
      end++;
    }
    return end - lineStart;
  }
}
