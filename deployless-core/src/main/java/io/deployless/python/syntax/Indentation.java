package io.deployless.python.syntax;

import io.deployless.python.syntax.grammar.Python3Parser;

/** Turns the white space that starts lines into INDENT and DEDENT tokens. */
final class Indentation {
  private final Tokenizer tokenizer;
  private final char[] text;

  /** Each open block's column with tabs of 8, and with tabs of 1. The two must order alike. */
  private final int[] wide = new int[SourceLimits.INDENTS + 1];

  private final int[] narrow = new int[SourceLimits.INDENTS + 1];
  private final boolean[] holdsCases = new boolean[SourceLimits.INDENTS + 1];
  private int level;

  Indentation(Tokenizer tokenizer, char[] text) {
    this.tokenizer = tokenizer;
    this.text = text;
  }

  /** Whether the current line is directly in the block of a {@code match}. */
  boolean inMatch() {
    return holdsCases[level];
  }

  /** Skips blank lines and comments, and returns the offset of the next line's first token. */
  int nextLine(int start, boolean afterMatch) {
    char[] chars = text;
    int column = 0;
    int characters = 0;
    int beforeBackslash = 0;
    for (int at = start; ; at++) {
      char c = chars[at];
      if (c == ' ' || c == '\t') {
        column = c == ' ' ? column + 1 : (column / 8 + 1) * 8;
        characters++;
      } else if (c == '\n' || c == '\f') {
        column = 0;
        characters = 0;
        beforeBackslash = c == '\n' ? 0 : beforeBackslash;
      } else if (c == '#') {
        at = tokenizer.lineEnd(at) - 1;
      } else if (c == '\\' && chars[at + 1] == '\n') {
        beforeBackslash = beforeBackslash == 0 ? column : beforeBackslash;
        at++;
      } else {
        if (c == 0) {
          moveTo(0, 0, at, false);
        } else if (beforeBackslash > 0) {
          moveTo(beforeBackslash, beforeBackslash, at, afterMatch);
        } else {
          moveTo(column, characters, at, afterMatch);
        }
        return at;
      }
    }
  }

  private void moveTo(int column, int characters, int at, boolean afterMatch) {
    if (column > wide[level]) {
      if (level == SourceLimits.INDENTS) {
        throw Rejection.pastLimit(
            at,
            "blocks are nested more than " + SourceLimits.INDENTS + " levels deep",
            "move the inner blocks into a function");
      }
      if (characters <= narrow[level]) {
        throw mixed(at);
      }
      level++;
      wide[level] = column;
      narrow[level] = characters;
      holdsCases[level] = afterMatch;
      tokenizer.emit(Python3Parser.INDENT, at, at);
      return;
    }
    int outer = level;
    while (column < wide[outer]) {
      outer--;
    }
    if (column != wide[outer]) {
      throw Rejection.at(
          at,
          at,
          "this line's indentation matches no enclosing block",
          "line it up with its block");
    }
    if (characters != narrow[outer]) {
      throw mixed(at);
    }
    for (; level > outer; level--) {
      tokenizer.emit(Python3Parser.DEDENT, at, at);
    }
  }

  private static Rejection mixed(int at) {
    return Rejection.at(at, at, "the indentation mixes tabs and spaces", "indent with spaces only");
  }
}
