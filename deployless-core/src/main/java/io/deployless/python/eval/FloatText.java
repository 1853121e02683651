package io.deployless.python.eval;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Floats in decimal, rounded from their exact values as C does. */
final class FloatText {
  private static final int MAX_FIXED_EXPONENT = 16;

  private FloatText() {}

  /** The {@code repr}: the fewest digits that read back as the same float. */
  static String shortest(double number) {
    String sign = isNegative(number) ? "-" : "";
    double size = Math.abs(number);
    if (!Double.isFinite(size)) {
      return sign + notFinite(size);
    }
    BigDecimal digits = BigDecimal.ZERO;
    for (int count = 1; Double.parseDouble(digits.toString()) != size; count++) {
      digits = significant(size, count);
    }
    String text = general(digits, MAX_FIXED_EXPONENT);
    return sign + text + (text.contains(".") || text.contains("e") ? "" : ".0");
  }

  static boolean isNegative(double number) {
    return number < 0 || 1 / number < 0;
  }

  /** A float that is not negative, in one of the styles {@code e}, {@code f} and {@code g}. */
  static String format(double size, char style, int precision) {
    if (!Double.isFinite(size)) {
      return notFinite(size);
    }
    return switch (style) {
      case 'f' -> new BigDecimal(size).setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
      case 'e' -> scientific(significant(size, precision + 1), precision);
      default -> general(significant(size, Math.max(1, precision)), Math.max(1, precision));
    };
  }

  private static String notFinite(double size) {
    return Double.isNaN(size) ? "nan" : "inf";
  }

  private static BigDecimal significant(double size, int digits) {
    return new BigDecimal(size).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal digits) {
    return digits.precision() - digits.scale() - 1;
  }

  private static String general(BigDecimal rounded, int firstScientific) {
    BigDecimal digits = rounded.stripTrailingZeros();
    return exponent(digits) < -4 || exponent(digits) >= firstScientific
        ? scientific(digits, digits.precision() - 1)
        : digits.toPlainString();
  }

  private static String scientific(BigDecimal digits, int decimals) {
    int exponent = exponent(digits);
    return digits
            .scaleByPowerOfTen(-exponent)
            .setScale(decimals, RoundingMode.UNNECESSARY)
            .toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
