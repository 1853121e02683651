package io.deployless.python.syntax;

import io.deployless.python.syntax.grammar.Python3Parser;

/** Tokenizes string literals, and hands the code in replacement fields back to the tokenizer. */
final class StringScanner {
  private final Tokenizer tokenizer;
  private final char[] text;
  private final Release release;

  StringScanner(Tokenizer tokenizer, char[] text, Release release) {
    this.release = release;
    this.tokenizer = tokenizer;
    this.text = text;
  }

  /** Emits the tokens of one literal, and returns the offset after it. */
  int scan(Quoting quoting) {
    if (!quoting.hasFields()) {
      return tokenizer.emit(Python3Parser.STRING, quoting.start(), plainEnd(quoting));
    }
    if (quoting.kind() == Quoting.Kind.TEMPLATE) {
      release.require(14, quoting.start(), quoting.content(), "a t-string");
    }
    tokenizer.emit(Python3Parser.FSTRING_START, quoting.start(), quoting.content());
    int end = parts(quoting, quoting.content(), false);
    return tokenizer.emit(Python3Parser.FSTRING_END, end, end + quoting.width());
  }

  private int plainEnd(Quoting quoting) {
    char[] chars = text;
    char quote = quoting.quote();
    boolean oneLine = quoting.width() == 1;
    for (int at = quoting.content(); ; at++) {
      char c = chars[at];
      if (c == '\\') {
        at++;
      } else if (c == quote && quoting.closesAt(chars, at)) {
        return at + quoting.width();
      } else if (c == 0 || (c == '\n' && oneLine)) {
        throw quoting.unclosed();
      }
    }
  }

  /** Emits text and fields up to the closing quotes, or to the brace that ends a format. */
  private int parts(Quoting quoting, int start, boolean inFormat) {
    int from = start;
    int at = start;
    while (true) {
      char c = text[at];
      boolean brace = c == '{' || c == '}';
      if (c == '\\') {
        at = afterEscape(quoting, at);
      } else if (brace && !inFormat && text[at + 1] == c) {
        at += 2;
      } else if (c == '{') {
        literal(from, at);
        at = field(quoting, at);
        from = at;
      } else if (c == '}' && !inFormat) {
        throw Rejection.at(at, at + 1, "a single '}' is not allowed in an f-string", "write '}}'");
      } else if (c == '}' || quoting.closesAt(text, at)) {
        literal(from, at);
        return at;
      } else if (c == '\n'
          && quoting.width() == 1
          && inFormat
          && from == start
          && letsFormatsEndLines()) {
        literal(from, at);
        return afterSpace(at);
      } else if (c == 0 || (c == '\n' && quoting.width() == 1)) {
        throw quoting.unclosed();
      } else {
        at++;
      }
    }
  }

  private int field(Quoting quoting, int open) {
    int at = tokenizer.field(open, this);
    checkCode(quoting, open + 1, at);
    if (text[at] == ':') {
      at = parts(quoting, tokenizer.emit(Python3Parser.COLON, at, at + 1), true);
    }
    if (text[at] != '}') {
      throw Rejection.at(open, open + 1, "this '{' is never closed", "add '}', or write '{{'");
    }
    return tokenizer.close(Python3Parser.CLOSE_BRACE, at);
  }

  private boolean letsFormatsEndLines() {
    return release.minor() == 12 || release.minor() == 13;
  }

  /** Before Python 3.12, an f-string was read as a plain string before its fields were. */
  private void checkCode(Quoting quoting, int start, int end) {
    for (int at = start; release.minor() < 12 && at < end; at++) {
      if (quoting.closesAt(text, at)) {
        release.require(12, at, at + 1, "an f-string's own quote inside its braces");
      } else if (text[at] == '\\') {
        release.require(12, at, at + 1, "a backslash inside an f-string's braces");
      } else if (text[at] == '\n' && quoting.width() == 1) {
        release.require(12, at, at, "a line break inside an f-string's braces");
      }
    }
  }

  /** A backslash does not escape a brace, and the braces of a named character are no field. */
  private int afterEscape(Quoting quoting, int backslash) {
    char next = text[backslash + 1];
    if (next == '{' || next == '}') {
      return backslash + 1;
    }
    int at = backslash + 2;
    if (next == 'N' && text[at] == '{' && !quoting.raw()) {
      do {
        at++;
      } while (Tokenizer.isAsciiNamePart(text[at]) || text[at] == ' ' || text[at] == '-');
      return text[at] == '}' ? at + 1 : at;
    }
    return at;
  }

  private int afterSpace(int start) {
    int at = start;
    while (text[at] == ' ' || text[at] == '\t' || text[at] == '\n') {
      at++;
    }
    return at;
  }

  private void literal(int start, int end) {
    if (end > start) {
      tokenizer.emit(Python3Parser.FSTRING_TEXT, start, end);
    }
  }
}
