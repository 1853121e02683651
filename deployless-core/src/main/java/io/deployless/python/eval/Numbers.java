package io.deployless.python.eval;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The constructors, methods and built-in functions of numbers. */
final class Numbers {
  static final MethodTable<PyInt> INT_METHODS =
      new MethodTable<>("int", PyInt.class)
          .add("bit_length", (self, call) -> PyInt.of(self.value().abs().bitLength()));
  static final MethodTable<PyFloat> FLOAT_METHODS =
      new MethodTable<>("float", PyFloat.class)
          .add("is_integer", (self, call) -> PyBool.of(self.value() % 1 == 0));

  /** Python refuses to convert longer integers to or from text. */
  static final int MAX_DIGITS = 4300;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
  private static final Pattern STRAY_UNDERSCORE = Pattern.compile("(?<!\\d)_|_(?!\\d)");
  private static final Map<String, Integer> PREFIXES = Map.of("0b", 2, "0o", 8, "0x", 16);

  private Numbers() {}

  static BigInteger integer(Value value, Call call) {
    return value.plain() instanceof PyInt number
        ? number.value()
        : BigInteger.valueOf(Known.integer(value, call));
  }

  static Value toInt(Call call) {
    Value given = call.count() == 0 ? PyInt.of(0) : call.value(0);
    Value value = converted(given, "__int__", call);
    Optional<String> text = literal(value, call);
    if (text.isPresent()) {
      return parseInt(text.get(), Known.integer(call.value(1, "base", PyInt.of(10)), call), call);
    } else if (call.values().size() > 1 || isNotNumeric(value)) {
      throw call.error(
          "TypeError",
          "int() argument must be a string or a number, not '" + value.typeName() + "'");
    } else if (value instanceof PyFloat number) {
      return new PyInt(exact(number, call).toBigInteger());
    }
    return new PyInt(integer(value, call));
  }

  static Value toFloat(Value given, Call call) {
    Value value = converted(given, "__float__", call);
    Optional<String> text = literal(value, call);
    if (text.isPresent()) {
      return parseFloat(text.get(), call);
    } else if (isNotNumeric(value)) {
      throw call.error(
          "TypeError",
          "float() argument must be a string or a number, not '" + value.typeName() + "'");
    } else if (value instanceof PyFloat) {
      return value;
    }
    double number = integer(value, call).doubleValue();
    if (Double.isInfinite(number)) {
      throw call.error("OverflowError", "int too large to convert to float");
    }
    return new PyFloat(number);
  }

  static Value abs(Call call) {
    Value value = converted(call.value(0), "__abs__", call);
    return value instanceof PyFloat number
        ? new PyFloat(Math.abs(number.value()))
        : new PyInt(integer(value, call).abs());
  }

  static Value round(Call call) {
    Value value = call.value(0, "number", PyNone.NONE).plain();
    Value digits = call.value(1, "ndigits", PyNone.NONE);
    int scale = digits == PyNone.NONE ? 0 : Known.integer(digits, call);
    if (scale > 300
        || scale < -300
        || (digits != PyNone.NONE
            && value instanceof PyFloat number
            && !(Math.abs(number.value()) < 1e300))) {
      return call.unknown("a number that is rounded very far");
    }
    BigDecimal exact =
        value instanceof PyFloat number
            ? exact(number, call)
            : new BigDecimal(integer(value, call));
    BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_EVEN);
    return value instanceof PyFloat number && digits != PyNone.NONE
        ? new PyFloat(Math.copySign(rounded.doubleValue(), number.value()))
        : new PyInt(rounded.toBigInteger());
  }

  private static boolean isNotNumeric(Value value) {
    return value == PyNone.NONE || value instanceof PyCollection || value instanceof PyTuple;
  }

  private static Value converted(Value value, String method, Call call) {
    boolean own = value instanceof PyInstance instance && instance.type().lookup(method) != null;
    return Known.require(own ? call.interpreter().callMethod(value, method) : value, call);
  }

  private static BigDecimal exact(PyFloat number, Call call) {
    if (!Double.isFinite(number.value())) {
      throw call.error(
          Double.isNaN(number.value()) ? "ValueError" : "OverflowError",
          "cannot convert this float to an integer");
    }
    return new BigDecimal(number.value());
  }

  /** The text of a string or bytes, in lower case and without surrounding space. */
  private static Optional<String> literal(Value value, Call call) {
    Optional<String> text =
        value instanceof PyBytes bytes ? Optional.of(bytes.latin1()) : value.text();
    if (text.filter(each -> each.length() > MAX_DIGITS || !StringMethods.isPlainAscii(each))
        .isPresent()) {
      throw Known.giveUp(call, "a number in an unusual text");
    }
    return text.map(each -> each.strip().toLowerCase(Locale.ROOT));
  }

  private static Value parseInt(String text, int base, Call call) {
    boolean negative = text.startsWith("-");
    String digits = negative || text.startsWith("+") ? text.substring(1) : text;
    int marked = PREFIXES.getOrDefault(digits.substring(0, Math.min(2, digits.length())), -1);
    int radix = base == 0 ? (marked < 0 ? 10 : marked) : base;
    if (marked == radix) {
      digits = digits.substring(digits.startsWith("_", 2) ? 3 : 2);
    }
    boolean valid =
        radix >= 2
            && radix <= 36
            && Arrays.stream(digits.split("_", -1))
                .allMatch(
                    run ->
                        !run.isEmpty()
                            && run.chars().allMatch(c -> Character.digit(c, radix) >= 0));
    BigInteger value = valid ? new BigInteger(digits.replace("_", ""), radix) : BigInteger.ZERO;
    if (!valid || (base == 0 && marked < 0 && digits.startsWith("0") && value.signum() != 0)) {
      throw call.error(
          "ValueError", "invalid literal for int() with base " + base + ": '" + text + "'");
    }
    return new PyInt(negative ? value.negate() : value);
  }

  private static Value parseFloat(String text, Call call) {
    if (text.matches("[+-]?(inf|infinity)")) {
      return new PyFloat(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    } else if (text.matches("[+-]?nan")) {
      return new PyFloat(Double.NaN);
    } else if (STRAY_UNDERSCORE.matcher(text).find()
        || !DECIMAL.matcher(text.replace("_", "")).matches()) {
      throw call.error("ValueError", "could not convert string to float: '" + text + "'");
    }
    return new PyFloat(Double.parseDouble(text.replace("_", "")));
  }
}
