package io.deployless.python.syntax;

import java.util.Arrays;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;
import org.jspecify.annotations.Nullable;

/** The tokens of one file, filled by the tokenizer and then read by the parser. */
final class Lexemes implements TokenStream {
  private Lexeme[] tokens;
  private int size;
  private int position;

  Lexemes(int capacity) {
    tokens = new Lexeme[capacity];
  }

  void add(Lexeme token) {
    if (size == tokens.length) {
      tokens = Arrays.copyOf(tokens, size * 2);
    }
    tokens[size++] = token;
  }

  void set(int index, Lexeme token) {
    tokens[index] = token;
  }

  /** The type of the token added last, or 0 if there is none. */
  int lastType() {
    return size == 0 ? 0 : tokens[size - 1].type;
  }

  @Override
  public Lexeme get(int index) {
    return tokens[index];
  }

  @Override
  public Lexeme LT(int k) {
    int index = k > 0 ? position + k - 1 : position + k;
    return tokens[index < 0 ? 0 : index < size ? index : size - 1];
  }

  @Override
  public int LA(int k) {
    return k == 1 ? tokens[position].type : LT(k).type;
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int mark() {
    return 0;
  }

  @Override
  public void release(int marker) {}

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }

  @Override
  public @Nullable TokenSource getTokenSource() {
    return null;
  }

  // ANTLR asks for text only to word its own messages, which are not used.

  @Override
  public String getText() {
    return "";
  }

  @Override
  public String getText(Interval interval) {
    return "";
  }

  @Override
  public String getText(RuleContext rule) {
    return "";
  }

  @Override
  public String getText(Token start, Token stop) {
    return "";
  }
}
