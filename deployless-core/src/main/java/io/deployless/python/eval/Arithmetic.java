package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Python's operators on integers and floats. */
final class Arithmetic {
  private static final int EXACT_BITS = 53;

  private final Evaluator python;

  Arithmetic(Evaluator python) {
    this.python = python;
  }

  static @Nullable BigInteger integer(Value value) {
    if (value instanceof PyBool bool) {
      return bool.value() ? BigInteger.ONE : BigInteger.ZERO;
    }
    return value instanceof PyInt number ? number.value() : null;
  }

  static boolean isNumber(Value value) {
    return value instanceof PyInt || value instanceof PyBool || value instanceof PyFloat;
  }

  /** The exact order of two numbers; null if one is not a number in the sense of IEEE 754. */
  static @Nullable Integer order(Value left, Value right) {
    BigInteger a = integer(left);
    BigInteger b = integer(right);
    if (a != null && b != null) {
      return a.compareTo(b);
    }
    double x = a != null ? a.signum() : ((PyFloat) left).value();
    double y = b != null ? b.signum() : ((PyFloat) right).value();
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return null;
    } else if (Double.isInfinite(x) || Double.isInfinite(y)) {
      return Double.compare(x, y);
    }
    return (a != null ? new BigDecimal(a) : new BigDecimal(x))
        .compareTo(b != null ? new BigDecimal(b) : new BigDecimal(y));
  }

  /** The result for two numbers; null if the operator does not apply to them. */
  @Nullable Value apply(Value left, BinaryOperator operator, Value right) {
    BigInteger a = integer(left);
    BigInteger b = integer(right);
    if (a == null || b == null) {
      return floats(left, operator, right);
    }
    Value result = integers(a, operator, b);
    boolean logical =
        operator == BinaryOperator.BIT_AND
            || operator == BinaryOperator.BIT_OR
            || operator == BinaryOperator.BIT_XOR;
    return logical
            && left instanceof PyBool
            && right instanceof PyBool
            && result instanceof PyInt bit
        ? PyBool.of(bit.value().signum() != 0)
        : result;
  }

  private @Nullable Value integers(BigInteger a, BinaryOperator operator, BigInteger b) {
    return switch (operator) {
      case ADD -> new PyInt(a.add(b));
      case SUBTRACT -> new PyInt(a.subtract(b));
      case MULTIPLY -> new PyInt(a.multiply(b));
      case DIVIDE -> divide(a, b);
      case FLOOR_DIVIDE -> new PyInt(a.subtract(modulo(a, b)).divide(b));
      case MODULO -> new PyInt(modulo(a, b));
      case POWER -> b.signum() < 0 ? power(real(new PyInt(a)), real(new PyInt(b))) : power(a, b);
      case SHIFT_LEFT, SHIFT_RIGHT -> shift(a, b, operator == BinaryOperator.SHIFT_LEFT);
      case BIT_OR -> new PyInt(a.or(b));
      case BIT_XOR -> new PyInt(a.xor(b));
      case BIT_AND -> new PyInt(a.and(b));
      case MATRIX_MULTIPLY -> null;
    };
  }

  private @Nullable Value floats(Value left, BinaryOperator operator, Value right) {
    return switch (operator) {
      case ADD -> new PyFloat(real(left) + real(right));
      case SUBTRACT -> new PyFloat(real(left) - real(right));
      case MULTIPLY -> new PyFloat(real(left) * real(right));
      case DIVIDE -> new PyFloat(real(left) / divisor(real(right)));
      case FLOOR_DIVIDE -> new PyFloat(floorDivide(real(left), divisor(real(right))));
      case MODULO -> new PyFloat(modulo(real(left), divisor(real(right))));
      case POWER -> power(real(left), real(right));
      default -> null;
    };
  }

  private double real(Value number) {
    if (number instanceof PyFloat real) {
      return real.value();
    }
    double value = Objects.requireNonNull(integer(number)).doubleValue();
    if (Double.isInfinite(value)) {
      throw python.error("OverflowError", "int too large to convert to float");
    }
    return value;
  }

  private double divisor(double value) {
    if (value == 0) {
      throw python.error("ZeroDivisionError", "division by zero");
    }
    return value;
  }

  private Value divide(BigInteger a, BigInteger b) {
    double sign = divisor(b.signum());
    if (a.signum() == 0) {
      return new PyFloat(0 * sign);
    }
    return a.bitLength() <= EXACT_BITS && b.bitLength() <= EXACT_BITS
        ? new PyFloat(a.doubleValue() / b.doubleValue())
        : python.unknown("a quotient of very large integers");
  }

  private BigInteger modulo(BigInteger a, BigInteger b) {
    divisor(b.signum());
    BigInteger rest = a.remainder(b);
    return rest.signum() * b.signum() < 0 ? rest.add(b) : rest;
  }

  private static double modulo(double a, double b) {
    double rest = a % b;
    if (rest == 0) {
      return Math.copySign(0, b);
    }
    return (rest < 0) != (b < 0) ? rest + b : rest;
  }

  private static double floorDivide(double a, double b) {
    double rest = a % b;
    double quotient = (a - rest) / b - (rest != 0 && (rest < 0) != (b < 0) ? 1 : 0);
    if (quotient == 0) {
      return Math.copySign(0, a / b);
    }
    double floor = Math.floor(quotient);
    return quotient - floor > 0.5 ? floor + 1 : floor;
  }

  private static Value power(BigInteger base, BigInteger exponent) {
    if (base.abs().compareTo(BigInteger.ONE) <= 0) {
      return new PyInt(base.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2));
    }
    Limits.checkBits(
        exponent.bitLength() > 30
            ? Long.MAX_VALUE
            : (base.abs().bitLength() - 1L) * exponent.intValue());
    return new PyInt(base.pow(exponent.intValue()));
  }

  /**
   * C libraries round powers differently, so only one that is exact, or a square root, is known.
   */
  private Value power(double base, double exponent) {
    if (base == 0 && exponent < 0 && Double.isFinite(exponent)) {
      throw python.error("ZeroDivisionError", "zero to a negative power");
    }
    double result = StrictMath.pow(base, exponent);
    if (Double.isInfinite(result) && Double.isFinite(base) && Double.isFinite(exponent)) {
      throw python.error("OverflowError", "Numerical result out of range");
    }
    if (Double.isFinite(result)
        && Double.isFinite(base)
        && exponent % 1 == 0
        && Math.abs(exponent) <= 64) {
      BigDecimal whole = new BigDecimal(base).pow((int) Math.abs(exponent));
      BigDecimal found = new BigDecimal(result);
      if (exponent >= 0
          ? found.compareTo(whole) == 0
          : found.multiply(whole).compareTo(BigDecimal.ONE) == 0) {
        return new PyFloat(result);
      }
    }
    return exponent == 0.5 && base > 0
        ? new PyFloat(Math.sqrt(base))
        : python.unknown("a power that is not exact");
  }

  private Value shift(BigInteger value, BigInteger count, boolean left) {
    if (count.signum() < 0) {
      throw python.error("ValueError", "negative shift count");
    }
    int bits = count.bitLength() > 30 ? Integer.MAX_VALUE : count.intValue();
    if (left && value.signum() != 0) {
      Limits.checkBits((long) value.bitLength() + bits);
    }
    return new PyInt(left ? value.shiftLeft(bits) : value.shiftRight(bits));
  }
}
