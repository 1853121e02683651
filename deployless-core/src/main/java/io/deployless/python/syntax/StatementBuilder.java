package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser.BlockContext;
import io.deployless.python.syntax.grammar.Python3Parser.ClassDefinitionContext;
import io.deployless.python.syntax.grammar.Python3Parser.ExprContext;
import io.deployless.python.syntax.grammar.Python3Parser.ForLoopContext;
import io.deployless.python.syntax.grammar.Python3Parser.FunctionContext;
import io.deployless.python.syntax.grammar.Python3Parser.HandlerContext;
import io.deployless.python.syntax.grammar.Python3Parser.IfStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.ItemContext;
import io.deployless.python.syntax.grammar.Python3Parser.LineContext;
import io.deployless.python.syntax.grammar.Python3Parser.LineStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.MatchCaseContext;
import io.deployless.python.syntax.grammar.Python3Parser.MatchStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.PrefixedStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.StatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.TryStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.WhileStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.WithBlockContext;
import io.deployless.python.syntax.grammar.Python3Parser.WithItemContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds one top-level statement, with the blocks in it. */
final class StatementBuilder {
  private final ExpressionBuilder builder;
  private final SimpleStatements simple;

  /** The end of the last simple statement, which is the end of all that enclose it. */
  private int lastEnd;

  StatementBuilder(String source, Release release) {
    builder = new ExpressionBuilder(source, release);
    simple = new SimpleStatements(builder);
  }

  void add(StatementContext rule, List<Stmt> to) {
    if (rule instanceof LineStatementContext s) {
      add(s.simples, to);
    } else if (rule instanceof IfStatementContext s) {
      to.add(conditional(s));
    } else if (rule instanceof PrefixedStatementContext s) {
      to.add(prefixed(s));
    } else if (rule instanceof TryStatementContext s) {
      to.add(attempt(s));
    } else if (rule instanceof WhileStatementContext s) {
      Expr test = builder.named(s.test);
      List<Stmt> body = loopBody(s.body);
      List<Stmt> orElse = block(s.orElse);
      to.add(new Stmt.While(start(s), lastEnd, test, body, orElse));
    } else {
      to.add(match((MatchStatementContext) rule));
    }
  }

  private void add(LineContext rule, List<Stmt> to) {
    for (int i = 0; i < rule.list.size(); i++) {
      to.add(simple.build(rule.list.get(i)));
      lastEnd = end(rule.list.get(i));
    }
  }

  private List<Stmt> block(@Nullable BlockContext rule) {
    if (rule == null) {
      return List.of();
    }
    List<Stmt> body = new ArrayList<>(rule.body.size());
    if (rule.simples != null) {
      add(rule.simples, body);
    }
    for (int i = 0; i < rule.body.size(); i++) {
      add(rule.body.get(i), body);
    }
    return List.copyOf(body);
  }

  private List<Stmt> loopBody(BlockContext rule) {
    builder.scope.loops++;
    List<Stmt> body = block(rule);
    builder.scope.loops--;
    return body;
  }

  private List<Stmt> scopeBody(BlockContext rule, Scope inner) {
    Scope outer = builder.scope;
    builder.scope = inner;
    List<Stmt> body = block(rule);
    builder.scope = outer;
    return body;
  }

  private Stmt conditional(IfStatementContext rule) {
    int count = rule.tests.size();
    Expr[] tests = new Expr[count];
    List<List<Stmt>> bodies = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      builder.descend(1, start(rule));
      tests[i] = builder.named(rule.tests.get(i));
      bodies.add(block(rule.bodies.get(i)));
    }
    List<Stmt> chain = block(rule.orElse);
    builder.ascend(count);
    for (int i = count - 1; i >= 0; i--) {
      chain =
          List.of(new Stmt.If(start(rule.words.get(i)), lastEnd, tests[i], bodies.get(i), chain));
    }
    return chain.get(0);
  }

  private Stmt prefixed(PrefixedStatementContext rule) {
    boolean isAsync = rule.async != null;
    int start = isAsync ? start(rule.async) : start(rule.rest);
    List<Expr> decorators = new ArrayList<>();
    for (ItemContext decorator : rule.decorators) {
      decorators.add(builder.named(decorator));
    }
    if (rule.rest instanceof FunctionContext function) {
      return function(function, start, List.copyOf(decorators), isAsync);
    }
    if (rule.rest instanceof ClassDefinitionContext type) {
      if (isAsync) {
        throw Rejection.at(rule.async, "a class cannot be async", "remove 'async'");
      }
      return type(type, List.copyOf(decorators));
    }
    if (!decorators.isEmpty()) {
      throw Rejection.at(
          rule.rest.start,
          "expected 'def' or 'class' after a decorator",
          "move or remove the decorator");
    }
    if (isAsync) {
      builder.scope.requireAsync(rule.async);
    }
    return rule.rest instanceof ForLoopContext loop
        ? loop(loop, start, isAsync)
        : with((WithBlockContext) rule.rest, start, isAsync);
  }

  private Stmt function(FunctionContext rule, int start, List<Expr> decorators, boolean isAsync) {
    List<TypeParameter> generics = ParameterBuilder.ofGeneric(builder, rule.generics);
    List<Parameter> parameters = ParameterBuilder.ofFunction(builder, rule.signature);
    Expr returns = builder.optional(rule.result);
    Scope scope = new Scope(isAsync ? Scope.Kind.ASYNC_FUNCTION : Scope.Kind.FUNCTION);
    List<Stmt> body = scopeBody(rule.body, scope);
    return new Stmt.FunctionDef(
        start,
        lastEnd,
        decorators,
        rule.name.getText(),
        generics,
        parameters,
        returns,
        body,
        isAsync,
        scope.yields);
  }

  private Stmt type(ClassDefinitionContext rule, List<Expr> decorators) {
    List<TypeParameter> generics = ParameterBuilder.ofGeneric(builder, rule.generics);
    Arguments bases = Arguments.of(builder, rule.bases, null);
    List<Stmt> body = scopeBody(rule.body, new Scope(Scope.Kind.CLASS));
    return new Stmt.ClassDef(
        start(rule),
        lastEnd,
        decorators,
        rule.name.getText(),
        generics,
        bases.positional(),
        bases.keywords(),
        body);
  }

  private Stmt loop(ForLoopContext rule, int start, boolean isAsync) {
    Expr target = builder.targets(rule.target);
    Expr iterable = builder.items(rule.iterable, false);
    List<Stmt> body = loopBody(rule.body);
    List<Stmt> orElse = block(rule.orElse);
    return new Stmt.For(start, lastEnd, target, iterable, body, orElse, isAsync);
  }

  private Stmt with(WithBlockContext rule, int start, boolean isAsync) {
    List<Stmt.WithItem> items = new ArrayList<>();
    for (WithItemContext item : rule.list) {
      Expr context = builder.expr(item.context);
      Expr target = item.target == null ? null : builder.target(item.target);
      items.add(new Stmt.WithItem(start(item), end(item), context, target));
    }
    List<Stmt> body = block(rule.body);
    return new Stmt.With(start, lastEnd, List.copyOf(items), body, isAsync);
  }

  private Stmt attempt(TryStatementContext rule) {
    if (rule.handlers.isEmpty() && (rule.finalBody == null || rule.orElse != null)) {
      throw Rejection.at(
          rule.start,
          "this 'try' has no 'except' block",
          "add 'except' or 'finally' at its indentation");
    }
    List<Stmt> body = block(rule.body);
    boolean isStar = !rule.handlers.isEmpty() && rule.handlers.get(0).star != null;
    List<Stmt.Handler> handlers = new ArrayList<>();
    for (HandlerContext handler : rule.handlers) {
      if (isStar != (handler.star != null)) {
        throw Rejection.at(
            handler.start, "one 'try' has both 'except' and 'except*'", "use one kind");
      }
      if (handler.types.isEmpty() && (isStar || handlers.size() < rule.handlers.size() - 1)) {
        throw Rejection.at(
            handler.start, "only a last, plain 'except' can have no type", "name an exception");
      }
      if (isStar) {
        builder.release.require(11, start(handler), end(handler.star), "'except*'");
      }
      Expr type = caught(handler);
      List<Stmt> handling = block(handler.body);
      String name = handler.name == null ? null : handler.name.getText();
      handlers.add(new Stmt.Handler(start(handler), lastEnd, type, name, handling));
    }
    List<Stmt> orElse = block(rule.orElse);
    List<Stmt> finalBody = block(rule.finalBody);
    return new Stmt.Try(
        start(rule), lastEnd, body, List.copyOf(handlers), orElse, finalBody, isStar);
  }

  private @Nullable Expr caught(HandlerContext rule) {
    if (rule.comma == null) {
      return rule.types.isEmpty() ? null : builder.expr(rule.types.get(0));
    }
    int start = start(rule.types.get(0));
    int end = Math.max(end(rule.comma), end(rule.types.get(rule.types.size() - 1)));
    if (rule.name != null) {
      throw Rejection.at(
          start, end, "several exception types need parentheses before 'as'", "add them");
    }
    builder.release.require(14, start, end, "a list of exception types without parentheses");
    List<Expr> types = new ArrayList<>();
    for (ExprContext type : rule.types) {
      types.add(builder.expr(type));
    }
    return new Expr.TupleDisplay(start, end, List.copyOf(types));
  }

  private Stmt match(MatchStatementContext rule) {
    Expr subject = builder.items(rule.subject, true);
    PatternBuilder patterns = new PatternBuilder(builder);
    List<Stmt.Case> cases = new ArrayList<>();
    for (MatchCaseContext clause : rule.cases) {
      Pattern pattern = patterns.patterns(clause.matched, clause.matched);
      if (clause.guard == null
          && cases.size() < rule.cases.size() - 1
          && pattern instanceof Pattern.Capture capture
          && capture.pattern() == null) {
        throw Rejection.at(
            pattern,
            "this pattern matches everything, so the cases after it are never reached",
            "move it last, or compare with a dotted name such as Color.RED");
      }
      Expr guard = clause.guard == null ? null : builder.named(clause.guard);
      List<Stmt> body = block(clause.body);
      cases.add(new Stmt.Case(start(clause), lastEnd, pattern, guard, body));
    }
    return new Stmt.Match(start(rule), lastEnd, subject, List.copyOf(cases));
  }
}
