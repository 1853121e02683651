package io.deployless.python.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, shaped as in Python's {@code ast} module. A clause that is absent is empty. */
public sealed interface Stmt extends Node {

  /** An expression on its own. */
  record Expression(int start, int end, Expr value) implements Stmt {}

  /** {@code a = b = value} */
  record Assign(int start, int end, List<Expr> targets, Expr value) implements Stmt {}

  /** {@code target += value} */
  record AugAssign(int start, int end, Expr target, BinaryOperator operator, Expr value)
      implements Stmt {}

  /** {@code target: annotation = value} */
  record AnnAssign(int start, int end, Expr target, Expr annotation, @Nullable Expr value)
      implements Stmt {}

  /** {@code type name[T] = value} */
  record TypeAlias(
      int start, int end, Expr.Name name, List<TypeParameter> typeParameters, Expr value)
      implements Stmt {}

  /**
   * A function. It starts at {@code def} or {@code async}, after its decorators.
   *
   * @param isGenerator whether its own body yields
   */
  record FunctionDef(
      int start,
      int end,
      List<Expr> decorators,
      String name,
      List<TypeParameter> typeParameters,
      List<Parameter> parameters,
      @Nullable Expr returns,
      List<Stmt> body,
      boolean isAsync,
      boolean isGenerator)
      implements Stmt {}

  /** A class. It starts at {@code class}, after its decorators. */
  record ClassDef(
      int start,
      int end,
      List<Expr> decorators,
      String name,
      List<TypeParameter> typeParameters,
      List<Expr> bases,
      List<Expr.Keyword> keywords,
      List<Stmt> body)
      implements Stmt {}

  /** {@code import a.b as c, d} */
  record Import(int start, int end, List<Alias> names) implements Stmt {}

  /**
   * {@code from ..module import names}
   *
   * @param level the number of leading dots
   * @param module the dotted name after them, which may be empty
   */
  record ImportFrom(int start, int end, int level, String module, List<Alias> names)
      implements Stmt {}

  /** One imported name, which is dotted in an {@link Import} and may be {@code *} otherwise. */
  record Alias(int start, int end, String name, @Nullable String asName) implements Node {}

  /** {@code if}. An {@code elif} is the only statement of {@code orElse}. */
  record If(int start, int end, Expr test, List<Stmt> body, List<Stmt> orElse) implements Stmt {}

  /** {@code while} */
  record While(int start, int end, Expr test, List<Stmt> body, List<Stmt> orElse) implements Stmt {}

  /** {@code for} */
  record For(
      int start,
      int end,
      Expr target,
      Expr iterable,
      List<Stmt> body,
      List<Stmt> orElse,
      boolean isAsync)
      implements Stmt {}

  /** {@code with} */
  record With(int start, int end, List<WithItem> items, List<Stmt> body, boolean isAsync)
      implements Stmt {}

  /** {@code context as target} */
  record WithItem(int start, int end, Expr context, @Nullable Expr target) implements Node {}

  /** {@code try}, whose handlers are {@code except*} if {@code isStar}. */
  record Try(
      int start,
      int end,
      List<Stmt> body,
      List<Handler> handlers,
      List<Stmt> orElse,
      List<Stmt> finalBody,
      boolean isStar)
      implements Stmt {}

  /** {@code except type as name}, where {@code except A, B} has a tuple for its type. */
  record Handler(int start, int end, @Nullable Expr type, @Nullable String name, List<Stmt> body)
      implements Node {}

  /** {@code match} */
  record Match(int start, int end, Expr subject, List<Case> cases) implements Stmt {}

  /** {@code case pattern if guard} */
  record Case(int start, int end, Pattern pattern, @Nullable Expr guard, List<Stmt> body)
      implements Node {}

  /** {@code return} */
  record Return(int start, int end, @Nullable Expr value) implements Stmt {}

  /** {@code raise exception from cause} */
  record Raise(int start, int end, @Nullable Expr exception, @Nullable Expr cause)
      implements Stmt {}

  /** {@code assert test, message} */
  record Assert(int start, int end, Expr test, @Nullable Expr message) implements Stmt {}

  /** {@code del} */
  record Delete(int start, int end, List<Expr> targets) implements Stmt {}

  /** {@code global} */
  record Global(int start, int end, List<String> names) implements Stmt {}

  /** {@code nonlocal} */
  record Nonlocal(int start, int end, List<String> names) implements Stmt {}

  /** {@code pass} */
  record Pass(int start, int end) implements Stmt {}

  /** {@code break} */
  record Break(int start, int end) implements Stmt {}

  /** {@code continue} */
  record Continue(int start, int end) implements Stmt {}
}
