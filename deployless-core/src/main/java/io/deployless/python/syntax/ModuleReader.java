package io.deployless.python.syntax;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.SourceFile;
import io.deployless.python.syntax.grammar.Python3Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/**
 * Parses one file, a top-level statement at a time: ANTLR's contexts are dropped early, and after
 * an error the next statement is still checked.
 */
final class ModuleReader {
  private static final int MOST_ERRORS = 10;

  private final SourceFile file;
  private final Release release;
  private final Lexemes tokens;
  private final @Nullable Rejection fault;
  private final Python3Parser parser;
  private final List<Diagnostic> errors = new ArrayList<>();

  ModuleReader(SourceFile file, Release release) {
    this.release = release;
    this.file = file;
    Tokenizer.Result result = Tokenizer.tokenize(file.text(), release);
    tokens = result.tokens();
    fault = result.fault();
    parser = new Python3Parser(tokens);
    parser.setBuildParseTree(false);
    parser.removeErrorListeners();
    parser.setErrorHandler(new Expectations(file.text(), tokens));
  }

  Parsed read() {
    if (fault != null && fault.code == Code.E36) {
      return Parsed.failed(fault.in(file));
    }
    List<Stmt> body = new ArrayList<>();
    while (tokens.LA(1) != Token.EOF && errors.size() < MOST_ERRORS) {
      int first = tokens.index();
      try {
        int built = body.size();
        new StatementBuilder(file.text(), release).add(statement(), body);
        checkFutureImports(body, built);
      } catch (Rejection rejection) {
        if (explainedByFault(rejection)) {
          break;
        }
        errors.add(rejection.in(file));
        if (rejection.start == tokens.LT(1).start && tokens.LT(-1).type == Python3Parser.NEWLINE) {
          // The line may belong to another block, and errors after it would only follow from that.
          break;
        }
        skipStatement(first);
        if (tokens.LA(1) == Token.EOF && fault != null && fault.start <= rejection.start) {
          return new Parsed(Optional.empty(), errors);
        }
      }
    }
    if (fault != null) {
      errors.add(fault.in(file));
    }
    return new Parsed(
        errors.isEmpty() ? Optional.of(new Module(file, List.copyOf(body))) : Optional.empty(),
        errors);
  }

  /** Only a docstring and other such imports may come before one from {@code __future__}. */
  private static void checkFutureImports(List<Stmt> body, int from) {
    for (int i = Math.max(from, 1); i < body.size(); i++) {
      Stmt before = body.get(i - 1);
      boolean docstring =
          i == 1 && before instanceof Stmt.Expression line && line.value() instanceof Expr.Str;
      if (isFutureImport(body.get(i)) && !docstring && !isFutureImport(before)) {
        throw Rejection.at(
            body.get(i),
            "an import from __future__ must come first",
            "move it to the top of the file");
      }
    }
  }

  private static boolean isFutureImport(Stmt statement) {
    return statement instanceof Stmt.ImportFrom from
        && from.level() == 0
        && from.module().equals("__future__");
  }

  /** Where the parser has got to. */
  int offset() {
    return tokens.LT(1).start;
  }

  /** Tries the fast SLL prediction, and lets full LL have the last word on an error. */
  private Python3Parser.StatementContext statement() {
    int first = tokens.index();
    try {
      return statement(PredictionMode.SLL);
    } catch (Rejection unconfirmed) {
      tokens.seek(first);
      return statement(PredictionMode.LL);
    }
  }

  private Python3Parser.StatementContext statement(PredictionMode mode) {
    parser.setState(-1);
    parser.getInterpreter().setPredictionMode(mode);
    return parser.statement();
  }

  /** Whether the parser ran into the tokenizer's fault, or past the line of an unclosed bracket. */
  private boolean explainedByFault(Rejection rejection) {
    return fault != null
        && rejection.start >= fault.start
        && (tokens.LA(1) == Python3Parser.INVALID
            || file.lineAt(rejection.start) > file.lineAt(fault.start));
  }

  /** Moves to the next line that is not indented and starts a statement of its own. */
  private void skipStatement(int first) {
    int failedAt = Math.max(tokens.index(), first + 1);
    int level = 0;
    int index = first;
    for (; tokens.get(index).type != Token.EOF; index++) {
      int type = tokens.get(index).type;
      if (level == 0 && index >= failedAt && startsStatement(tokens.get(index - 1).type, type)) {
        break;
      }
      level += type == Python3Parser.INDENT ? 1 : type == Python3Parser.DEDENT ? -1 : 0;
    }
    tokens.seek(index);
  }

  private static boolean startsStatement(int before, int type) {
    return switch (type) {
      case Python3Parser.INDENT,
          Python3Parser.ELIF,
          Python3Parser.ELSE,
          Python3Parser.EXCEPT,
          Python3Parser.FINALLY ->
          false;
      default -> before == Python3Parser.NEWLINE || before == Python3Parser.DEDENT;
    };
  }
}
