package io.deployless.python.syntax;

import io.deployless.python.syntax.grammar.Python3Parser;
import java.util.Objects;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Stops the parser at its first error, and says in the user's terms what was expected there. */
final class Expectations extends BailErrorStrategy {
  private static final int LONGEST_QUOTE = 30;

  private final String source;
  private final Lexemes tokens;

  Expectations(String source, Lexemes tokens) {
    this.source = source;
    this.tokens = tokens;
  }

  @Override
  public void reportMatch(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException error) {
    // A prediction may have looked ahead before it failed.
    int index = tokens.index();
    while (!tokens.get(index).equals(error.getOffendingToken())) {
      index++;
    }
    boolean ahead = index > tokens.index();
    tokens.seek(index);
    throw explain(parser, ahead ? new IntervalSet() : parser.getExpectedTokens());
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw explain(parser, parser.getExpectedTokens());
  }

  private Rejection explain(Parser parser, IntervalSet expected) {
    Lexeme found = tokens.LT(1);
    Lexeme before = tokens.LT(-1);
    if (found.type == Python3Parser.INDENT) {
      return Rejection.at(
          found,
          "this line is indented, but no block starts here",
          "line it up with the line before");
    }
    if (expected.contains(Python3Parser.INDENT)) {
      boolean atEnd = found.start >= source.length();
      return Rejection.at(
          atEnd ? before : found,
          "expected an indented block",
          "indent the block's body, or write 'pass'");
    }
    if (expected.contains(Python3Parser.NEWLINE) && before.text.equals("print")) {
      return Rejection.at(before, "'print' needs parentheses", "write print(...)");
    }
    if (expected.contains(Python3Parser.COLON) && found.type == Python3Parser.ASSIGN) {
      return Rejection.at(found, "expected ':', found '='", "compare with '=='");
    }
    String wanted = wanted(parser, expected);
    if (wanted.isEmpty() || (expected.contains(Python3Parser.WHILE) && found.type != Token.EOF)) {
      return Rejection.at(
          found,
          "did not expect " + describe(found) + " here",
          "check it, its indentation and what comes before it");
    }
    boolean reserved = expected.contains(Python3Parser.NAME) && !found.text.isEmpty();
    return Rejection.at(
        found,
        "expected " + wanted + ", found " + describe(found),
        reserved
            ? "add what is missing; '" + found.text + "' is a keyword, and cannot be a name"
            : "add what is missing, or remove what does not belong");
  }

  private static String wanted(Parser parser, IntervalSet expected) {
    if (expected.contains(Python3Parser.NUMBER) && !expected.contains(Python3Parser.NEWLINE)) {
      return expected.contains(Python3Parser.ELLIPSIS)
              || parser.getContext() instanceof Python3Parser.OperandContext
          ? "an expression"
          : "a pattern";
    }
    if (expected.contains(Python3Parser.NEWLINE)) {
      return expected.size() == 1 ? "the end of the line" : "a statement";
    }
    if (expected.contains(Python3Parser.NAME)) {
      return "a name";
    }
    if (expected.contains(Python3Parser.DEF)) {
      return "'def'";
    }
    if (expected.contains(Python3Parser.CASE)
        || parser.getContext() instanceof Python3Parser.MatchStatementContext) {
      return expected.contains(Python3Parser.COLON) ? "':'" : "'case'";
    }
    if (expected.size() != 1) {
      return "";
    }
    int type = expected.getMinElement();
    String literal = Objects.requireNonNullElse(Python3Parser.VOCABULARY.getLiteralName(type), "");
    boolean endsList =
        (type == Python3Parser.CLOSE_PAREN
                || type == Python3Parser.CLOSE_BRACKET
                || type == Python3Parser.CLOSE_BRACE)
            && !(parser.getContext() instanceof Python3Parser.StringPartContext);
    return endsList && parser.getInputStream().LA(-1) != Python3Parser.COMMA
        ? "',' or " + literal
        : literal;
  }

  /** Never quotes a literal, which may be a secret. */
  private String describe(Lexeme token) {
    return switch (token.type) {
      case Token.EOF, Python3Parser.INVALID -> "the end of the file";
      case Python3Parser.NEWLINE -> "the end of the line";
      case Python3Parser.DEDENT -> "the end of the block";
      case Python3Parser.NUMBER -> "a number";
      case Python3Parser.STRING, Python3Parser.FSTRING_START, Python3Parser.FSTRING_TEXT ->
          "a string";
      default ->
          token.end - token.start > LONGEST_QUOTE
              ? "a name"
              : "'" + source.substring(token.start, token.end) + "'";
    };
  }
}
