package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The methods of {@code str} that cut it into parts or trim it. */
final class StringSplitting {
  private static final String LINE_ENDS = "\n\r\u000b\f\u001c\u001d\u001e\u0085\u2028\u2029";

  private StringSplitting() {}

  static void addTo(MethodTable<PyStr> table) {
    table
        .add("strip", (self, call) -> strip(self.value(), true, true, call))
        .add("lstrip", (self, call) -> strip(self.value(), true, false, call))
        .add("rstrip", (self, call) -> strip(self.value(), false, true, call))
        .add(
            "split",
            (self, call) ->
                Known.list(Known.strings(split(self.value(), text -> text, call)), call))
        .add("rsplit", StringSplitting::splitFromEnd)
        .add("splitlines", StringSplitting::splitLines)
        .add("partition", (self, call) -> partition(self.value(), false, call))
        .add("rpartition", (self, call) -> partition(self.value(), true, call));
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
  }

  private static Value strip(String text, boolean left, boolean right, Call call) {
    Value given = call.value(0, "", PyNone.NONE);
    IntPredicate unwanted = StringSplitting::isSpace;
    if (given != PyNone.NONE) {
      unwanted = Known.text(given, call).codePoints().boxed().collect(Collectors.toSet())::contains;
    }
    int from = 0;
    int to = text.length();
    while (left && from < to && unwanted.test(text.codePointAt(from))) {
      from = text.offsetByCodePoints(from, 1);
    }
    while (right && from < to && unwanted.test(text.codePointBefore(to))) {
      to = text.offsetByCodePoints(to, -1);
    }
    return new PyStr(text.substring(from, to));
  }

  private static String separator(Value given, Call call) {
    String separator = Known.text(given, call);
    if (separator.isEmpty()) {
      throw call.error("ValueError", "empty separator");
    }
    return separator;
  }

  /** Splits from the start, with the text, the separator and each part seen through a mirror. */
  private static List<String> split(String original, UnaryOperator<String> mirror, Call call) {
    BoundArguments given = call.bind("sep", "maxsplit");
    int limit = Known.integer(given.value("maxsplit", PyInt.of(-1)), call);
    String text = mirror.apply(original);
    List<String> parts = new ArrayList<>();
    if (given.value("sep") == PyNone.NONE) {
      for (int from = skip(text, 0, true); from < text.length(); ) {
        int to = parts.size() == limit ? text.length() : skip(text, from, false);
        parts.add(text.substring(from, to));
        from = skip(text, to, true);
      }
    } else {
      String separator = mirror.apply(separator(given.value("sep"), call));
      int from = 0;
      for (int at = text.indexOf(separator);
          at >= 0 && parts.size() != limit;
          at = text.indexOf(separator, from)) {
        parts.add(text.substring(from, at));
        from = at + separator.length();
      }
      parts.add(text.substring(from));
    }
    parts.replaceAll(mirror);
    return parts;
  }

  private static int skip(String text, int from, boolean spaces) {
    int at = from;
    while (at < text.length() && isSpace(text.charAt(at)) == spaces) {
      at++;
    }
    return at;
  }

  private static Value splitFromEnd(PyStr self, Call call) {
    List<String> parts =
        split(self.value(), text -> new StringBuilder(text).reverse().toString(), call);
    Collections.reverse(parts);
    return Known.list(Known.strings(parts), call);
  }

  private static Value splitLines(PyStr self, Call call) {
    boolean keepEnds = Known.truth(call.value(0, "keepends", PyBool.FALSE), call);
    String text = self.value();
    List<String> lines = new ArrayList<>();
    for (int from = 0; from < text.length(); ) {
      int end = from;
      while (end < text.length() && LINE_ENDS.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      int next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
      lines.add(text.substring(from, keepEnds ? next : end));
      from = next;
    }
    return Known.list(Known.strings(lines), call);
  }

  private static Value partition(String text, boolean last, Call call) {
    String separator = separator(call.value(0), call);
    int at = last ? text.lastIndexOf(separator) : text.indexOf(separator);
    List<String> whole = last ? List.of("", "", text) : List.of(text, "", "");
    return new PyTuple(
        Known.strings(
            at < 0
                ? whole
                : List.of(
                    text.substring(0, at), separator, text.substring(at + separator.length()))));
  }
}
