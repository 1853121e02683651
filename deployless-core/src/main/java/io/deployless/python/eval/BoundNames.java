package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Pattern;
import io.deployless.python.syntax.Stmt;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the names that a statement binds in its own scope. */
final class BoundNames {
  private final Set<String> names = new LinkedHashSet<>();

  private BoundNames() {}

  /** The names, with {@code *} for a star import. */
  static Set<String> of(Node statement) {
    BoundNames found = new BoundNames();
    statement.walk(found::visit);
    return found.names;
  }

  static Set<String> of(List<Stmt> body) {
    BoundNames found = new BoundNames();
    for (Stmt statement : body) {
      statement.walk(found::visit);
    }
    return found.names;
  }

  private boolean visit(Node node) {
    if (node instanceof Stmt.Assign assign) {
      assign.targets().forEach(this::target);
    } else if (node instanceof Stmt.AugAssign assign) {
      target(assign.target());
    } else if (node instanceof Stmt.AnnAssign assign && assign.value() != null) {
      target(assign.target());
    } else if (node instanceof Stmt.For loop) {
      target(loop.target());
    } else if (node instanceof Stmt.WithItem item) {
      target(item.target());
    } else if (node instanceof Expr.Walrus walrus) {
      target(walrus.target());
    } else if (node instanceof Stmt.Alias alias) {
      names.add(Objects.requireNonNullElse(alias.asName(), alias.name().split("\\.", 2)[0]));
    } else if (node instanceof Pattern.Capture capture && capture.name() != null) {
      names.add(capture.name());
    } else if (node instanceof Stmt.Handler handler && handler.name() != null) {
      names.add(handler.name());
    } else if (node instanceof Stmt.FunctionDef function) {
      names.add(function.name());
      return false;
    } else if (node instanceof Stmt.ClassDef type) {
      names.add(type.name());
      return false;
    }
    return !(node instanceof Expr.Lambda);
  }

  private void target(@Nullable Expr target) {
    if (target instanceof Expr.Name name) {
      names.add(name.id());
    } else if (target instanceof Expr.Starred starred) {
      target(starred.value());
    } else if (target instanceof Expr.TupleDisplay tuple) {
      tuple.elements().forEach(this::target);
    } else if (target instanceof Expr.ListDisplay list) {
      list.elements().forEach(this::target);
    }
  }
}
