package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.ExprContext;
import io.deployless.python.syntax.grammar.Python3Parser.ItemContext;
import io.deployless.python.syntax.grammar.Python3Parser.ItemsContext;
import io.deployless.python.syntax.grammar.Python3Parser.LambdaExprContext;
import io.deployless.python.syntax.grammar.Python3Parser.LoopTargetContext;
import io.deployless.python.syntax.grammar.Python3Parser.OperandContext;
import io.deployless.python.syntax.grammar.Python3Parser.OperationContext;
import io.deployless.python.syntax.grammar.Python3Parser.TargetsContext;
import io.deployless.python.syntax.grammar.Python3Parser.TrailerContext;
import io.deployless.python.syntax.grammar.Python3Parser.ValueContext;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds expressions, and refuses a star or a walrus where the grammar is laxer than Python. */
final class ExpressionBuilder {
  final String source;
  final Release release;
  Scope scope = new Scope(Scope.Kind.MODULE);
  private int depth;

  ExpressionBuilder(String source, Release release) {
    this.source = source;
    this.release = release;
  }

  /** Notes that what is built next lies some levels deeper in the tree. */
  void descend(int levels, int offset) {
    depth += levels;
    if (depth > SourceLimits.DEPTH) {
      throw Rejection.tooDeep(offset);
    }
  }

  void ascend(int levels) {
    depth -= levels;
  }

  /** One side of an assignment, or the content of parentheses if {@code enclosed}. */
  Expr value(ValueContext rule, boolean enclosed) {
    if (rule.plain != null) {
      return items(rule.plain, enclosed);
    }
    scope.requireFunction(rule, "yield");
    scope.yields = true;
    if (rule.delegate != null) {
      return new Expr.YieldFrom(start(rule), end(rule), expr(rule.delegate));
    }
    return new Expr.Yield(
        start(rule), end(rule), rule.yielded == null ? null : items(rule.yielded, false));
  }

  /** One expression, or a tuple if there is a comma. */
  Expr items(ItemsContext rule, boolean mayBind) {
    if (rule.comma == null) {
      return item(rule.list.get(0), false, mayBind);
    }
    return new Expr.TupleDisplay(start(rule), end(rule), elements(rule.list, mayBind));
  }

  List<Expr> elements(List<ItemContext> rules, boolean mayBind) {
    Expr[] elements = new Expr[rules.size()];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = item(rules.get(i), true, mayBind);
    }
    return List.of(elements);
  }

  /** An expression that may be {@code name := value}. */
  Expr named(ItemContext rule) {
    return item(rule, false, true);
  }

  Expr item(ItemContext rule, boolean mayUnpack, boolean mayBind) {
    if (rule.assigned != null) {
      if (!mayBind || rule.star != null) {
        throw Rejection.at(rule, "':=' needs parentheses here", "add them, or assign with '='");
      }
      return walrus(rule.body, rule.assigned);
    }
    if (rule.star == null) {
      return expr(rule.body);
    }
    if (!mayUnpack) {
      throw Rejection.at(
          rule, "cannot unpack with '*' here", "remove the '*', or make this a list or a tuple");
    }
    return new Expr.Starred(start(rule), end(rule), unpacked(rule.body));
  }

  /** What follows a star in a display, which binds tighter than a comparison. */
  Expr unpacked(ExprContext rule) {
    if (rule.lambda != null || rule.test != null || Precedence.isLoose(rule.body)) {
      throw Rejection.at(rule, "this needs parentheses to be unpacked", "put it in parentheses");
    }
    return expr(rule);
  }

  Expr walrus(ExprContext target, ExprContext value) {
    Expr.Name name = new Expr.Name(start(target), end(target), name(target, "':='"));
    return new Expr.Walrus(start(target), end(value), name, expr(value));
  }

  /** The bare name that an expression before an operator has to be. */
  static String name(ExprContext rule, String operator) {
    if (rule.start.getType() != Python3Parser.NAME || end(rule) != end(rule.start)) {
      throw Rejection.at(
          rule,
          "only a name can come before " + operator + " here",
          "use a plain name, or compare with '=='");
    }
    return rule.start.getText();
  }

  @Nullable Expr optional(@Nullable ExprContext rule) {
    return rule == null ? null : expr(rule);
  }

  Expr expr(ExprContext rule) {
    if (rule.lambda != null) {
      return lambda(rule.lambda);
    }
    if (rule.test == null) {
      return operation(rule.body);
    }
    descend(1, start(rule));
    Expr body = operation(rule.body);
    Expr result =
        new Expr.Conditional(start(rule), end(rule), operation(rule.test), body, expr(rule.orElse));
    ascend(1);
    return result;
  }

  private Expr lambda(LambdaExprContext rule) {
    descend(1, start(rule));
    List<Parameter> parameters = ParameterBuilder.ofLambda(this, rule.list);
    Scope outer = scope;
    scope = new Scope(Scope.Kind.FUNCTION);
    Expr body = expr(rule.body);
    scope = outer;
    ascend(1);
    return new Expr.Lambda(start(rule), end(rule), parameters, body);
  }

  Expr operation(OperationContext rule) {
    if (rule.rest.isEmpty() && rule.first.prefixes.isEmpty()) {
      return primary(rule.first);
    }
    return Precedence.apply(this, rule);
  }

  /** The target of a {@code for}. */
  Expr targets(TargetsContext rule) {
    Expr[] targets = new Expr[rule.list.size()];
    for (int i = 0; i < targets.length; i++) {
      LoopTargetContext target = rule.list.get(i);
      Expr body = target(target.body);
      targets[i] = target.star == null ? body : new Expr.Starred(start(target), end(target), body);
    }
    return Targets.assignable(
        rule.comma == null
            ? targets[0]
            : new Expr.TupleDisplay(start(rule), end(rule), List.of(targets)));
  }

  Expr target(OperandContext rule) {
    if (!rule.prefixes.isEmpty()) {
      throw Rejection.at(rule, "cannot assign to this expression", "remove the operator");
    }
    return Targets.assignable(primary(rule));
  }

  /** An operand without its prefix operators. */
  Expr primary(OperandContext rule) {
    int trailers = rule.trailers.size();
    if (trailers == 0 && rule.word != null) {
      return word(rule.word);
    }
    descend(trailers + 1, start(rule));
    Expr result;
    int start;
    if (rule.word != null) {
      result = word(rule.word);
      start = start(rule.word);
    } else if (rule.text != null) {
      result = StringLiterals.join(this, rule.text);
      start = start(rule.text);
    } else {
      result = Displays.of(this, rule.enclosed);
      start = start(rule.enclosed);
    }
    for (int i = 0; i < trailers; i++) {
      TrailerContext trailer = rule.trailers.get(i);
      if (trailer.name != null) {
        result = new Expr.Attribute(start, end(trailer), result, trailer.name.getText());
      } else if (trailer.index != null) {
        result =
            new Expr.Subscript(start, end(trailer), result, Displays.index(this, trailer.index));
      } else {
        Arguments passed = Arguments.of(this, trailer.passed, trailer);
        result = new Expr.Call(start, end(trailer), result, passed.positional(), passed.keywords());
      }
    }
    ascend(trailers + 1);
    return result;
  }

  /** An expression of one token. */
  Expr word(Token token) {
    Lexeme word = (Lexeme) token;
    return switch (word.type) {
      case Python3Parser.NAME -> new Expr.Name(word.start, word.end, word.text);
      case Python3Parser.NUMBER -> Numbers.value(source, word.start, word.end);
      case Python3Parser.NONE -> new Expr.None(word.start, word.end);
      case Python3Parser.ELLIPSIS -> new Expr.Ellipsis(word.start, word.end);
      default -> new Expr.Bool(word.start, word.end, word.type == Python3Parser.TRUE);
    };
  }
}
