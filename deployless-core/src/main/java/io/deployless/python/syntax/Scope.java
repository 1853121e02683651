package io.deployless.python.syntax;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** What the code being built is inside, which decides whether it may return, yield or break. */
final class Scope {
  enum Kind {
    MODULE,
    CLASS,
    FUNCTION,
    ASYNC_FUNCTION
  }

  final Kind kind;
  int loops;

  /** Open generator expressions, which may await wherever they are. */
  int generators;

  boolean yields;

  Scope(Kind kind) {
    this.kind = kind;
  }

  boolean isFunction() {
    return kind == Kind.FUNCTION || kind == Kind.ASYNC_FUNCTION;
  }

  void requireFunction(ParserRuleContext at, String word) {
    if (!isFunction()) {
      throw Rejection.at(at, "'" + word + "' is outside a function", "check its indentation");
    }
  }

  void requireAsync(Token at) {
    if (kind != Kind.ASYNC_FUNCTION && generators == 0) {
      throw Rejection.at(
          at,
          "'" + at.getText() + "' is outside an async function",
          "put it in a function declared with 'async def'");
    }
  }
}
