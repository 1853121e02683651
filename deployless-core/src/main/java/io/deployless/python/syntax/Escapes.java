package io.deployless.python.syntax;

import java.util.HexFormat;
import java.util.Locale;

/** Decodes the backslash escapes of string and bytes literals. */
final class Escapes {
  private static final String LETTERS = "\\'\"abfnrtv";
  private static final String MEANINGS = "\\'\"\007\b\f\n\r\t\013";
  private static final String IDEOGRAPH = "CJK UNIFIED IDEOGRAPH-";

  private final String text;
  private final int offset;
  private final boolean bytes;
  private final StringBuilder out = new StringBuilder();

  private Escapes(String text, int offset, boolean bytes) {
    this.text = text;
    this.offset = offset;
    this.bytes = bytes;
  }

  /** The value of the characters between two offsets of a literal. */
  static String decode(String source, int start, int end, Quoting quoting) {
    String text = source.substring(start, end);
    boolean bytes = quoting.kind() == Quoting.Kind.BYTES;
    for (int i = 0; bytes && i < text.length(); i++) {
      if (text.charAt(i) >= 128) {
        throw Rejection.at(
            start + i,
            start + i,
            "bytes can hold only ASCII characters",
            "use \\x escapes, or encode a string");
      }
    }
    if (quoting.hasFields()) {
      text = text.replace("{{", "{").replace("}}", "}");
    }
    return quoting.raw() || text.indexOf('\\') < 0 ? text : new Escapes(text, start, bytes).all();
  }

  private String all() {
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        at = escape(at);
      } else {
        out.append(text.charAt(at++));
      }
    }
    return out.toString();
  }

  private int escape(int at) {
    char c = text.charAt(at + 1);
    if (isOctal(at + 1)) {
      int end = isOctal(at + 2) ? (isOctal(at + 3) ? at + 4 : at + 3) : at + 2;
      int value = Integer.parseInt(text, at + 1, end, 8);
      out.append((char) (bytes ? value & 0xFF : value));
      return end;
    }
    if (c == 'x' || (!bytes && (c == 'u' || c == 'U'))) {
      return hex(at, c == 'x' ? 2 : c == 'u' ? 4 : 8);
    }
    if (c == 'N' && !bytes) {
      return named(at);
    }
    int letter = LETTERS.indexOf(c);
    if (letter >= 0) {
      out.append(MEANINGS.charAt(letter));
    } else if (c != '\n') {
      out.append('\\').append(c);
    }
    return at + 2;
  }

  private boolean isOctal(int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '7';
  }

  private int hex(int at, int digits) {
    long value = 0;
    for (int i = at + 2; i < at + 2 + digits; i++) {
      if (i == text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
        throw invalid(at, "needs " + digits + " hexadecimal digits");
      }
      value = value * 16 + HexFormat.fromHexDigit(text.charAt(i));
    }
    if (value > Character.MAX_CODE_POINT) {
      throw invalid(at, "is beyond Unicode's last character");
    }
    out.appendCodePoint((int) value);
    return at + 2 + digits;
  }

  private int named(int at) {
    int close = text.indexOf('}', at);
    if (!text.startsWith("{", at + 2) || close <= at + 3) {
      throw invalid(at, "needs a character's name in braces");
    }
    out.appendCodePoint(codePointOf(text.substring(at + 3, close).toUpperCase(Locale.ROOT)));
    return close + 1;
  }

  /** Python knows aliases and newer names that the JVM does not. They read as U+FFFD. */
  private static int codePointOf(String name) {
    try {
      if (name.startsWith(IDEOGRAPH) && name.length() <= IDEOGRAPH.length() + 5) {
        return HexFormat.fromHexDigits(name, IDEOGRAPH.length(), name.length());
      }
      return switch (name) {
        case "LINE FEED", "NEW LINE", "LF" -> '\n';
        case "CARRIAGE RETURN", "CR" -> '\r';
        case "FORM FEED", "FF" -> '\f';
        case "TAB" -> '\t';
        case "NBSP" -> 0xA0;
        case "BYTE ORDER MARK", "BOM" -> 0xFEFF;
        default -> Character.codePointOf(name);
      };
    } catch (IllegalArgumentException unknown) {
      return 0xFFFD;
    }
  }

  private Rejection invalid(int at, String problem) {
    return Rejection.at(
        offset + at,
        offset + at + 2,
        "the escape " + text.substring(at, at + 2) + " " + problem,
        "for a plain backslash, double it or use a raw string such as r\"C:\\Users\"");
  }
}
