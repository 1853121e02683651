package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The elements of a comprehension or generator expression, computed as they are asked for. */
final class Comprehension extends PyIterator {
  private final Evaluator python;
  private final List<Expr.ForClause> clauses;
  private final @Nullable Expr key;
  private final Expr element;
  private final Scope scope;
  private final List<Level> levels = new ArrayList<>();

  /** A running {@code for} clause, and what decides whether it runs at all. */
  private static final class Level {
    final PyIterator elements;
    final @Nullable Unknown condition;
    boolean triedHidden;

    Level(PyIterator elements, @Nullable Unknown condition) {
      this.elements = elements;
      this.condition = condition;
    }
  }

  private Comprehension(
      Evaluator python,
      List<Expr.ForClause> clauses,
      @Nullable Expr key,
      Expr element,
      Scope outer) {
    super(python.origin(), "generator");
    this.python = python;
    this.clauses = clauses;
    this.key = key;
    this.element = element;
    this.scope = new Scope(Scope.Kind.COMPREHENSION, new PyDict(origin()), outer, outer.qualifier);
  }

  /** Evaluates the first iterable. With a key, each element is a pair. */
  static Comprehension of(
      Evaluator python,
      Expr whole,
      List<Expr.ForClause> clauses,
      @Nullable Expr key,
      Expr element,
      Scope outer) {
    Value iterable = python.expressions.evaluate(clauses.get(0).iterable(), outer);
    python.stack.at(whole);
    python.limits.spend(Limits.OBJECT_STEPS);
    Comprehension comprehension = new Comprehension(python, clauses, key, element, outer);
    comprehension.levels.add(new Level(python.iteration.forLoop(iterable), null));
    return comprehension;
  }

  @Override
  protected @Nullable Value advance() {
    CallStack.Frame caller = python.stack.top();
    if (caller.module == scope.module) {
      Node place = caller.node;
      python.limits.enter();
      try {
        return compute();
      } finally {
        python.limits.leave();
        caller.node = place;
      }
    }
    CallStack.Frame frame = python.stack.push(scope.qualifier + "<genexpr>", scope.module);
    try {
      return compute();
    } finally {
      python.stack.pop(frame);
    }
  }

  private @Nullable Value compute() {
    while (!levels.isEmpty()) {
      Level level = levels.get(levels.size() - 1);
      Value item = level.triedHidden ? null : level.elements.next();
      Unknown hidden = level.elements.hiddenItems();
      if (item == null && (hidden == null || level.triedHidden)) {
        levels.remove(levels.size() - 1);
        continue;
      } else if (item == null) {
        // One more turn shows what the code does with the elements that are not known.
        level.triedHidden = true;
        item = python.iteration.elementOf(Objects.requireNonNull(hidden));
        addDoubt(hidden);
      }
      Unknown condition = level.elements.condition();
      Value value = turn(item, condition != null ? condition : level.condition);
      if (value != null && !level.triedHidden) {
        return value;
      }
    }
    return null;
  }

  /** Takes an item through the innermost running clause. Gives an element if that is the last. */
  private @Nullable Value turn(Value item, @Nullable Unknown given) {
    Expr.ForClause clause = clauses.get(levels.size() - 1);
    Unknown condition = given;
    python.assignments.assign(clause.target(), item, scope);
    for (Expr filter : clause.conditions()) {
      Value test =
          condition == null
              ? python.conditions.test(filter, scope)
              : maybe(condition, () -> python.conditions.test(filter, scope));
      if (test == null || test == PyBool.FALSE) {
        return null;
      }
      condition = test instanceof Unknown unknown ? unknown : condition;
    }
    if (levels.size() == clauses.size()) {
      Value value = condition == null ? element() : maybe(condition, this::element);
      onlyIf(condition);
      return value;
    }
    Expr next = clauses.get(levels.size()).iterable();
    Value iterable =
        condition == null
            ? python.expressions.evaluate(next, scope)
            : maybe(
                condition, () -> python.iteration.toList(python.expressions.evaluate(next, scope)));
    if (iterable != null) {
      levels.add(new Level(python.iteration.forLoop(iterable), condition));
    }
    return null;
  }

  private Value element() {
    return key == null
        ? python.expressions.evaluate(element, scope)
        : PyTuple.of(
            python.expressions.evaluate(key, scope), python.expressions.evaluate(element, scope));
  }

  /** The value of code that may not run; null if it would raise. */
  private @Nullable Value maybe(Unknown condition, Supplier<Value> code) {
    List<Value> result = new ArrayList<>(1);
    python.branches.maybe(
        condition,
        () -> {
          result.add(code.get());
          return Flow.NEXT;
        });
    return result.isEmpty() ? null : result.get(0);
  }
}
