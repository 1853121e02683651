package io.deployless.python.syntax;

import io.deployless.python.syntax.grammar.Python3Parser;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Splits a whole text into the grammar's tokens. It works on a copy that ends with a line end and
 * NULs, so that no loop checks for the end of the text.
 */
final class Tokenizer {
  /** The tokens, which end with INVALID and EOF if a fault stopped the tokenizer. */
  record Result(Lexemes tokens, @Nullable Rejection fault) {}

  private static final int PADDING = 5;
  private static final boolean[] NAME_PARTS = new boolean[128];

  static {
    for (char c = 0; c < NAME_PARTS.length; c++) {
      NAME_PARTS[c] = c == '_' || Character.isLetterOrDigit(c);
    }
  }

  private final String source;
  private final Release release;
  private final char[] text;
  private final Lexemes tokens;
  private final int[] openBrackets = new int[SourceLimits.BRACKETS];
  private int depth;

  private Tokenizer(String source, Release release) {
    this.release = release;
    this.source = source;
    text = new char[source.length() + PADDING];
    source.getChars(0, source.length(), text, 0);
    if (!source.endsWith("\n")) {
      text[source.length()] = '\n';
    }
    tokens = new Lexemes(Math.min(source.length() / 4, SourceLimits.TOKENS) + 16);
  }

  static Result tokenize(String source, Release release) {
    Tokenizer tokenizer = new Tokenizer(source, release);
    Rejection fault = null;
    try {
      tokenizer.lines();
    } catch (Rejection rejection) {
      fault = rejection;
      tokenizer.tokens.add(new Lexeme(Python3Parser.INVALID, source.length(), source.length(), ""));
    }
    tokenizer.tokens.add(new Lexeme(Token.EOF, source.length(), source.length(), ""));
    return new Result(tokenizer.tokens, fault);
  }

  static boolean isAsciiNamePart(char c) {
    return c < 128 && NAME_PARTS[c];
  }

  private void lines() {
    int nul = source.indexOf(0);
    if (nul >= 0) {
      throw Rejection.at(nul, nul + 1, "Python source cannot hold a NUL character", "remove it");
    }
    StringScanner strings = new StringScanner(this, text, release);
    Indentation indentation = new Indentation(this, text);
    int at = indentation.nextLine(0, false);
    while (text[at] != 0) {
      int first = tokens.size();
      at = code(at, strings, 0);
      boolean isMatch = markSoftKeyword(first, indentation.inMatch());
      emit(Python3Parser.NEWLINE, at, at);
      at = indentation.nextLine(at + 1, isMatch);
    }
  }

  /**
   * No other line that starts with a name ends with a colon, and a match holds only cases.
   *
   * @return whether the line that starts with this token opens a match
   */
  private boolean markSoftKeyword(int index, boolean inMatch) {
    if (index == tokens.size() || tokens.get(index).type != Python3Parser.NAME) {
      return false;
    }
    Lexeme first = tokens.get(index);
    if (inMatch && first.text.equals("case")) {
      tokens.set(index, first.as(Python3Parser.CASE));
    } else if (tokens.lastType() == Python3Parser.COLON && first.text.equals("match")) {
      tokens.set(index, first.as(Python3Parser.MATCH));
      return true;
    }
    return false;
  }

  /** Emits a field's brace and code, and returns the offset of the ':' or '}' that follows. */
  int field(int brace, StringScanner strings) {
    open(Python3Parser.OPEN_BRACE, brace);
    return code(brace + 1, strings, depth);
  }

  /** Emits tokens to the end of the logical line, or of the field that opened at a given depth. */
  private int code(int start, StringScanner strings, int fieldDepth) {
    char[] chars = text;
    int at = start;
    while (true) {
      char c = chars[at];
      if (c == ' ' || c == '\t' || c == '\f') {
        at++;
      } else if (isDigit(c) || (c == '.' && isDigit(chars[at + 1]))) {
        at = emit(Python3Parser.NUMBER, at, Numbers.end(chars, at));
      } else if (c >= 128 || NAME_PARTS[c] || c == '"' || c == '\'') {
        at = wordOrString(at, strings);
      } else if (c == '\n') {
        if (depth == 0) {
          return at;
        }
        at++;
      } else if (c == '#') {
        if (fieldDepth > 0) {
          release.require(12, at, at + 1, "a comment inside an f-string's braces");
        }
        at = lineEnd(at);
      } else if ((c == ':' || c == '}') && fieldDepth > 0 && depth == fieldDepth) {
        return at;
      } else if (c == '\\') {
        at = continuation(at);
      } else {
        at = operator(at);
      }
    }
  }

  private int wordOrString(int start, StringScanner strings) {
    char[] chars = text;
    int hash = 0;
    int at = start;
    char c = chars[at];
    while (c >= 128 || NAME_PARTS[c]) {
      hash = 31 * hash + c;
      at = c < 128 ? at + 1 : afterLetter(at, at == start);
      c = chars[at];
    }
    if ((c == '"' || c == '\'') && at - start <= 2) {
      Quoting quoting = Quoting.at(source, start);
      if (quoting != null) {
        return strings.scan(quoting);
      }
    }
    Words.Word word = Words.word(chars, start, at, hash);
    int last = tokens.lastType();
    if (last == Python3Parser.IS && word.type == Python3Parser.NOT) {
      return joinToLast(Python3Parser.IS_NOT, at);
    }
    if (last == Python3Parser.NOT && word.type == Python3Parser.IN) {
      return joinToLast(Python3Parser.NOT_IN, at);
    }
    if (last == Python3Parser.NAME && word.type == Python3Parser.NAME && depth == 0) {
      // Only an alias has "type" straight before another name.
      Lexeme before = tokens.get(tokens.size() - 1);
      if (before.text.equals("type")) {
        tokens.set(tokens.size() - 1, before.as(Python3Parser.TYPE));
      }
    }
    return add(new Lexeme(word.type, start, at, word.text));
  }

  private int afterLetter(int at, boolean first) {
    int codePoint = Character.codePointAt(text, at);
    if (!Words.isNameCharacter(codePoint, first)) {
      throw strayCharacter(at);
    }
    return at + Character.charCount(codePoint);
  }

  private int joinToLast(int type, int end) {
    int last = tokens.size() - 1;
    tokens.set(last, new Lexeme(type, tokens.get(last).start, end, ""));
    return end;
  }

  private int operator(int at) {
    Words.Word word = Words.operator(text, at);
    if (word == null) {
      throw text[at] == 0 ? unclosed() : strayCharacter(at);
    }
    int type = word.type;
    return switch (type) {
      case Python3Parser.OPEN_PAREN, Python3Parser.OPEN_BRACKET, Python3Parser.OPEN_BRACE ->
          open(type, at);
      case Python3Parser.CLOSE_PAREN, Python3Parser.CLOSE_BRACKET, Python3Parser.CLOSE_BRACE ->
          close(type, at);
      case Python3Parser.COMMA, Python3Parser.SEMICOLON -> {
        if (tokens.lastType() == type) {
          throw Rejection.at(at, at + 1, "there are two '" + text[at] + "' in a row", "remove one");
        }
        yield emit(type, at, at + 1);
      }
      default -> emit(type, at, at + word.text.length());
    };
  }

  private int open(int type, int at) {
    if (depth == SourceLimits.BRACKETS) {
      throw Rejection.pastLimit(
          at,
          "brackets are nested more than " + SourceLimits.BRACKETS + " levels deep",
          "give the inner parts names of their own");
    }
    openBrackets[depth++] = at;
    return emit(type, at, at + 1);
  }

  /** Emits the closing bracket at an offset. */
  int close(int type, int at) {
    if (depth == 0) {
      throw Rejection.at(at, at + 1, "this '" + text[at] + "' closes nothing", "remove it");
    }
    char opener = text[openBrackets[depth - 1]];
    if (text[at] != closer(opener)) {
      throw Rejection.at(
          at,
          at + 1,
          "this '" + text[at] + "' does not match the '" + opener + "' before it",
          "close that with '" + closer(opener) + "' first");
    }
    depth--;
    return emit(type, at, at + 1);
  }

  private int continuation(int at) {
    if (text[at + 1] != '\n') {
      throw Rejection.at(
          at, at + 1, "a backslash outside a string must end its line", "remove what follows it");
    }
    if (text[at + 2] == 0) {
      throw Rejection.at(at, at + 1, "the file ends after a backslash", "remove the backslash");
    }
    return at + 2;
  }

  /** The offset of the line end at or after an offset. */
  int lineEnd(int from) {
    int end = source.indexOf('\n', from);
    return end < 0 ? source.length() : end;
  }

  /** Adds a token, and returns its end. */
  int emit(int type, int start, int end) {
    return add(new Lexeme(type, start, end, ""));
  }

  private int add(Lexeme token) {
    if (tokens.size() == SourceLimits.TOKENS) {
      throw Rejection.pastLimit(
          token.start,
          "this file has more than " + SourceLimits.TOKENS + " tokens",
          "split it, or move its data into a data file");
    }
    tokens.add(token);
    return token.end;
  }

  private Rejection unclosed() {
    int at = openBrackets[depth - 1];
    return Rejection.at(
        at, at + 1, "this '" + text[at] + "' is never closed", "add '" + closer(text[at]) + "'");
  }

  private Rejection strayCharacter(int at) {
    int codePoint = Character.codePointAt(text, at);
    String number = String.format(Locale.ROOT, "U+%04X", codePoint);
    boolean visible =
        !Character.isISOControl(codePoint)
            && !Character.isSpaceChar(codePoint)
            && Character.getType(codePoint) != Character.FORMAT;
    return Rejection.at(
        at,
        at + Character.charCount(codePoint),
        "the character "
            + (visible ? "'" + Character.toString(codePoint) + "' (" + number + ")" : number)
            + " is not valid in Python code",
        codePoint < 128 ? "remove it" : "remove it, or retype it if it was pasted from a document");
  }

  private static char closer(char opener) {
    return opener == '(' ? ')' : opener == '[' ? ']' : '}';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
