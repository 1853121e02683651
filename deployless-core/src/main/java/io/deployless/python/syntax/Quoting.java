package io.deployless.python.syntax;

import org.jspecify.annotations.Nullable;

/**
 * How a string literal opens.
 *
 * @param width 1, or 3 for triple quotes
 * @param content the offset after the opening quotes
 */
record Quoting(int start, Kind kind, boolean raw, char quote, int width, int content) {

  enum Kind {
    TEXT,
    BYTES,
    FORMAT,
    TEMPLATE
  }

  /** Reads the prefix and quotes at an offset. Null if what precedes the quote is no prefix. */
  static @Nullable Quoting at(String source, int start) {
    Kind kind = Kind.TEXT;
    boolean raw = false;
    int at = start;
    for (char c = source.charAt(at); c != '"' && c != '\''; c = source.charAt(++at)) {
      boolean alone = at == start && !Tokenizer.isAsciiNamePart(source.charAt(at + 1));
      Kind named =
          switch (c) {
            case 'b', 'B' -> Kind.BYTES;
            case 'f', 'F' -> Kind.FORMAT;
            case 't', 'T' -> Kind.TEMPLATE;
            default -> null;
          };
      if (named != null && kind == Kind.TEXT) {
        kind = named;
      } else if ((c == 'r' || c == 'R') && !raw) {
        raw = true;
      } else if (!alone || (c != 'u' && c != 'U')) {
        return null;
      }
    }
    char quote = source.charAt(at);
    boolean triple =
        at + 2 < source.length()
            && source.charAt(at + 1) == quote
            && source.charAt(at + 2) == quote;
    int width = triple ? 3 : 1;
    return new Quoting(start, kind, raw, quote, width, at + width);
  }

  boolean hasFields() {
    return kind == Kind.FORMAT || kind == Kind.TEMPLATE;
  }

  boolean closesAt(char[] text, int at) {
    return text[at] == quote && (width == 1 || (text[at + 1] == quote && text[at + 2] == quote));
  }

  Rejection unclosed() {
    return Rejection.at(
        start,
        content,
        "this string is never closed",
        "end it with "
            + String.valueOf(quote).repeat(width)
            + (width == 1 ? " on the same line" : ""));
  }
}
