package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.InfixContext;
import io.deployless.python.syntax.grammar.Python3Parser.OperandContext;
import io.deployless.python.syntax.grammar.Python3Parser.OperationContext;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Turns a flat run of operators and operands into a tree, by precedence climbing. */
final class Precedence {
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int BIT_OR = 5;
  private static final int BIT_XOR = 6;
  private static final int BIT_AND = 7;
  private static final int SHIFT = 8;
  private static final int SUM = 9;
  private static final int PRODUCT = 10;
  private static final int SIGN = 11;
  private static final int POWER = 12;

  private final ExpressionBuilder builder;
  private final List<InfixContext> rest;
  private OperandContext operand;
  private int nextPrefix;
  private int nextInfix;

  private Precedence(ExpressionBuilder builder, OperationContext rule) {
    this.builder = builder;
    rest = rule.rest;
    operand = rule.first;
  }

  static Expr apply(ExpressionBuilder builder, OperationContext rule) {
    return new Precedence(builder, rule).climb(OR);
  }

  /** Whether the outermost operator is a comparison, or binds less tightly than one. */
  static boolean isLoose(OperationContext rule) {
    for (InfixContext infix : rule.rest) {
      if (level(infix.start.getType()) <= COMPARISON) {
        return true;
      }
    }
    return rule.start.getType() == Python3Parser.NOT;
  }

  /** Reads as much as binds at least as tightly as a level. */
  private Expr climb(int lowest) {
    int start = nextPrefix == 0 ? start(operand) : afterPrefixes();
    int links = 1;
    builder.descend(1, start);
    Expr left = prefixed(lowest);
    for (int level = nextLevel(); level >= lowest; level = nextLevel()) {
      builder.descend(1, start);
      links++;
      if (level <= AND) {
        left = logical(start, left, level);
      } else if (level == COMPARISON) {
        left = comparison(start, left);
      } else {
        BinaryOperator operator = binary(takeInfix());
        Expr right = climb(level == POWER ? SIGN : level + 1);
        left = new Expr.Binary(start, end(operand), left, operator, right);
      }
    }
    builder.ascend(links);
    return left;
  }

  /** The offset of what follows the prefix operators taken so far. */
  private int afterPrefixes() {
    if (nextPrefix < operand.prefixes.size()) {
      return start(operand.prefixes.get(nextPrefix));
    }
    return operand.word != null
        ? start(operand.word)
        : start(operand.text != null ? operand.text : operand.enclosed);
  }

  private Expr prefixed(int lowest) {
    if (nextPrefix == operand.prefixes.size()) {
      return builder.primary(operand);
    }
    Token prefix = operand.prefixes.get(nextPrefix++);
    int type = prefix.getType();
    if (type == Python3Parser.AWAIT) {
      if (nextPrefix < operand.prefixes.size()) {
        throw needsParentheses(operand.prefixes.get(nextPrefix));
      }
      builder.scope.requireAsync(prefix);
      return new Expr.Await(start(prefix), end(operand), builder.primary(operand));
    }
    if (type == Python3Parser.NOT && lowest > NOT) {
      throw needsParentheses(prefix);
    }
    Expr value = climb(type == Python3Parser.NOT ? NOT : SIGN);
    UnaryOperator operator =
        switch (type) {
          case Python3Parser.NOT -> UnaryOperator.NOT;
          case Python3Parser.PLUS -> UnaryOperator.PLUS;
          case Python3Parser.MINUS -> UnaryOperator.MINUS;
          default -> UnaryOperator.INVERT;
        };
    return new Expr.Unary(start(prefix), end(operand), operator, value);
  }

  private Expr logical(int start, Expr first, int level) {
    List<Expr> operands = new ArrayList<>();
    operands.add(first);
    while (nextLevel() == level) {
      takeInfix();
      operands.add(climb(level + 1));
    }
    return new Expr.Logical(start, end(operand), level == AND, List.copyOf(operands));
  }

  private Expr comparison(int start, Expr left) {
    List<CompareOperator> operators = new ArrayList<>(2);
    List<Expr> comparators = new ArrayList<>(2);
    while (nextLevel() == COMPARISON) {
      operators.add(compare(takeInfix()));
      comparators.add(climb(BIT_OR));
    }
    return new Expr.Compare(
        start, end(operand), left, List.copyOf(operators), List.copyOf(comparators));
  }

  private int nextLevel() {
    return nextInfix < rest.size() ? level(rest.get(nextInfix).start.getType()) : 0;
  }

  private int takeInfix() {
    InfixContext infix = rest.get(nextInfix++);
    operand = infix.right;
    nextPrefix = 0;
    return infix.start.getType();
  }

  private static Rejection needsParentheses(Token prefix) {
    return Rejection.at(
        prefix,
        "this operator cannot follow the one before it",
        "put it and its operand in parentheses");
  }

  private static int level(int type) {
    return switch (type) {
      case Python3Parser.OR -> OR;
      case Python3Parser.AND -> AND;
      case Python3Parser.BAR -> BIT_OR;
      case Python3Parser.CARET -> BIT_XOR;
      case Python3Parser.AMPERSAND -> BIT_AND;
      case Python3Parser.SHIFT_LEFT, Python3Parser.SHIFT_RIGHT -> SHIFT;
      case Python3Parser.PLUS, Python3Parser.MINUS -> SUM;
      case Python3Parser.STAR,
          Python3Parser.AT,
          Python3Parser.SLASH,
          Python3Parser.DOUBLE_SLASH,
          Python3Parser.PERCENT ->
          PRODUCT;
      case Python3Parser.DOUBLE_STAR -> POWER;
      default -> COMPARISON;
    };
  }

  /** The operation of an arithmetic or augmented-assignment token. */
  static BinaryOperator binary(int type) {
    return switch (type) {
      case Python3Parser.PLUS, Python3Parser.PLUS_ASSIGN -> BinaryOperator.ADD;
      case Python3Parser.MINUS, Python3Parser.MINUS_ASSIGN -> BinaryOperator.SUBTRACT;
      case Python3Parser.STAR, Python3Parser.STAR_ASSIGN -> BinaryOperator.MULTIPLY;
      case Python3Parser.AT, Python3Parser.AT_ASSIGN -> BinaryOperator.MATRIX_MULTIPLY;
      case Python3Parser.SLASH, Python3Parser.SLASH_ASSIGN -> BinaryOperator.DIVIDE;
      case Python3Parser.DOUBLE_SLASH, Python3Parser.DOUBLE_SLASH_ASSIGN ->
          BinaryOperator.FLOOR_DIVIDE;
      case Python3Parser.PERCENT, Python3Parser.PERCENT_ASSIGN -> BinaryOperator.MODULO;
      case Python3Parser.DOUBLE_STAR, Python3Parser.DOUBLE_STAR_ASSIGN -> BinaryOperator.POWER;
      case Python3Parser.SHIFT_LEFT, Python3Parser.SHIFT_LEFT_ASSIGN -> BinaryOperator.SHIFT_LEFT;
      case Python3Parser.SHIFT_RIGHT, Python3Parser.SHIFT_RIGHT_ASSIGN ->
          BinaryOperator.SHIFT_RIGHT;
      case Python3Parser.BAR, Python3Parser.BAR_ASSIGN -> BinaryOperator.BIT_OR;
      case Python3Parser.CARET, Python3Parser.CARET_ASSIGN -> BinaryOperator.BIT_XOR;
      case Python3Parser.AMPERSAND, Python3Parser.AMPERSAND_ASSIGN -> BinaryOperator.BIT_AND;
      default -> throw new IllegalArgumentException("token type " + type);
    };
  }

  private static CompareOperator compare(int type) {
    return switch (type) {
      case Python3Parser.EQUAL -> CompareOperator.EQUAL;
      case Python3Parser.NOT_EQUAL -> CompareOperator.NOT_EQUAL;
      case Python3Parser.LESS -> CompareOperator.LESS;
      case Python3Parser.LESS_OR_EQUAL -> CompareOperator.LESS_OR_EQUAL;
      case Python3Parser.GREATER -> CompareOperator.GREATER;
      case Python3Parser.GREATER_OR_EQUAL -> CompareOperator.GREATER_OR_EQUAL;
      case Python3Parser.IS -> CompareOperator.IS;
      case Python3Parser.IS_NOT -> CompareOperator.IS_NOT;
      case Python3Parser.IN -> CompareOperator.IN;
      case Python3Parser.NOT_IN -> CompareOperator.NOT_IN;
      default -> throw new IllegalArgumentException("token type " + type);
    };
  }
}
