package io.deployless.python.syntax;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression, shaped as in Python's {@code ast} module. Assignment targets are expressions too.
 * Grouping parentheses leave no node, and a minus sign is never part of a number.
 */
public sealed interface Expr extends Node {

  /** An identifier, in NFKC form. */
  record Name(int start, int end, String id) implements Expr {}

  /** {@code value.name} */
  record Attribute(int start, int end, Expr value, String name) implements Expr {}

  /** {@code value[index]}, where several indexes are one {@link TupleDisplay}. */
  record Subscript(int start, int end, Expr value, Expr index) implements Expr {}

  /** {@code lower:upper:step} in a subscript. */
  record Slice(int start, int end, @Nullable Expr lower, @Nullable Expr upper, @Nullable Expr step)
      implements Expr {}

  /** A call. {@code *x} is a {@link Starred} among the arguments. */
  record Call(int start, int end, Expr function, List<Expr> arguments, List<Keyword> keywords)
      implements Expr {}

  /** {@code name=value} in a call, or {@code **value} when it has no name. */
  record Keyword(int start, int end, @Nullable String name, Expr value) implements Node {}

  /** {@code *value} */
  record Starred(int start, int end, Expr value) implements Expr {}

  /** Adjacent string literals, decoded and joined. */
  record Str(int start, int end, String value) implements Expr {}

  /** Adjacent bytes literals, decoded and joined, with one character for each byte. */
  record Bytes(int start, int end, String latin1) implements Expr {}

  /** An integer literal. */
  record Int(int start, int end, BigInteger value) implements Expr {}

  /** A float literal. */
  record Real(int start, int end, double value) implements Expr {}

  /** A literal such as {@code 2j}. */
  record Imaginary(int start, int end, double value) implements Expr {}

  /** {@code True} or {@code False}. */
  record Bool(int start, int end, boolean value) implements Expr {}

  /** {@code None} */
  record None(int start, int end) implements Expr {}

  /** {@code ...} */
  record Ellipsis(int start, int end) implements Expr {}

  /** An f-string and the literals next to it. Each part is a {@link Str} or a {@link Field}. */
  record FString(int start, int end, List<Expr> parts) implements Expr {}

  /** Adjacent t-strings. Each part is a {@link Str} or a {@link Field}. */
  record TString(int start, int end, List<Expr> parts) implements Expr {}

  /**
   * A replacement field. The text that {@code {x=}} repeats is in the part before it.
   *
   * @param conversion {@code 'r'}, {@code 's'} or {@code 'a'}, or 0 for none
   */
  record Field(int start, int end, Expr value, char conversion, @Nullable FString format)
      implements Expr {}

  /** {@code [a, *b]} */
  record ListDisplay(int start, int end, List<Expr> elements) implements Expr {}

  /** {@code a, *b}, with or without parentheses. */
  record TupleDisplay(int start, int end, List<Expr> elements) implements Expr {}

  /** {@code {a, *b}} */
  record SetDisplay(int start, int end, List<Expr> elements) implements Expr {}

  /** {@code {a: b, **c}} */
  record DictDisplay(int start, int end, List<DictItem> items) implements Expr {}

  /** {@code key: value}, or {@code **value} when it has no key. */
  record DictItem(@Nullable Expr key, Expr value) {}

  /** {@code [element for ...]} */
  record ListComp(int start, int end, Expr element, List<ForClause> clauses) implements Expr {}

  /** {@code {element for ...}} */
  record SetComp(int start, int end, Expr element, List<ForClause> clauses) implements Expr {}

  /** {@code (element for ...)} */
  record Generator(int start, int end, Expr element, List<ForClause> clauses) implements Expr {}

  /** {@code {key: value for ...}} */
  record DictComp(int start, int end, Expr key, Expr value, List<ForClause> clauses)
      implements Expr {}

  /** {@code for target in iterable if condition} in a comprehension. */
  record ForClause(
      int start, int end, Expr target, Expr iterable, List<Expr> conditions, boolean isAsync)
      implements Node {}

  /** Arithmetic or a bit operation. */
  record Binary(int start, int end, Expr left, BinaryOperator operator, Expr right)
      implements Expr {}

  /** A prefix operation. */
  record Unary(int start, int end, UnaryOperator operator, Expr operand) implements Expr {}

  /** Two or more operands joined by {@code and}, or else by {@code or}. */
  record Logical(int start, int end, boolean isAnd, List<Expr> operands) implements Expr {}

  /** {@code left < a <= b}, with one comparator for each operator. */
  record Compare(
      int start, int end, Expr left, List<CompareOperator> operators, List<Expr> comparators)
      implements Expr {}

  /** {@code body if test else orElse} */
  record Conditional(int start, int end, Expr test, Expr body, Expr orElse) implements Expr {}

  /** {@code lambda parameters: body} */
  record Lambda(int start, int end, List<Parameter> parameters, Expr body) implements Expr {}

  /** {@code target := value} */
  record Walrus(int start, int end, Name target, Expr value) implements Expr {}

  /** {@code await value} */
  record Await(int start, int end, Expr value) implements Expr {}

  /** {@code yield value} */
  record Yield(int start, int end, @Nullable Expr value) implements Expr {}

  /** {@code yield from value} */
  record YieldFrom(int start, int end, Expr value) implements Expr {}
}
