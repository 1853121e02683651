package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.ArgumentContext;
import io.deployless.python.syntax.grammar.Python3Parser.ArgumentsContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** The arguments of a call or of a class, checked for their order. */
record Arguments(List<Expr> positional, List<Expr.Keyword> keywords) {
  private static final Arguments NONE = new Arguments(List.of(), List.of());

  /**
   * Builds the arguments.
   *
   * @param parentheses those of a call, which a lone generator expression may share
   */
  static Arguments of(
      ExpressionBuilder builder,
      @Nullable ArgumentsContext rule,
      @Nullable ParserRuleContext parentheses) {
    if (rule == null) {
      return NONE;
    }
    ArgumentContext first = rule.list.get(0);
    if (rule.comma == null && first.star == null && !isKeyword(first)) {
      if (first.clauses.isEmpty()) {
        return new Arguments(List.of(plain(builder, first)), List.of());
      }
      if (parentheses != null) {
        return new Arguments(List.of(generator(builder, first, parentheses)), List.of());
      }
    }
    return several(builder, rule.list);
  }

  private static Arguments several(ExpressionBuilder builder, List<ArgumentContext> rules) {
    List<Expr> positional = new ArrayList<>(rules.size());
    List<Expr.Keyword> keywords = new ArrayList<>();
    Set<String> names = new HashSet<>();
    boolean afterMapping = false;
    for (ArgumentContext rule : rules) {
      if (!rule.clauses.isEmpty()) {
        throw Rejection.at(
            rule, "this generator expression needs parentheses of its own", "add them");
      }
      if (rule.star != null && rule.operator != null) {
        throw Rejection.at(rule, "an unpacked argument cannot have a value", "remove the star");
      }
      if (isKeyword(rule)) {
        String name = ExpressionBuilder.name(rule.body, "'='");
        if (!names.add(name)) {
          throw Rejection.at(rule, "the argument '" + name + "' is given twice", "remove one");
        }
        keywords.add(new Expr.Keyword(start(rule), end(rule), name, builder.expr(rule.assigned)));
      } else if (rule.star != null && rule.star.getType() == Python3Parser.DOUBLE_STAR) {
        afterMapping = true;
        keywords.add(new Expr.Keyword(start(rule), end(rule), null, builder.expr(rule.body)));
      } else if (rule.star == null ? !keywords.isEmpty() : afterMapping) {
        throw Rejection.at(
            rule,
            "a positional argument follows a keyword argument",
            "move it before the keyword arguments");
      } else if (rule.star != null) {
        positional.add(new Expr.Starred(start(rule), end(rule), builder.expr(rule.body)));
      } else {
        positional.add(plain(builder, rule));
      }
    }
    return new Arguments(List.copyOf(positional), List.copyOf(keywords));
  }

  private static boolean isKeyword(ArgumentContext rule) {
    return rule.operator != null && rule.operator.getType() == Python3Parser.ASSIGN;
  }

  private static Expr plain(ExpressionBuilder builder, ArgumentContext rule) {
    return rule.operator == null
        ? builder.expr(rule.body)
        : builder.walrus(rule.body, rule.assigned);
  }

  private static Expr generator(
      ExpressionBuilder builder, ArgumentContext rule, ParserRuleContext whole) {
    builder.scope.generators++;
    Expr result =
        new Expr.Generator(
            start(whole),
            end(whole),
            plain(builder, rule),
            Displays.clauses(builder, rule.clauses));
    builder.scope.generators--;
    return result;
  }
}
