package io.deployless.python.eval;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A format specification, such as {@code >+10,.2f}. Each absent text is empty.
 *
 * @param precision negative if there is none
 */
record FormatSpec(
    String fill,
    String align,
    String sign,
    boolean alternate,
    boolean zeros,
    int width,
    String grouping,
    int precision,
    String type) {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?s)(?:(.)?([<>=^]))?([-+ ]?)(#?)(0?)(\\d{0,5})([,_]?)(?:\\.(\\d{1,3}))?([sdbxXoeEfFgG%]?)");

  /** Gives up on what it cannot read, since each version of Python has added to the syntax. */
  static FormatSpec parse(String text, Call call) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw Known.giveUp(call, "a value in the format " + text);
    }
    return new FormatSpec(
        Objects.requireNonNullElse(parts.group(1), ""),
        Objects.requireNonNullElse(parts.group(2), ""),
        parts.group(3),
        !parts.group(4).isEmpty(),
        !parts.group(5).isEmpty(),
        Integer.parseInt("0" + parts.group(6)),
        parts.group(7),
        parts.group(8) == null ? -1 : Integer.parseInt(parts.group(8)),
        parts.group(9));
  }

  String apply(Value value, Call call) {
    if (value instanceof PyStr string) {
      check(
          "s".contains(type) && (sign + grouping).isEmpty() && !alternate && !align.equals("="),
          value,
          call);
      return text(string.value());
    } else if (value instanceof PyFloat
        || (!type.isEmpty()
            && "eEfFgG%".contains(type)
            && (value instanceof PyInt || value instanceof PyBool))) {
      check("eEfFgG%".contains(type), value, call);
      return decimal(((PyFloat) Numbers.toFloat(value, call)).value(), call);
    }
    BigInteger number = Numbers.integer(value, call);
    check(
        "dbxXo".contains(type) && precision < 0 && ("d".contains(type) || !grouping.equals(",")),
        value,
        call);
    return integer(number, call);
  }

  private void check(boolean valid, Value value, Call call) {
    if (!valid) {
      throw call.error(
          "ValueError", "Invalid format specifier for object of type '" + value.typeName() + "'");
    }
  }

  String text(String whole) {
    boolean cut = precision >= 0 && precision < StringMethods.length(whole);
    return pad("", cut ? whole.substring(0, whole.offsetByCodePoints(0, precision)) : whole, "<");
  }

  /** A precision, which only {@code %} allows, is the least number of digits. */
  String integer(BigInteger number, Call call) {
    if (number.bitLength() > 3 * Numbers.MAX_DIGITS) {
      throw Known.giveUp(call, "the digits of a very large integer");
    }
    int radix = Map.of("b", 2, "o", 8, "x", 16, "X", 16).getOrDefault(type, 10);
    String digits = number.abs().toString(radix);
    digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
    String prefix = signOf(number.signum() < 0) + (alternate && radix != 10 ? "0" + type : "");
    return number(
        prefix,
        type.equals("X") ? digits.toUpperCase(Locale.ROOT) : digits,
        "",
        radix == 10 ? 3 : 4);
  }

  String decimal(double number, Call call) {
    if (alternate
        || (type.isEmpty() && precision >= 0)
        || (!Double.isFinite(number * 100) && !grouping.isEmpty())) {
      throw Known.giveUp(call, "a float in an unusual format");
    }
    double size = Math.abs(number);
    int decimals = precision < 0 ? 6 : precision;
    String text =
        switch (type) {
          case "" -> FloatText.shortest(size);
          case "%" -> FloatText.format(size * 100, 'f', decimals) + "%";
          case "E", "F", "G" ->
              FloatText.format(size, Character.toLowerCase(type.charAt(0)), decimals)
                  .toUpperCase(Locale.ROOT);
          default -> FloatText.format(size, type.charAt(0), decimals);
        };
    int whole = (int) text.chars().takeWhile(Character::isDigit).count();
    return number(
        signOf(FloatText.isNegative(number)), text.substring(0, whole), text.substring(whole), 3);
  }

  private String signOf(boolean negative) {
    return negative ? "-" : sign.replace("-", "");
  }

  private String number(String prefix, String digits, String rest, int groupSize) {
    String usual = zeros ? "=" : ">";
    boolean groupedZeros =
        !grouping.isEmpty()
            && filler().equals("0")
            && (align.isEmpty() ? usual : align).equals("=");
    int wanted = groupedZeros ? width - prefix.length() - rest.length() : 0;
    StringBuilder backwards = new StringBuilder();
    for (int i = 0; i < digits.length() || backwards.length() < wanted; i++) {
      backwards.append(i > 0 && i % groupSize == 0 ? grouping : "");
      backwards.append(i < digits.length() ? digits.charAt(digits.length() - 1 - i) : '0');
    }
    return pad(prefix, backwards.reverse() + rest, usual);
  }

  private String filler() {
    return fill.isEmpty() ? (zeros ? "0" : " ") : fill;
  }

  private String pad(String prefix, String body, String usual) {
    int missing = Math.max(0, width - prefix.length() - StringMethods.length(body));
    return switch (align.isEmpty() ? usual : align) {
      case "<" -> prefix + body + filler().repeat(missing);
      case ">" -> filler().repeat(missing) + prefix + body;
      case "=" -> prefix + filler().repeat(missing) + body;
      default ->
          filler().repeat(missing / 2) + prefix + body + filler().repeat(missing - missing / 2);
    };
  }
}
