package io.deployless.python.syntax;

import java.math.BigInteger;
import java.util.List;

/** Finds the end of a number literal, and its value. */
final class Numbers {
  /** Python lets these follow a number without a space, as in {@code 1if x else 2}. */
  private static final List<String> MAY_FOLLOW =
      List.of("and", "else", "for", "if", "in", "is", "not", "or");

  private Numbers() {}

  /** The offset after the number that starts at {@code start}, in a text that ends with a NUL. */
  static int end(char[] text, int start) {
    int radix = text[start] == '0' ? radix(text[start + 1]) : 10;
    int end;
    if (radix == 10) {
      end = decimalEnd(text, start);
    } else {
      int first = text[start + 2] == '_' ? start + 3 : start + 2;
      end = digits(text, first, radix);
      if (end == first) {
        throw invalid(start, end);
      }
    }
    if (Tokenizer.isAsciiNamePart(text[end]) && !keywordFollows(text, end)) {
      throw invalid(start, end + 1);
    }
    if (end - start > SourceLimits.NUMBER_LENGTH) {
      throw Rejection.pastLimit(
          start,
          "this number is longer than " + SourceLimits.NUMBER_LENGTH + " characters",
          "keep it in a data file");
    }
    return end;
  }

  static Expr value(String source, int start, int end) {
    if (end - start == 1) {
      return new Expr.Int(start, end, BigInteger.valueOf(source.charAt(start) - '0'));
    }
    String text = source.substring(start, end).replace("_", "");
    int radix = text.charAt(0) == '0' ? radix(text.charAt(1)) : 10;
    if (radix != 10) {
      return new Expr.Int(start, end, new BigInteger(text.substring(2), radix));
    }
    if (text.endsWith("j") || text.endsWith("J")) {
      return new Expr.Imaginary(
          start, end, Double.parseDouble(text.substring(0, text.length() - 1)));
    }
    if (text.indexOf('.') >= 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      return new Expr.Real(start, end, Double.parseDouble(text));
    }
    boolean fitsLong = text.length() < 19;
    return new Expr.Int(
        start, end, fitsLong ? BigInteger.valueOf(Long.parseLong(text)) : new BigInteger(text));
  }

  private static int decimalEnd(char[] text, int start) {
    int whole = digits(text, start, 10);
    int end = text[whole] == '.' ? digits(text, whole + 1, 10) : whole;
    if (text[end] == 'e' || text[end] == 'E') {
      int first = text[end + 1] == '+' || text[end + 1] == '-' ? end + 2 : end + 1;
      end = isDigit(text[first], 10) ? digits(text, first, 10) : end;
    }
    if (text[end] == 'j' || text[end] == 'J') {
      end++;
    }
    if (end == whole && text[start] == '0') {
      for (int i = start; i < end; i++) {
        if (text[i] != '0' && text[i] != '_') {
          throw Rejection.at(
              start, end, "an integer cannot start with 0", "remove the 0, or write 0o for octal");
        }
      }
    }
    return end;
  }

  private static int digits(char[] text, int start, int radix) {
    int at = start;
    while (isDigit(text[at], radix)
        || (at > start && text[at] == '_' && isDigit(text[at + 1], radix))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c, int radix) {
    return c < 128 && Character.digit(c, radix) >= 0;
  }

  private static int radix(char marker) {
    return switch (marker) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  private static boolean keywordFollows(char[] text, int at) {
    String next = new String(text, at, Math.min(4, text.length - at));
    return MAY_FOLLOW.stream().anyMatch(next::startsWith);
  }

  private static Rejection invalid(int start, int end) {
    return Rejection.at(
        start, end, "this is not a valid number", "correct it; a name cannot start with a digit");
  }
}
