package io.deployless.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Splits an env file into assignments as python-dotenv does, without expanding variables. */
final class DotenvParser {
  /** A line, or several if a quoted value spans them. Comments give none. */
  sealed interface Statement {}

  /** A name at an offset, with its value unless it has no equals sign. */
  record Assignment(String name, int start, @Nullable String value) implements Statement {}

  /** Text that is no assignment. */
  record Malformed(int at, String problem, String fix) implements Statement {}

  private final String text;
  private final List<Statement> statements = new ArrayList<>();
  private int at;

  private DotenvParser(String text) {
    this.text = text;
  }

  static List<Statement> parse(String text) {
    DotenvParser parser = new DotenvParser(text);
    for (parser.skip(DotenvParser::isSpace);
        parser.at < text.length();
        parser.skip(DotenvParser::isSpace)) {
      parser.statement().ifPresent(parser.statements::add);
      parser.skip(c -> c != '\n');
    }
    return parser.statements;
  }

  private Optional<Statement> statement() {
    if (text.startsWith("export", at) && isBlank(charAt(at + "export".length()))) {
      at += "export".length();
      skip(DotenvParser::isBlank);
    }
    if (charAt(at) == '#') {
      return Optional.empty();
    }
    boolean quotedName = charAt(at) == '\'';
    int start = quotedName ? at + 1 : at;
    if (quotedName) {
      // A name that went on to later lines would show their values.
      at++;
      skip(c -> c != '\'' && c != '\n');
      at = at > start && charAt(at) == '\'' ? at : start - 1;
    } else {
      skip(c -> c != '=' && c != '#' && !isSpace(c));
    }
    if (at <= start) {
      return malformed(at, "this line has no variable name", "write it as NAME=value");
    }
    String name = text.substring(start, at);
    at += quotedName ? 1 : 0;
    skip(DotenvParser::isBlank);
    if (charAt(at) != '=') {
      return atLineEnd()
          ? Optional.of(new Assignment(name, start, null))
          : malformed(
              at,
              "expected '=' after the variable's name",
              "write NAME=value, and put a value of several lines in double quotes");
    }
    at++;
    return value(name, start);
  }

  private Optional<Statement> value(String name, int nameStart) {
    skip(DotenvParser::isBlank);
    int start = at;
    int quote = charAt(at);
    if (quote != '"' && quote != '\'') {
      while (charAt(at) != '\n' && !(charAt(at) == '#' && isBlank(charAt(at - 1)))) {
        at++;
      }
      while (at > start && isSpace(charAt(at - 1))) {
        at--;
      }
      return Optional.of(new Assignment(name, nameStart, text.substring(start, at)));
    }
    StringBuilder value = new StringBuilder();
    for (at++; at < text.length() && charAt(at) != quote; at++) {
      if (charAt(at) == '\\') {
        value.append(escape((char) charAt(++at), quote == '"'));
      } else {
        value.append(text.charAt(at));
      }
    }
    if (at >= text.length()) {
      at = start;
      return malformed(start, "this quote is never closed", "close it at the end of the value");
    }
    at++;
    skip(DotenvParser::isBlank);
    return atLineEnd()
        ? Optional.of(new Assignment(name, nameStart, value.toString()))
        : malformed(
            at,
            "text follows the closing quote of a value",
            "put a backslash before each quote that is part of the value");
  }

  private static String escape(char c, boolean inDoubleQuotes) {
    int index = (inDoubleQuotes ? "\\'\"abfnrtv" : "\\'").indexOf(c);
    return index < 0 ? "\\" + c : String.valueOf("\\'\"\007\b\f\n\r\t\013".charAt(index));
  }

  private static Optional<Statement> malformed(int where, String problem, String fix) {
    return Optional.of(new Malformed(where, problem, fix));
  }

  private boolean atLineEnd() {
    return charAt(at) == '\n' || charAt(at) == '#';
  }

  private int charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }

  private void skip(IntPredicate wanted) {
    while (at < text.length() && wanted.test(text.charAt(at))) {
      at++;
    }
  }

  private static boolean isBlank(int c) {
    return c != '\n' && isSpace(c);
  }

  /** Python's white space, which unlike Java's has the no-break spaces and NEL. */
  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
  }
}
