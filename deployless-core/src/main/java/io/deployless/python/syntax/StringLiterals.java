package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser.StringContext;
import io.deployless.python.syntax.grammar.Python3Parser.StringPartContext;
import io.deployless.python.syntax.grammar.Python3Parser.StringsContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.Token;

/** Joins adjacent literals into one string, or into the parts of an f-string or a t-string. */
final class StringLiterals {
  private final ExpressionBuilder builder;
  private final List<Expr> parts = new ArrayList<>();
  private final StringBuilder pending = new StringBuilder();
  private int pendingStart;
  private int pendingEnd;

  private StringLiterals(ExpressionBuilder builder) {
    this.builder = builder;
  }

  static Expr join(ExpressionBuilder builder, StringsContext rule) {
    Quoting first = quoting(builder, rule.list.get(0));
    if (rule.list.size() == 1 && first.kind() == Quoting.Kind.TEXT) {
      return new Expr.Str(start(rule), end(rule), plain(builder, first, end(rule)));
    }
    StringLiterals joined = new StringLiterals(builder);
    Quoting.Kind kind = first.kind();
    for (StringContext string : rule.list) {
      Quoting quoting = quoting(builder, string);
      kind = joinedKind(kind, quoting.kind(), string);
      if (quoting.hasFields()) {
        joined.addParts(string.parts, quoting);
      } else {
        joined.addText(plain(builder, quoting, end(string)), start(string), end(string));
      }
    }
    if (kind == Quoting.Kind.FORMAT) {
      return new Expr.FString(start(rule), end(rule), joined.finish());
    }
    if (kind == Quoting.Kind.TEMPLATE) {
      return new Expr.TString(start(rule), end(rule), joined.finish());
    }
    return kind == Quoting.Kind.BYTES
        ? new Expr.Bytes(start(rule), end(rule), joined.pending.toString())
        : new Expr.Str(start(rule), end(rule), joined.pending.toString());
  }

  private static Quoting quoting(ExpressionBuilder builder, StringContext rule) {
    return Objects.requireNonNull(Quoting.at(builder.source, start(rule)));
  }

  private static String plain(ExpressionBuilder builder, Quoting quoting, int end) {
    return Escapes.decode(builder.source, quoting.content(), end - quoting.width(), quoting);
  }

  private static Quoting.Kind joinedKind(Quoting.Kind left, Quoting.Kind right, StringContext at) {
    if (left == right) {
      return left;
    }
    if (left == Quoting.Kind.BYTES || right == Quoting.Kind.BYTES) {
      throw Rejection.at(
          at, "cannot join bytes and a string", "give both the 'b' prefix, or neither");
    }
    if (left == Quoting.Kind.TEMPLATE || right == Quoting.Kind.TEMPLATE) {
      throw Rejection.at(
          at, "cannot join a t-string and another string", "give both the 't' prefix");
    }
    return Quoting.Kind.FORMAT;
  }

  private void addParts(List<StringPartContext> rules, Quoting quoting) {
    for (StringPartContext rule : rules) {
      if (rule.content == null) {
        addText(
            Escapes.decode(builder.source, start(rule), end(rule), quoting),
            start(rule),
            end(rule));
      } else {
        addField(rule, quoting);
      }
    }
  }

  private void addField(StringPartContext rule, Quoting quoting) {
    Expr value = Displays.group(builder, rule, rule.content, rule.clauses);
    char conversion = 0;
    if (rule.echo != null) {
      Token next = rule.bang != null ? rule.bang : rule.colon != null ? rule.colon : rule.stop;
      addText(
          withoutComments(builder.source.substring(start(rule), start(next))).substring(1),
          start(rule) + 1,
          start(next));
      conversion = rule.colon == null ? 'r' : 0;
    }
    if (rule.conversion != null) {
      String letter = rule.conversion.getText();
      if (letter.length() > 1
          || !"rsa".contains(letter)
          || start(rule.conversion) != end(rule.bang)) {
        throw Rejection.at(rule.conversion, "this is not a conversion", "write !r, !s or !a");
      }
      if (end(rule.conversion) < start(rule.colon != null ? rule.colon : rule.stop)) {
        builder.release.require(12, rule, "a space after a conversion");
      }
      conversion = letter.charAt(0);
    }
    Expr.FString format = null;
    if (rule.colon != null) {
      StringLiterals inner = new StringLiterals(builder);
      inner.addParts(rule.format, quoting);
      int from = end(rule.colon);
      int to = start(rule.stop);
      format = new Expr.FString(from, to, inner.finish());
    }
    flush();
    parts.add(new Expr.Field(start(rule), end(rule), value, conversion, format));
  }

  /** The start of a field, from its brace on, as {@code {x=}} repeats it. */
  private static String withoutComments(String field) {
    if (field.indexOf('#') < 0) {
      return field;
    }
    Lexemes tokens = Tokenizer.tokenize(field + "}", Release.LATEST).tokens();
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int i = 0; at < field.length(); i++) {
      int start = Math.min(tokens.get(i).start, field.length());
      int end = Math.min(tokens.get(i).end, field.length());
      text.append(field.substring(at, start).replaceAll("#[^\n]*", "")).append(field, start, end);
      at = end;
    }
    return text.toString();
  }

  private void addText(String text, int start, int end) {
    if (pending.length() == 0) {
      pendingStart = start;
    }
    pendingEnd = end;
    pending.append(text);
  }

  private void flush() {
    if (pending.length() > 0) {
      parts.add(new Expr.Str(pendingStart, pendingEnd, pending.toString()));
      pending.setLength(0);
    }
  }

  private List<Expr> finish() {
    flush();
    return List.copyOf(parts);
  }
}
