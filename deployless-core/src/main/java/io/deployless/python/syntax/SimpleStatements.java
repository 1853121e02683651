package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.AliasContext;
import io.deployless.python.syntax.grammar.Python3Parser.AliasesContext;
import io.deployless.python.syntax.grammar.Python3Parser.AssertStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.AssignmentContext;
import io.deployless.python.syntax.grammar.Python3Parser.DelStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.DottedNameContext;
import io.deployless.python.syntax.grammar.Python3Parser.FromStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.ImportStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.RaiseStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.ReturnStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.ScopeStatementContext;
import io.deployless.python.syntax.grammar.Python3Parser.SimpleContext;
import io.deployless.python.syntax.grammar.Python3Parser.TypeStatementContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Builds the statements that hold no block. */
final class SimpleStatements {
  private static final Set<String> FUTURE_FEATURES =
      Set.of(
          "absolute_import",
          "annotations",
          "barry_as_FLUFL",
          "division",
          "generator_stop",
          "generators",
          "nested_scopes",
          "print_function",
          "unicode_literals",
          "with_statement");

  private final ExpressionBuilder builder;

  SimpleStatements(ExpressionBuilder builder) {
    this.builder = builder;
  }

  Stmt build(SimpleContext rule) {
    int start = start(rule);
    int end = end(rule);
    if (rule instanceof AssignmentContext s) {
      return assignment(s);
    } else if (rule instanceof ReturnStatementContext s) {
      builder.scope.requireFunction(s, "return");
      return new Stmt.Return(start, end, s.result == null ? null : builder.items(s.result, false));
    } else if (rule instanceof FromStatementContext s) {
      return importFrom(s);
    } else if (rule instanceof ImportStatementContext s) {
      return new Stmt.Import(start, end, aliases(s.names, false));
    } else if (rule instanceof RaiseStatementContext s) {
      return new Stmt.Raise(start, end, builder.optional(s.thrown), builder.optional(s.cause));
    } else if (rule instanceof AssertStatementContext s) {
      return new Stmt.Assert(start, end, builder.expr(s.test), builder.optional(s.message));
    } else if (rule instanceof DelStatementContext s) {
      List<Expr> targets = builder.elements(s.target.list, false);
      for (Expr target : targets) {
        Targets.deletable(target);
      }
      return new Stmt.Delete(start, end, targets);
    } else if (rule instanceof ScopeStatementContext s) {
      return declaration(s);
    } else if (rule instanceof TypeStatementContext s) {
      builder.release.require(12, start, end(s.start), "a 'type' statement");
      Expr.Name name = new Expr.Name(start(s.name), end(s.name), s.name.getText());
      return new Stmt.TypeAlias(
          start,
          end,
          name,
          ParameterBuilder.ofGeneric(builder, s.generics),
          builder.expr(s.aliased));
    }
    return word(rule.start);
  }

  private Stmt assignment(AssignmentContext rule) {
    Expr first = builder.value(rule.first, false);
    int count = rule.assigned.size();
    if (rule.annotation != null) {
      return new Stmt.AnnAssign(
          start(rule),
          end(rule),
          Targets.annotated(first),
          builder.expr(rule.annotation),
          count == 0 ? null : builder.value(rule.assigned.get(0), false));
    }
    if (count == 0) {
      return new Stmt.Expression(start(rule), end(rule), first);
    }
    if (rule.operator != null) {
      return new Stmt.AugAssign(
          start(rule),
          end(rule),
          Targets.single(first),
          Precedence.binary(rule.operator.getType()),
          builder.value(rule.assigned.get(0), false));
    }
    Expr[] targets = new Expr[count];
    Expr last = first;
    for (int i = 0; i < count; i++) {
      targets[i] = Targets.assignable(last);
      last = builder.value(rule.assigned.get(i), false);
    }
    return new Stmt.Assign(start(rule), end(rule), List.of(targets), last);
  }

  private Stmt importFrom(FromStatementContext rule) {
    int level = 0;
    for (Token dots : rule.dots) {
      level += end(dots) - start(dots);
    }
    if (level == 0 && rule.module == null) {
      throw Rejection.at(rule.start, "expected a module's name after 'from'", "add the name");
    }
    List<Stmt.Alias> names;
    if (rule.star == null) {
      for (AliasContext alias : rule.names.list) {
        if (alias.name.names.size() > 1) {
          throw Rejection.at(
              alias.name,
              "a name after 'from ... import' cannot have dots",
              "move its first part before 'import'");
        }
      }
      names = aliases(rule.names, rule.open != null);
    } else if (builder.scope.kind == Scope.Kind.MODULE) {
      names = List.of(new Stmt.Alias(start(rule.star), end(rule.star), "*", null));
    } else {
      throw Rejection.at(
          rule.star, "'import *' is allowed only at module level", "name what you import");
    }
    String module = rule.module == null ? "" : dotted(rule.module);
    for (Stmt.Alias name :
        level == 0 && module.equals("__future__") ? names : List.<Stmt.Alias>of()) {
      if (!FUTURE_FEATURES.contains(name.name())) {
        throw Rejection.at(name, "__future__ has no feature of this name", "correct or remove it");
      }
    }
    return new Stmt.ImportFrom(start(rule), end(rule), level, module, names);
  }

  private static List<Stmt.Alias> aliases(AliasesContext rule, boolean enclosed) {
    if (!enclosed && rule.stop.getType() == Python3Parser.COMMA) {
      throw Rejection.at(
          rule.stop, "this import ends with a comma", "remove it, or add the next name");
    }
    List<Stmt.Alias> names = new ArrayList<>(rule.list.size());
    for (AliasContext alias : rule.list) {
      String asName = alias.asName == null ? null : alias.asName.getText();
      names.add(new Stmt.Alias(start(alias), end(alias), dotted(alias.name), asName));
    }
    return List.copyOf(names);
  }

  private static String dotted(DottedNameContext rule) {
    return rule.names.size() == 1 ? rule.start.getText() : String.join(".", texts(rule.names));
  }

  private static List<String> texts(List<Token> names) {
    String[] texts = new String[names.size()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = names.get(i).getText();
    }
    return List.of(texts);
  }

  private Stmt declaration(ScopeStatementContext rule) {
    if (rule.start.getType() == Python3Parser.GLOBAL) {
      return new Stmt.Global(start(rule), end(rule), texts(rule.names));
    }
    if (builder.scope.kind == Scope.Kind.MODULE) {
      builder.scope.requireFunction(rule, "nonlocal");
    }
    return new Stmt.Nonlocal(start(rule), end(rule), texts(rule.names));
  }

  private Stmt word(Token word) {
    if (word.getType() == Python3Parser.PASS) {
      return new Stmt.Pass(start(word), end(word));
    }
    if (builder.scope.loops == 0) {
      throw Rejection.at(
          word, "'" + word.getText() + "' is outside a loop", "check its indentation");
    }
    return word.getType() == Python3Parser.BREAK
        ? new Stmt.Break(start(word), end(word))
        : new Stmt.Continue(start(word), end(word));
  }
}
