package io.deployless.python.eval;

import io.deployless.python.syntax.CompareOperator;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.UnaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Decides whether values are true, and evaluates the expressions that branch on that. */
final class Conditions {
  private final Evaluator python;

  Conditions(Evaluator python) {
    this.python = python;
  }

  /** Whether an expression is true: a {@link PyBool}, or the unknown that decides. */
  Value test(Expr expression, Scope scope) {
    if (expression instanceof Expr.Unary unary && unary.operator() == UnaryOperator.NOT) {
      Value operand = test(unary.operand(), scope);
      return operand instanceof PyBool known ? PyBool.of(!known.value()) : operand;
    } else if (expression instanceof Expr.Logical logical) {
      return logical(logical, 0, true, scope);
    }
    return truth(python.expressions.evaluate(expression, scope));
  }

  /** Whether a value is true: a {@link PyBool}, or the unknown that decides. */
  Value truth(Value value) {
    if (value instanceof PyBool) {
      return value;
    } else if (value instanceof PyStr string) {
      return PyBool.of(!string.value().isEmpty());
    } else if (value == PyNone.NONE) {
      return PyBool.FALSE;
    } else if (value instanceof Unknown unknown) {
      return truthOfUnknown(unknown);
    } else if (value instanceof PyInt number) {
      return PyBool.of(number.value().signum() != 0);
    } else if (value instanceof PyFloat number) {
      return PyBool.of(number.value() != 0);
    } else if (value instanceof PyBytes bytes) {
      return PyBool.of(!bytes.latin1().isEmpty());
    } else if (value instanceof PyTuple tuple) {
      return PyBool.of(!tuple.items().isEmpty());
    } else if (value instanceof PyCollection collection) {
      Unknown doubt = collection.doubt().orElse(null);
      boolean hasCertain = collection instanceof PyList list && list.certainCount() > 0;
      return doubt == null || hasCertain ? PyBool.of(collection.size() > 0) : python.derive(doubt);
    } else if (value instanceof PyRange range) {
      return PyBool.of(range.size() > 0);
    }
    return value instanceof PyInstance instance ? truthOfInstance(instance) : PyBool.TRUE;
  }

  Value conditional(Expr.Conditional expression, Scope scope) {
    Value test = test(expression.test(), scope);
    if (test instanceof Unknown unknown) {
      return python.branches.choose(
          unknown,
          () -> {
            assume(expression.test(), true, scope);
            return python.expressions.evaluate(expression.body(), scope);
          },
          () -> {
            assume(expression.test(), false, scope);
            return python.expressions.evaluate(expression.orElse(), scope);
          });
    }
    return python.expressions.evaluate(
        test == PyBool.TRUE ? expression.body() : expression.orElse(), scope);
  }

  /**
   * Evaluates {@code and} or {@code or} from one operand on.
   *
   * @param asTest whether only the truth of the result is wanted
   */
  Value logical(Expr.Logical expression, int from, boolean asTest, Scope scope) {
    List<Expr> operands = expression.operands();
    PyBool decisive = PyBool.of(!expression.isAnd());
    for (int i = from; ; i++) {
      Value value =
          asTest
              ? test(operands.get(i), scope)
              : python.expressions.evaluate(operands.get(i), scope);
      if (i == operands.size() - 1) {
        return value;
      }
      Value truth = asTest ? value : truth(value);
      if (truth instanceof Unknown unknown) {
        int next = i + 1;
        return python.branches.choose(
            unknown,
            () -> asTest ? decisive : narrow(value, option -> plainTruth(option), decisive),
            () -> logical(expression, next, asTest, scope));
      } else if (truth == decisive) {
        return value;
      }
    }
  }

  /** Rules out the alternatives of a variable that a test of its truth, or for None, excludes. */
  void assume(Expr test, boolean outcome, Scope scope) {
    if (test instanceof Expr.Unary unary && unary.operator() == UnaryOperator.NOT) {
      assume(unary.operand(), !outcome, scope);
    } else if (test instanceof Expr.Logical logical && logical.isAnd() == outcome) {
      if (BoundNames.of(test).isEmpty()) {
        logical.operands().forEach(operand -> assume(operand, outcome, scope));
      }
    } else if (test instanceof Expr.Name name) {
      narrow(name, scope, this::plainTruth, outcome);
    } else if (test instanceof Expr.Compare compare
        && compare.left() instanceof Expr.Name name
        && compare.comparators().size() == 1
        && compare.comparators().get(0) instanceof Expr.None) {
      CompareOperator operator = compare.operators().get(0);
      if (operator == CompareOperator.IS || operator == CompareOperator.IS_NOT) {
        narrow(
            name,
            scope,
            option -> python.comparisons.compare(option, operator, PyNone.NONE),
            outcome);
      }
    }
  }

  private void narrow(Expr.Name name, Scope scope, Function<Value, Value> test, boolean outcome) {
    PyDict.Entry entry = scope.variables.entry(name.id());
    if (entry != null && entry.condition() == null && Choices.isChoice(entry.value())) {
      scope.variables.put(name.id(), narrow(entry.value(), test, PyBool.of(outcome)));
    }
  }

  private Value narrow(Value value, Function<Value, Value> test, PyBool outcome) {
    List<Value> left = new ArrayList<>();
    for (Value option : Choices.of(value)) {
      if (test.apply(option) != PyBool.of(!outcome.value())) {
        left.add(option);
      }
    }
    return value instanceof Unknown choice
            && !left.isEmpty()
            && left.size() < Choices.of(value).size()
        ? Choices.among(python.origin(), choice, left)
        : value;
  }

  /** The truth of a value, or the value itself where the project's code would have to run. */
  private Value plainTruth(Value value) {
    return value instanceof PyInstance instance
            && (instance.type().lookup("__bool__") instanceof PyFunction
                || instance.type().lookup("__len__") instanceof PyFunction)
        ? value
        : truth(value);
  }

  private Value truthOfUnknown(Unknown unknown) {
    if (!unknown.prefix().orElse("").isEmpty()) {
      return PyBool.TRUE;
    }
    Value common = null;
    for (Value option : unknown.alternatives()) {
      Value truth = plainTruth(option);
      common = common == null || common == truth ? truth : unknown;
    }
    return common instanceof PyBool ? common : unknown;
  }

  private Value truthOfInstance(PyInstance instance) {
    Value result = python.calls.special(instance, "__bool__");
    result = result != null ? result : python.calls.special(instance, "__len__");
    if (result != null) {
      return truth(result);
    } else if (instance.plain() != instance) {
      return truth(instance.plain());
    }
    Unknown doubt = python.attributes.doubtAbout(instance);
    return doubt == null ? PyBool.TRUE : python.derive(doubt);
  }
}
