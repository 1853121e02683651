package io.deployless.python.syntax;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/** A token that knows only its type, its offsets and, if it is a name, its text. */
final class Lexeme implements Token {
  final int type;
  final int start;
  final int end;
  final String text;

  Lexeme(int type, int start, int end, String text) {
    this.type = type;
    this.start = start;
    this.end = end;
    this.text = text;
  }

  static int start(Token token) {
    return ((Lexeme) token).start;
  }

  static int start(ParserRuleContext rule) {
    return ((Lexeme) rule.start).start;
  }

  static int end(Token token) {
    return ((Lexeme) token).end;
  }

  static int end(ParserRuleContext rule) {
    return ((Lexeme) rule.stop).end;
  }

  Lexeme as(int otherType) {
    return new Lexeme(otherType, start, end, text);
  }

  @Override
  public String getText() {
    return text;
  }

  @Override
  public int getType() {
    return type;
  }

  @Override
  public int getStartIndex() {
    return start;
  }

  @Override
  public int getStopIndex() {
    return end - 1;
  }

  @Override
  public int getChannel() {
    return DEFAULT_CHANNEL;
  }

  @Override
  public int getLine() {
    return 0;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public int getTokenIndex() {
    return -1;
  }

  @Override
  public @Nullable TokenSource getTokenSource() {
    return null;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }
}
