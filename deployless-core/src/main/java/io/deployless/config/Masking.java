package io.deployless.config;

import io.deployless.model.Requirements;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stars out secrets in text that diagnostics quote, keeping every offset. */
final class Masking {
  private static final Pattern VARIABLE =
      Pattern.compile("(?<![\\w-])([A-Z][A-Z0-9_]*+)[\"']?[ \t]*+[:=][ \t]*+");
  private static final List<String> SECRET_WORDS =
      List.of("SECRET", "PASSW", "TOKEN", "KEY", "CREDENTIAL");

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

  /** Hides what follows a variable's name on its line, where the name suggests a secret. */
  static String secretValues(String text) {
    char[] masked = text.toCharArray();
    Matcher variable = VARIABLE.matcher(text);
    int end = 0;
    while (end < text.length() && variable.find(end)) {
      end = variable.end();
      if (SECRET_WORDS.stream().anyMatch(variable.group(1)::contains)
          && !text.startsWith("${", end)) {
        for (; end < masked.length && masked[end] != '\n'; end++) {
          masked[end] = '*';
        }
      }
    }
    return new String(masked);
  }
}
