package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.UnaryOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies unary and binary operators, and {@code str}. */
final class Operators {
  /** The path of the unknown that {@code int | None} gives. Its arguments are the members. */
  static final String UNION = "typing.Union[]";

  private final Evaluator python;
  private final Arithmetic arithmetic;
  private final CollectionOperators collections;

  Operators(Evaluator python) {
    this.python = python;
    this.arithmetic = new Arithmetic(python);
    this.collections = new CollectionOperators(python);
  }

  Value binary(Value left, BinaryOperator operator, Value right) {
    if (left instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> binary(option, operator, right));
    } else if (right instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> binary(left, operator, option));
    }
    Value result = null;
    if (left instanceof PyInstance || right instanceof PyInstance) {
      result = overloaded(left, operator, right);
    }
    result = result != null ? result : builtIn(left.plain(), operator, right.plain());
    if (result != null) {
      return result;
    }
    return python.attributes.unknownOr(
        python.attributes.isOpen(left) ? left : right,
        "unsupported operand type(s) for "
            + operator.symbol()
            + ": '"
            + left.typeName()
            + "' and '"
            + right.typeName()
            + "'");
  }

  Value inPlace(Value left, BinaryOperator operator, Value right) {
    if (left instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> inPlace(option, operator, right));
    } else if (left instanceof PyInstance) {
      Value own = special(left, "__i", operator, right);
      if (own != null) {
        return own;
      }
    }
    return collections.change(left.plain(), operator, right) ? left : binary(left, operator, right);
  }

  /** The result for values without overloads; null if the operator does not apply to them. */
  @Nullable Value builtIn(Value left, BinaryOperator operator, Value right) {
    if (Arithmetic.isNumber(left) && Arithmetic.isNumber(right)) {
      Value number = arithmetic.apply(left, operator, right);
      return number == null ? null : python.limits.made(number);
    } else if (operator == BinaryOperator.MODULO
        && (left instanceof PyStr || left instanceof PyBytes)) {
      return python.limits.made(Formats.percent(left, right, python.here()));
    } else if (operator == BinaryOperator.ADD && isText(left, right) && isText(right, left)) {
      return concatenate(left, right);
    } else if (operator == BinaryOperator.BIT_OR && isUnion(left, right)) {
      return union(left, right);
    }
    Value result = collections.apply(left, operator, right);
    if (result != null) {
      return python.limits.made(result);
    }
    return left instanceof Unknown unknown
        ? python.derive(unknown)
        : right instanceof Unknown unknown ? python.derive(unknown) : null;
  }

  /** Joins two strings, either of which may be unknown. */
  Value concatenate(Value left, Value right) {
    if (Choices.isChoice(left) || Choices.isChoice(right)) {
      return binary(left, BinaryOperator.ADD, right);
    }
    String start = Objects.requireNonNullElse(Choices.start(left), "");
    if (left instanceof Unknown unknown) {
      return unknown.asString(python.origin(), start);
    }
    String more = Objects.requireNonNullElse(Choices.start(right), "");
    Limits.checkSize((long) start.length() + more.length());
    PyStr text = python.limits.made(new PyStr(start.concat(more)));
    return right instanceof Unknown unknown
        ? unknown.asString(python.origin(), text.value())
        : text;
  }

  Value unary(UnaryOperator operator, Value operand) {
    if (operand instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> unary(operator, option));
    }
    boolean minus = operator == UnaryOperator.MINUS;
    boolean invert = operator == UnaryOperator.INVERT;
    Value own =
        python.calls.special(operand, minus ? "__neg__" : invert ? "__invert__" : "__pos__");
    BigInteger integer = Arithmetic.integer(operand.plain());
    if (own != null) {
      return own;
    } else if (integer != null) {
      return python.limits.made(
          new PyInt(minus ? integer.negate() : invert ? integer.not() : integer));
    } else if (operand.plain() instanceof PyFloat number && !invert) {
      return minus ? new PyFloat(-number.value()) : number;
    }
    return python.attributes.unknownOr(operand, "bad operand type for a unary operator: '%s'");
  }

  /** {@code str(value)}: a string, or an unknown that is known to be one. */
  Value str(Value value) {
    if (value instanceof PyStr) {
      return value;
    } else if (value instanceof Unknown unknown) {
      if (Choices.isChoice(unknown)) {
        return python.branches.forEach(unknown, this::str);
      }
      return unknown.prefix().isPresent() ? unknown : unknown.asString(python.origin(), "");
    }
    Value own = python.calls.special(value, "__str__");
    Unknown doubt = python.attributes.doubtAbout(value);
    if (own != null && !(own.plain() instanceof PyStr || own instanceof Unknown)) {
      throw python.error("TypeError", "__str__ returned non-string (type " + own.typeName() + ")");
    }
    return own != null
        ? str(own.plain())
        : doubt != null ? doubt.asString(python.origin(), "") : plainStr(value);
  }

  /** {@code str(value)} as its built-in class gives it. */
  Value plainStr(Value value) {
    if (value instanceof PyInstance instance
        && instance.type().isSubclassOf(Types.BASE_EXCEPTION)) {
      return python.exceptions.text(instance);
    }
    return str(
        value.plain() instanceof PyStr text
            ? text
            : python.limits.made(Formats.repr(value, python.here())));
  }

  private @Nullable Value overloaded(Value left, BinaryOperator operator, Value right) {
    PyClass leftType = Types.of(left);
    PyClass rightType = Types.of(right);
    String reflected = "__r" + stem(operator) + "__";
    boolean rightFirst =
        rightType.isSubclassOf(leftType)
            && rightType.lookup(reflected) != leftType.lookup(reflected);
    Value result = rightFirst ? special(right, "__r", operator, left) : null;
    result = result != null ? result : special(left, "__", operator, right);
    if (result == null && left instanceof PyStr && operator == BinaryOperator.MODULO) {
      return python.limits.made(Formats.percent(left, right, python.here()));
    } else if (result == null && left instanceof Unknown unknown) {
      return python.derive(unknown);
    }
    return result != null || rightFirst || leftType == rightType
        ? result
        : special(right, "__r", operator, left);
  }

  private @Nullable Value special(
      Value receiver, String start, BinaryOperator operator, Value operand) {
    Value result = python.calls.special(receiver, start + stem(operator) + "__", operand);
    return result == Singleton.NOT_IMPLEMENTED ? null : result;
  }

  /** Whether a value is a string, or an unknown that is added to one. */
  private static boolean isText(Value value, Value other) {
    return Choices.start(value) != null
        || (value instanceof Unknown && Choices.start(other) != null);
  }

  private static boolean isUnion(Value left, Value right) {
    return (left instanceof PyClass || left instanceof Unknown || left == PyNone.NONE)
        && (right instanceof PyClass || right instanceof Unknown || right == PyNone.NONE)
        && !(left == PyNone.NONE && right == PyNone.NONE)
        && (!(left instanceof Unknown && right instanceof Unknown) || members(left).size() > 1);
  }

  private Value union(Value left, Value right) {
    List<Value> members = new ArrayList<>(members(left));
    members.addAll(members(right));
    return Unknown.library(python.origin(), "typing.Union")
        .item(python.origin(), python.limits.made(new PyTuple(members)));
  }

  private static List<Value> members(Value type) {
    return type instanceof Unknown union && union.path().equals(UNION)
        ? union.arguments()
        : List.of(type);
  }

  /** What the names of an operator's special methods have in common. */
  private static String stem(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> "add";
      case SUBTRACT -> "sub";
      case MULTIPLY -> "mul";
      case MATRIX_MULTIPLY -> "matmul";
      case DIVIDE -> "truediv";
      case FLOOR_DIVIDE -> "floordiv";
      case MODULO -> "mod";
      case POWER -> "pow";
      case SHIFT_LEFT -> "lshift";
      case SHIFT_RIGHT -> "rshift";
      case BIT_OR -> "or";
      case BIT_XOR -> "xor";
      case BIT_AND -> "and";
    };
  }
}
