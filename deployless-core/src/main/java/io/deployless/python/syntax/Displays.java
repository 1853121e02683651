package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.BracketsContext;
import io.deployless.python.syntax.grammar.Python3Parser.EntryContext;
import io.deployless.python.syntax.grammar.Python3Parser.ForClauseContext;
import io.deployless.python.syntax.grammar.Python3Parser.IndexesContext;
import io.deployless.python.syntax.grammar.Python3Parser.ItemContext;
import io.deployless.python.syntax.grammar.Python3Parser.ItemsContext;
import io.deployless.python.syntax.grammar.Python3Parser.OperationContext;
import io.deployless.python.syntax.grammar.Python3Parser.SubscriptContext;
import io.deployless.python.syntax.grammar.Python3Parser.ValueContext;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;

/** Builds what is written between brackets: containers, comprehensions and indexes. */
final class Displays {
  private Displays() {}

  static Expr of(ExpressionBuilder builder, BracketsContext rule) {
    int type = rule.start.getType();
    if (type == Python3Parser.OPEN_BRACE) {
      return braces(builder, rule);
    }
    if (type == Python3Parser.OPEN_BRACKET) {
      return list(builder, rule);
    }
    if (rule.content == null) {
      return new Expr.TupleDisplay(start(rule), end(rule), List.of());
    }
    ItemsContext items = rule.content.plain;
    if (rule.clauses.isEmpty() && items != null && items.comma != null) {
      return new Expr.TupleDisplay(start(rule), end(rule), builder.elements(items.list, true));
    }
    return group(builder, rule, rule.content, rule.clauses);
  }

  /** The content of parentheses or of a replacement field. */
  static Expr group(
      ExpressionBuilder builder,
      ParserRuleContext whole,
      ValueContext content,
      List<ForClauseContext> clauses) {
    if (clauses.isEmpty()) {
      return builder.value(content, true);
    }
    if (content.plain == null) {
      throw notOneElement(content);
    }
    builder.scope.generators++;
    Expr result =
        new Expr.Generator(
            start(whole), end(whole), element(builder, content.plain), clauses(builder, clauses));
    builder.scope.generators--;
    return result;
  }

  private static Expr list(ExpressionBuilder builder, BracketsContext rule) {
    if (!rule.clauses.isEmpty()) {
      return new Expr.ListComp(
          start(rule), end(rule), element(builder, rule.elements), clauses(builder, rule.clauses));
    }
    return new Expr.ListDisplay(
        start(rule),
        end(rule),
        rule.elements == null ? List.of() : builder.elements(rule.elements.list, true));
  }

  private static Expr braces(ExpressionBuilder builder, BracketsContext rule) {
    boolean isSet = !rule.entries.isEmpty() && rule.entries.get(0).mapped == null;
    for (EntryContext entry : rule.entries) {
      if (isSet != (entry.mapped == null)) {
        throw isSet
            ? Rejection.at(
                entry, "a set cannot hold a 'key: value' pair", "give every item a key, or none")
            : Rejection.at(entry, "this key has no value", "add ':' and a value");
      }
    }
    if (!rule.clauses.isEmpty()) {
      return comprehension(builder, rule);
    }
    if (isSet) {
      List<ItemContext> keys = new ArrayList<>(rule.entries.size());
      for (EntryContext entry : rule.entries) {
        keys.add(entry.key);
      }
      return new Expr.SetDisplay(start(rule), end(rule), builder.elements(keys, true));
    }
    Expr.DictItem[] items = new Expr.DictItem[rule.entries.size()];
    for (int i = 0; i < items.length; i++) {
      EntryContext entry = rule.entries.get(i);
      items[i] =
          entry.key == null
              ? new Expr.DictItem(null, builder.unpacked(entry.mapped))
              : new Expr.DictItem(
                  builder.item(entry.key, false, false), builder.expr(entry.mapped));
    }
    return new Expr.DictDisplay(start(rule), end(rule), List.of(items));
  }

  private static Expr comprehension(ExpressionBuilder builder, BracketsContext rule) {
    EntryContext entry = rule.entries.get(0);
    if (rule.comma != null || entry.key == null) {
      throw notOneElement(entry);
    }
    Expr key = builder.item(entry.key, false, entry.mapped == null);
    if (entry.mapped == null) {
      return new Expr.SetComp(start(rule), end(rule), key, clauses(builder, rule.clauses));
    }
    return new Expr.DictComp(
        start(rule), end(rule), key, builder.expr(entry.mapped), clauses(builder, rule.clauses));
  }

  private static Expr element(ExpressionBuilder builder, ItemsContext rule) {
    if (rule.comma != null) {
      throw notOneElement(rule);
    }
    return builder.named(rule.list.get(0));
  }

  private static Rejection notOneElement(ParserRuleContext rule) {
    return Rejection.at(
        rule, "a comprehension takes one element before 'for'", "put a tuple in parentheses");
  }

  static List<Expr.ForClause> clauses(ExpressionBuilder builder, List<ForClauseContext> rules) {
    List<Expr.ForClause> clauses = new ArrayList<>(rules.size());
    for (ForClauseContext rule : rules) {
      if (rule.async != null) {
        builder.scope.requireAsync(rule.async);
      }
      Expr target = builder.targets(rule.target);
      Expr iterable = builder.operation(rule.iterable);
      List<Expr> conditions = new ArrayList<>();
      for (OperationContext condition : rule.conditions) {
        conditions.add(builder.operation(condition));
      }
      clauses.add(
          new Expr.ForClause(
              start(rule),
              end(rule),
              target,
              iterable,
              List.copyOf(conditions),
              rule.async != null));
    }
    return List.copyOf(clauses);
  }

  static Expr index(ExpressionBuilder builder, IndexesContext rule) {
    Expr[] indexes = new Expr[rule.list.size()];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = subscript(builder, rule.list.get(i));
    }
    if (rule.comma == null && !(indexes[0] instanceof Expr.Starred)) {
      return indexes[0];
    }
    return new Expr.TupleDisplay(start(rule), end(rule), List.of(indexes));
  }

  private static Expr subscript(ExpressionBuilder builder, SubscriptContext rule) {
    ItemContext lower = rule.lower;
    if (rule.range != null) {
      return new Expr.Slice(
          start(rule),
          end(rule),
          lower == null ? null : builder.item(lower, false, false),
          builder.optional(rule.range.upper),
          builder.optional(rule.range.step));
    }
    if (lower.star != null && lower.assigned == null) {
      builder.release.require(11, lower, "unpacking in a subscript");
      return new Expr.Starred(start(lower), end(lower), builder.expr(lower.body));
    }
    return builder.named(lower);
  }
}
