package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Stmt;
import java.util.List;

/** Binds and deletes targets. */
final class Assignments {
  private final Evaluator python;

  Assignments(Evaluator python) {
    this.python = python;
  }

  void assign(Expr target, Value value, Scope scope) {
    if (target instanceof Expr.Name name) {
      scope.store(name.id(), value);
    } else if (target instanceof Expr.Attribute attribute) {
      Value owner = python.expressions.evaluate(attribute.value(), scope);
      python.stack.at(target);
      python.stores.set(owner, scope.mangle(attribute.name()), value);
    } else if (target instanceof Expr.Subscript subscript) {
      Value owner = python.expressions.evaluate(subscript.value(), scope);
      Value key = python.expressions.evaluate(subscript.index(), scope);
      python.stack.at(target);
      python.itemStores.set(owner, key, value);
    } else if (target instanceof Expr.Starred starred) {
      assign(starred.value(), value, scope);
    } else if (value instanceof Unknown choice && Choices.isChoice(choice)) {
      python.branches.forEach(
          choice,
          option -> {
            assign(target, option, scope);
            return PyNone.NONE;
          });
    } else {
      unpack(elements(target), value, scope);
    }
  }

  void augmented(Stmt.AugAssign statement, Scope scope) {
    if (statement.target() instanceof Expr.Attribute attribute) {
      Value owner = python.expressions.evaluate(attribute.value(), scope);
      String name = scope.mangle(attribute.name());
      python.stores.set(owner, name, apply(statement, python.attributes.get(owner, name), scope));
    } else if (statement.target() instanceof Expr.Subscript subscript) {
      Value owner = python.expressions.evaluate(subscript.value(), scope);
      Value key = python.expressions.evaluate(subscript.index(), scope);
      python.itemStores.set(owner, key, apply(statement, python.subscripts.get(owner, key), scope));
    } else {
      Value old = python.expressions.evaluate(statement.target(), scope);
      assign(statement.target(), apply(statement, old, scope), scope);
    }
  }

  /** Runs {@code target: annotation = value}. Only a class keeps its annotations. */
  void annotated(Stmt.AnnAssign statement, Scope scope) {
    if (statement.value() != null) {
      assign(statement.target(), python.expressions.evaluate(statement.value(), scope), scope);
    }
    if (scope.kind == Scope.Kind.CLASS && statement.target() instanceof Expr.Name name) {
      if (scope.variables.get("__annotations__") == null) {
        scope.variables.put("__annotations__", new PyDict(python.origin()));
      }
      if (scope.variables.get("__annotations__") instanceof PyDict annotations) {
        annotations.put(
            scope.mangle(name.id()), python.expressions.annotation(statement.annotation(), scope));
      }
    }
  }

  void delete(Expr target, Scope scope) {
    if (target instanceof Expr.Name name) {
      python.expressions.evaluate(name, scope);
      scope.remove(name.id());
    } else if (target instanceof Expr.Attribute attribute) {
      Value owner = python.expressions.evaluate(attribute.value(), scope);
      python.stores.delete(owner, scope.mangle(attribute.name()));
    } else if (target instanceof Expr.Subscript subscript) {
      Value owner = python.expressions.evaluate(subscript.value(), scope);
      python.itemStores.delete(owner, python.expressions.evaluate(subscript.index(), scope));
    } else {
      for (Expr element : elements(target)) {
        delete(element, scope);
      }
    }
  }

  private Value apply(Stmt.AugAssign statement, Value old, Scope scope) {
    Value operand = python.expressions.evaluate(statement.value(), scope);
    python.stack.at(statement);
    return python.expressions.risky(python.operators.inPlace(old, statement.operator(), operand));
  }

  private void unpack(List<Expr> targets, Value value, Scope scope) {
    PyList list = python.iteration.toList(value);
    Unknown doubt = list.doubt().orElse(null);
    if (doubt != null) {
      python.catchers.mayRaise(doubt, Types.named("ValueError"));
      for (Expr target : targets) {
        assign(target, python.iteration.elementOf(doubt), scope);
      }
      return;
    }
    boolean starred = false;
    for (Expr target : targets) {
      starred |= target instanceof Expr.Starred;
    }
    int surplus = list.size() - targets.size();
    if (surplus < (starred ? -1 : 0)) {
      String expected =
          starred ? "at least " + (targets.size() - 1) : String.valueOf(targets.size());
      throw python.error(
          "ValueError",
          "not enough values to unpack (expected " + expected + ", got " + list.size() + ")");
    } else if (surplus > 0 && !starred) {
      throw python.error(
          "ValueError", "too many values to unpack (expected " + targets.size() + ")");
    }
    int next = 0;
    for (Expr target : targets) {
      if (target instanceof Expr.Starred) {
        assign(
            target,
            new PyList(python.origin(), list.items().subList(next, next + surplus + 1)),
            scope);
        next += surplus + 1;
      } else {
        assign(target, list.get(next++), scope);
      }
    }
  }

  private static List<Expr> elements(Expr target) {
    return target instanceof Expr.TupleDisplay tuple
        ? tuple.elements()
        : ((Expr.ListDisplay) target).elements();
  }
}
