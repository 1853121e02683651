package io.deployless.python.eval.stdlib;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Accepts the regular expressions that Python and Java read alike, on ASCII text. */
final class RegexSyntax {
  private static final int IGNORE_CASE = 2;
  private static final int DOT_ALL = 16;
  private static final int MAX_LENGTH = 300;
  private static final Pattern OUTSIDE_SET =
      Pattern.compile(
          "\\\\[dDwWsSbAnrt\\p{Punct} ]|\\(\\?(?:[:=!]|<[=!])|\\((?!\\?)|(?:[*+?]|\\{\\d{1,3}(?:,\\d{0,3})?})\\??(?![*+?{])|[^\\\\(\\[{*+?]");
  private static final Pattern SET =
      Pattern.compile("\\[\\^?+(?:\\\\[dDwWsSnrt\\p{Punct} ]|(?!--)[^\\\\\\[\\]&])+]");
  private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?P<([A-Za-z_]\\w*)>");

  private RegexSyntax() {}

  /** A compiled pattern, with the numbers of its named groups. */
  record Compiled(Pattern pattern, Map<String, Integer> groups) {}

  static Optional<Compiled> compile(String source, int flags) {
    if (source.length() > MAX_LENGTH
        || !isPlain(source)
        || (flags & ~(IGNORE_CASE | DOT_ALL)) != 0) {
      return Optional.empty();
    }
    StringBuilder out = new StringBuilder();
    Map<String, Integer> names = new LinkedHashMap<>();
    int groups = 0;
    for (int at = 0; at < source.length(); ) {
      Matcher named = NAMED_GROUP.matcher(source).region(at, source.length());
      Matcher token =
          (source.charAt(at) == '[' ? SET : OUTSIDE_SET)
              .matcher(source)
              .region(at, source.length());
      if (named.lookingAt()) {
        names.put(named.group(1), ++groups);
        out.append('(');
        at = named.end();
      } else if (token.lookingAt()) {
        groups += token.group().equals("(") ? 1 : 0;
        out.append(token.group());
        at = token.end();
      } else {
        return Optional.empty();
      }
    }
    int options =
        Pattern.UNIX_LINES
            | ((flags & IGNORE_CASE) == 0 ? 0 : Pattern.CASE_INSENSITIVE)
            | ((flags & DOT_ALL) == 0 ? 0 : Pattern.DOTALL);
    try {
      return Optional.of(new Compiled(Pattern.compile(out.toString(), options), names));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Whether a text is printable ASCII, tabs and line feeds. */
  static boolean isPlain(String text) {
    return text.chars().allMatch(c -> (c >= ' ' && c <= '~') || c == '\n' || c == '\t');
  }
}
