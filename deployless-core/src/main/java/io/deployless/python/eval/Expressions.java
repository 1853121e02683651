package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.UnaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions. */
final class Expressions {
  private final Evaluator python;

  Expressions(Evaluator python) {
    this.python = python;
  }

  Value evaluate(Expr expression, Scope scope) {
    python.limits.enter();
    try {
      return dispatch(expression, scope);
    } finally {
      python.limits.leave();
    }
  }

  private Value dispatch(Expr expression, Scope scope) {
    if (expression instanceof Expr.Name name) {
      return variable(name, scope);
    } else if (expression instanceof Expr.Str string) {
      return new PyStr(string.value());
    } else if (expression instanceof Expr.Attribute attribute) {
      Value owner = evaluate(attribute.value(), scope);
      python.stack.at(expression);
      return python.attributes.get(owner, scope.mangle(attribute.name()));
    } else if (expression instanceof Expr.Call call) {
      return python.callSites.evaluate(call, scope, Call.Use.VALUE);
    } else if (expression instanceof Expr.Int number) {
      return new PyInt(number.value());
    } else if (expression instanceof Expr.Bool bool) {
      return PyBool.of(bool.value());
    } else if (expression instanceof Expr.None) {
      return PyNone.NONE;
    } else if (expression instanceof Expr.Binary binary) {
      return binary(binary, scope);
    } else if (expression instanceof Expr.Subscript subscript) {
      Value owner = evaluate(subscript.value(), scope);
      Value key = evaluate(subscript.index(), scope);
      python.stack.at(expression);
      return python.subscripts.get(owner, key);
    } else if (expression instanceof Expr.Compare compare) {
      return compare(compare, evaluate(compare.left(), scope), 0, scope);
    }
    Value display = python.displays.evaluate(expression, scope);
    return display != null ? display : evaluateRare(expression, scope);
  }

  /** Evaluates an expression that is a statement. */
  void discard(Expr expression, Scope scope) {
    if (expression instanceof Expr.Call call) {
      python.callSites.evaluate(call, scope, Call.Use.DISCARDED);
    } else {
      evaluate(expression, scope);
    }
  }

  Value orNone(@Nullable Expr expression, Scope scope) {
    return expression == null ? PyNone.NONE : evaluate(expression, scope);
  }

  /** An annotation, which Python may never evaluate, and so is unknown where it would raise. */
  Value annotation(Expr expression, Scope scope) {
    return python
        .catchers
        .attempt(Types.named("Exception"), () -> evaluate(expression, scope))
        .orElseGet(() -> python.unknown("an annotation"));
  }

  /** Notes that the operation that gave an unknown may have raised instead. */
  Value risky(Value result) {
    if (result instanceof Unknown unknown && !python.catchers.isEmpty()) {
      python.catchers.mayRaise(unknown, null);
    }
    return result;
  }

  private Value evaluateRare(Expr expression, Scope scope) {
    if (expression instanceof Expr.FString string) {
      return interpolate(string, scope);
    } else if (expression instanceof Expr.Logical logical) {
      return python.conditions.logical(logical, 0, false, scope);
    } else if (expression instanceof Expr.Conditional conditional) {
      return python.conditions.conditional(conditional, scope);
    } else if (expression instanceof Expr.Unary unary) {
      return unary(unary, scope);
    } else if (expression instanceof Expr.Lambda lambda) {
      return python.functions.create(lambda, lambda.parameters(), scope);
    } else if (expression instanceof Expr.Real number) {
      return new PyFloat(number.value());
    } else if (expression instanceof Expr.Bytes bytes) {
      return new PyBytes(bytes.latin1());
    } else if (expression instanceof Expr.Slice slice) {
      Value lower = orNone(slice.lower(), scope);
      Value upper = orNone(slice.upper(), scope);
      return new PySlice(python.origin(), lower, upper, orNone(slice.step(), scope));
    } else if (expression instanceof Expr.Walrus walrus) {
      Value value = evaluate(walrus.value(), scope);
      scope.outsideComprehensions().store(walrus.target().id(), value);
      return value;
    } else if (expression instanceof Expr.Ellipsis) {
      return Singleton.ELLIPSIS;
    } else if (expression instanceof Expr.Starred starred) {
      return evaluate(starred.value(), scope);
    }
    python.stack.at(expression);
    Generator generator = python.stack.top().generator;
    if (generator != null && expression instanceof Expr.Yield output) {
      generator.give(orNone(output.value(), scope), null);
      return python.unknown("a value that is sent to a generator");
    } else if (generator != null && expression instanceof Expr.YieldFrom output) {
      return generator.giveAll(evaluate(output.value(), scope));
    }
    return python.unknown(
        expression instanceof Expr.Imaginary
            ? "a complex number"
            : expression instanceof Expr.TString ? "a template string" : "an awaited value");
  }

  private Value variable(Expr.Name name, Scope scope) {
    PyDict.Entry entry = scope.find(name.id());
    if (entry != null && entry.condition() == null) {
      return entry.value();
    }
    python.stack.at(name);
    Value builtin = python.builtins.find(name.id());
    if (entry != null && entry.condition() != null) {
      python.catchers.mayRaise(entry.condition(), Types.named("NameError"));
      Value outer = scope.kind == Scope.Kind.CLASS ? scope.module.own(name.id()) : null;
      outer = outer == null && scope.kind != Scope.Kind.FUNCTION ? builtin : outer;
      return outer == null ? entry.value() : python.either(entry.condition(), entry.value(), outer);
    } else if (scope.isLocal(name.id())) {
      throw python.error(
          "UnboundLocalError",
          "cannot access local variable '"
              + name.id()
              + "' where it is not associated with a value");
    } else if (builtin != null) {
      return builtin;
    } else if (name.id().equals("__class__") && scope.enclosingClass() != null) {
      return Objects.requireNonNull(scope.enclosingClass());
    }
    Unknown hidden = scope.module.hiddenNames();
    if (hidden != null) {
      python.catchers.mayRaise(hidden, Types.named("NameError"));
      return hidden.attribute(python.origin(), name.id());
    }
    throw python.error("NameError", "name '" + name.id() + "' is not defined");
  }

  /** Goes down a chain such as {@code a + b + c} without recursion, as it may be long. */
  private Value binary(Expr.Binary last, Scope scope) {
    List<Expr.Binary> chain = new ArrayList<>();
    Expr first = last;
    while (first instanceof Expr.Binary link) {
      chain.add(link);
      first = link.left();
    }
    Value value = evaluate(first, scope);
    for (int i = chain.size() - 1; i >= 0; i--) {
      Expr.Binary link = chain.get(i);
      Value right = evaluate(link.right(), scope);
      python.stack.at(link);
      value = risky(python.operators.binary(value, link.operator(), right));
    }
    return value;
  }

  private Value unary(Expr.Unary unary, Scope scope) {
    if (unary.operator() == UnaryOperator.NOT) {
      Value test = python.conditions.test(unary, scope);
      return test instanceof Unknown unknown ? python.derive(unknown) : test;
    }
    Value operand = evaluate(unary.operand(), scope);
    python.stack.at(unary);
    return risky(python.operators.unary(unary.operator(), operand));
  }

  private Value compare(Expr.Compare chain, Value left, int index, Scope scope) {
    Value right = evaluate(chain.comparators().get(index), scope);
    python.stack.at(chain);
    Value result = python.comparisons.compare(left, chain.operators().get(index), right);
    if (index == chain.operators().size() - 1) {
      return result;
    }
    Value truth = python.conditions.truth(result);
    if (truth instanceof Unknown unknown) {
      return python.branches.choose(
          unknown, () -> result, () -> compare(chain, right, index + 1, scope));
    }
    return truth == PyBool.TRUE ? compare(chain, right, index + 1, scope) : result;
  }

  private Value interpolate(Expr.FString string, Scope scope) {
    Value text = new PyStr("");
    for (Expr part : string.parts()) {
      Value piece = part instanceof Expr.Field field ? field(field, scope) : evaluate(part, scope);
      text = python.operators.concatenate(text, piece);
    }
    return text;
  }

  private Value field(Expr.Field field, Scope scope) {
    Value value = evaluate(field.value(), scope);
    Value spec = field.format() == null ? new PyStr("") : interpolate(field.format(), scope);
    python.stack.at(field);
    if (spec instanceof Unknown unknown) {
      return unknown.asString(python.origin(), "");
    }
    String format = spec.text().orElse("");
    return value instanceof Unknown choice && Choices.isChoice(choice)
        ? python.branches.forEach(choice, option -> format(option, field.conversion(), format))
        : format(value, field.conversion(), format);
  }

  private Value format(Value value, char conversion, String spec) {
    Value converted =
        switch (conversion) {
          case 's' -> python.str(value);
          case 'r' -> Formats.repr(value, python.here());
          case 'a' -> Formats.ascii(value, python.here());
          default -> value;
        };
    if (spec.isEmpty() && (converted instanceof PyStr || converted instanceof Unknown)) {
      return python.str(converted);
    }
    return python.str(Formats.format(converted, spec, python.here()));
  }
}
