package io.deployless.python.syntax;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.SourceFile;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Ends the reading of a statement, with what will become its diagnostic. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Code code;
  final int start;
  private final int end;
  private final String problem;
  private final String fix;

  private Rejection(Code code, int start, int end, String problem, String fix) {
    super(problem, null, false, false);
    this.code = code;
    this.start = start;
    this.end = end;
    this.problem = problem;
    this.fix = fix;
  }

  static Rejection at(int start, int end, String problem, String fix) {
    return new Rejection(Code.E34, start, end, problem, fix);
  }

  static Rejection at(Token token, String problem, String fix) {
    return at(Lexeme.start(token), Lexeme.end(token), problem, fix);
  }

  static Rejection at(ParserRuleContext rule, String problem, String fix) {
    return at(Lexeme.start(rule), Lexeme.end(rule), problem, fix);
  }

  static Rejection at(Node node, String problem, String fix) {
    return at(node.start(), node.end(), problem, fix);
  }

  static Rejection pastLimit(int offset, String problem, String fix) {
    return new Rejection(Code.E36, offset, offset, problem, fix);
  }

  static Rejection tooDeep(int offset) {
    return pastLimit(
        offset,
        "this code is nested or chained more than " + SourceLimits.DEPTH + " levels deep",
        "split it into several statements");
  }

  Diagnostic in(SourceFile file) {
    int length = file.text().length();
    return new Diagnostic(
        code, file.span(Math.min(start, length), Math.min(end, length)), problem, fix);
  }
}
