package io.deployless.python.syntax;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists the direct children of each kind of node. The commonest kinds are tried first. */
final class Children {
  private Children() {}

  static void each(Node node, Consumer<Node> to) {
    if (node instanceof Expr.Name || node instanceof Expr.Str || node instanceof Expr.Int) {
      return;
    }
    if (node instanceof Expr expr) {
      ofExpression(expr, to);
    } else if (node instanceof Stmt stmt) {
      ofStatement(stmt, to);
    } else if (node instanceof Pattern pattern) {
      ofPattern(pattern, to);
    } else {
      ofClause(node, to);
    }
  }

  private static void ofExpression(Expr node, Consumer<Node> to) {
    if (node instanceof Expr.Attribute n) {
      to.accept(n.value());
    } else if (node instanceof Expr.Call n) {
      to.accept(n.function());
      arguments(n.arguments(), n.keywords(), to);
    } else if (node instanceof Expr.Subscript n) {
      to.accept(n.value());
      to.accept(n.index());
    } else if (node instanceof Expr.Binary n) {
      to.accept(n.left());
      to.accept(n.right());
    } else if (node instanceof Expr.Compare n) {
      to.accept(n.left());
      all(n.comparators(), to);
    } else if (node instanceof Expr.TupleDisplay n) {
      all(n.elements(), to);
    } else if (node instanceof Expr.ListDisplay n) {
      all(n.elements(), to);
    } else if (node instanceof Expr.DictDisplay n) {
      for (Expr.DictItem item : n.items()) {
        optional(item.key(), to);
        to.accept(item.value());
      }
    } else if (node instanceof Expr.Unary n) {
      to.accept(n.operand());
    } else if (node instanceof Expr.Logical n) {
      all(n.operands(), to);
    } else if (node instanceof Expr.FString n) {
      all(n.parts(), to);
    } else if (node instanceof Expr.Field n) {
      to.accept(n.value());
      optional(n.format(), to);
    } else {
      ofRareExpression(node, to);
    }
  }

  private static void ofRareExpression(Expr node, Consumer<Node> to) {
    if (node instanceof Expr.Await n) {
      to.accept(n.value());
    } else if (node instanceof Expr.Starred n) {
      to.accept(n.value());
    } else if (node instanceof Expr.Slice n) {
      optional(n.lower(), to);
      optional(n.upper(), to);
      optional(n.step(), to);
    } else if (node instanceof Expr.Conditional n) {
      to.accept(n.body());
      to.accept(n.test());
      to.accept(n.orElse());
    } else if (node instanceof Expr.ListComp n) {
      to.accept(n.element());
      all(n.clauses(), to);
    } else if (node instanceof Expr.Generator n) {
      to.accept(n.element());
      all(n.clauses(), to);
    } else if (node instanceof Expr.SetComp n) {
      to.accept(n.element());
      all(n.clauses(), to);
    } else if (node instanceof Expr.DictComp n) {
      to.accept(n.key());
      to.accept(n.value());
      all(n.clauses(), to);
    } else if (node instanceof Expr.SetDisplay n) {
      all(n.elements(), to);
    } else if (node instanceof Expr.Lambda n) {
      all(n.parameters(), to);
      to.accept(n.body());
    } else if (node instanceof Expr.Walrus n) {
      to.accept(n.target());
      to.accept(n.value());
    } else if (node instanceof Expr.Yield n) {
      optional(n.value(), to);
    } else if (node instanceof Expr.YieldFrom n) {
      to.accept(n.value());
    } else if (node instanceof Expr.TString n) {
      all(n.parts(), to);
    }
  }

  private static void ofStatement(Stmt node, Consumer<Node> to) {
    if (node instanceof Stmt.Assign n) {
      all(n.targets(), to);
      to.accept(n.value());
    } else if (node instanceof Stmt.Expression n) {
      to.accept(n.value());
    } else if (node instanceof Stmt.Return n) {
      optional(n.value(), to);
    } else if (node instanceof Stmt.If n) {
      to.accept(n.test());
      all(n.body(), to);
      all(n.orElse(), to);
    } else if (node instanceof Stmt.FunctionDef n) {
      all(n.decorators(), to);
      all(n.typeParameters(), to);
      all(n.parameters(), to);
      optional(n.returns(), to);
      all(n.body(), to);
    } else if (node instanceof Stmt.For n) {
      to.accept(n.target());
      to.accept(n.iterable());
      all(n.body(), to);
      all(n.orElse(), to);
    } else if (node instanceof Stmt.AugAssign n) {
      to.accept(n.target());
      to.accept(n.value());
    } else if (node instanceof Stmt.AnnAssign n) {
      to.accept(n.target());
      to.accept(n.annotation());
      optional(n.value(), to);
    } else if (node instanceof Stmt.Import n) {
      all(n.names(), to);
    } else if (node instanceof Stmt.ImportFrom n) {
      all(n.names(), to);
    } else {
      ofRareStatement(node, to);
    }
  }

  private static void ofRareStatement(Stmt node, Consumer<Node> to) {
    if (node instanceof Stmt.Raise n) {
      optional(n.exception(), to);
      optional(n.cause(), to);
    } else if (node instanceof Stmt.ClassDef n) {
      all(n.decorators(), to);
      all(n.typeParameters(), to);
      arguments(n.bases(), n.keywords(), to);
      all(n.body(), to);
    } else if (node instanceof Stmt.Try n) {
      all(n.body(), to);
      all(n.handlers(), to);
      all(n.orElse(), to);
      all(n.finalBody(), to);
    } else if (node instanceof Stmt.With n) {
      all(n.items(), to);
      all(n.body(), to);
    } else if (node instanceof Stmt.While n) {
      to.accept(n.test());
      all(n.body(), to);
      all(n.orElse(), to);
    } else if (node instanceof Stmt.Assert n) {
      to.accept(n.test());
      optional(n.message(), to);
    } else if (node instanceof Stmt.Delete n) {
      all(n.targets(), to);
    } else if (node instanceof Stmt.Match n) {
      to.accept(n.subject());
      all(n.cases(), to);
    } else if (node instanceof Stmt.TypeAlias n) {
      to.accept(n.name());
      all(n.typeParameters(), to);
      to.accept(n.value());
    }
  }

  private static void ofPattern(Pattern node, Consumer<Node> to) {
    if (node instanceof Pattern.Value n) {
      to.accept(n.value());
    } else if (node instanceof Pattern.Capture n) {
      optional(n.pattern(), to);
    } else if (node instanceof Pattern.Or n) {
      all(n.alternatives(), to);
    } else if (node instanceof Pattern.Sequence n) {
      all(n.elements(), to);
    } else if (node instanceof Pattern.Mapping n) {
      for (int i = 0; i < n.keys().size(); i++) {
        to.accept(n.keys().get(i));
        to.accept(n.values().get(i));
      }
    } else if (node instanceof Pattern.Instance n) {
      to.accept(n.type());
      all(n.positional(), to);
      all(n.keywordValues(), to);
    }
  }

  private static void ofClause(Node node, Consumer<Node> to) {
    if (node instanceof Expr.Keyword n) {
      to.accept(n.value());
    } else if (node instanceof Parameter n) {
      optional(n.annotation(), to);
      optional(n.defaultValue(), to);
    } else if (node instanceof Expr.ForClause n) {
      to.accept(n.target());
      to.accept(n.iterable());
      all(n.conditions(), to);
    } else if (node instanceof Stmt.Handler n) {
      optional(n.type(), to);
      all(n.body(), to);
    } else if (node instanceof Stmt.WithItem n) {
      to.accept(n.context());
      optional(n.target(), to);
    } else if (node instanceof Stmt.Case n) {
      to.accept(n.pattern());
      optional(n.guard(), to);
      all(n.body(), to);
    } else if (node instanceof TypeParameter n) {
      optional(n.bound(), to);
      optional(n.defaultValue(), to);
    } else if (node instanceof Module n) {
      all(n.body(), to);
    }
  }

  /** Merges the two lists, as {@code *x} may follow a keyword. */
  private static void arguments(
      List<Expr> positional, List<Expr.Keyword> named, Consumer<Node> to) {
    int p = 0;
    int k = 0;
    while (p < positional.size() || k < named.size()) {
      boolean keyword =
          p == positional.size()
              || (k < named.size() && named.get(k).start() < positional.get(p).start());
      to.accept(keyword ? named.get(k++) : positional.get(p++));
    }
  }

  private static void all(List<? extends Node> nodes, Consumer<Node> to) {
    for (int i = 0; i < nodes.size(); i++) {
      to.accept(nodes.get(i));
    }
  }

  private static void optional(@Nullable Node node, Consumer<Node> to) {
    if (node != null) {
      to.accept(node);
    }
  }
}
