package io.deployless.python.eval;

import io.deployless.python.syntax.CompareOperator;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Pattern;
import io.deployless.python.syntax.Stmt;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs one {@code match} statement. A pattern matches, does not, or gives an unknown. */
final class Patterns {
  private final Evaluator python;
  private final Scope scope;
  private final Map<String, Value> captured = new LinkedHashMap<>();

  Patterns(Evaluator python, Scope scope) {
    this.python = python;
    this.scope = scope;
  }

  Flow run(Stmt.Match match) {
    List<?> resumed = python.statements.resumed(List.class);
    if (resumed != null) {
      return python.statements.runBranch(resumed.stream().map(Stmt.class::cast).toList(), scope);
    }
    return run(match.cases(), python.expressions.evaluate(match.subject(), scope));
  }

  private Flow run(List<Stmt.Case> cases, Value subject) {
    for (int i = 0; i < cases.size(); i++) {
      Stmt.Case clause = cases.get(i);
      List<Stmt.Case> rest = cases.subList(i + 1, cases.size());
      captured.clear();
      Value match = match(clause.pattern(), subject);
      if (match instanceof Unknown unknown) {
        return python.branches.fork(
            unknown, () -> enter(clause, rest, subject), () -> run(rest, subject));
      } else if (match == PyBool.TRUE) {
        return enter(clause, rest, subject);
      }
    }
    return Flow.NEXT;
  }

  private Flow enter(Stmt.Case clause, List<Stmt.Case> rest, Value subject) {
    captured.forEach(scope::store);
    Value guard =
        clause.guard() == null ? PyBool.TRUE : python.conditions.test(clause.guard(), scope);
    if (guard instanceof Unknown unknown) {
      return python.branches.fork(
          unknown, () -> python.statements.run(clause.body(), scope), () -> run(rest, subject));
    }
    return guard == PyBool.TRUE
        ? python.statements.runBranch(clause.body(), scope)
        : run(rest, subject);
  }

  private Value match(Pattern pattern, Value subject) {
    if (pattern instanceof Pattern.Capture capture) {
      capture(capture.name(), subject);
      return capture.pattern() == null ? PyBool.TRUE : match(capture.pattern(), subject);
    } else if (pattern instanceof Pattern.Value constant) {
      boolean identity =
          constant.value() instanceof Expr.None || constant.value() instanceof Expr.Bool;
      Value value = python.expressions.evaluate(constant.value(), scope);
      return python.conditions.truth(
          python.comparisons.compare(
              subject, identity ? CompareOperator.IS : CompareOperator.EQUAL, value));
    } else if (pattern instanceof Pattern.Or or) {
      for (Pattern alternative : or.alternatives()) {
        Value match = match(alternative, subject);
        if (match != PyBool.FALSE) {
          return match instanceof Unknown unknown ? undecided(pattern, unknown) : match;
        }
      }
      return PyBool.FALSE;
    }
    Unknown doubt = python.attributes.doubtAbout(subject);
    if (subject.plain() instanceof PyCollection collection) {
      doubt = collection.doubt().orElse(doubt);
    }
    if (pattern instanceof Pattern.Instance instance && !(subject instanceof Unknown)) {
      return matchInstance(instance, subject);
    } else if (doubt != null) {
      return undecided(pattern, doubt);
    }
    return pattern instanceof Pattern.Sequence sequence
        ? matchSequence(sequence.elements(), subject.plain())
        : matchMapping((Pattern.Mapping) pattern, subject.plain());
  }

  private Value matchSequence(List<Pattern> patterns, Value subject) {
    if (!(subject instanceof PyList || subject instanceof PyTuple || subject instanceof PyRange)) {
      return PyBool.FALSE;
    }
    List<Value> items = python.iteration.toList(subject).items();
    boolean starred = patterns.stream().anyMatch(Pattern.Star.class::isInstance);
    int surplus = items.size() - patterns.size();
    if (starred ? surplus < -1 : surplus != 0) {
      return PyBool.FALSE;
    }
    Value result = PyBool.TRUE;
    int next = 0;
    for (Pattern pattern : patterns) {
      if (pattern instanceof Pattern.Star star) {
        capture(star.name(), new PyList(python.origin(), items.subList(next, next + surplus + 1)));
        next += surplus + 1;
      } else {
        result = both(result, pattern, items.get(next++));
      }
    }
    return result;
  }

  private Value matchMapping(Pattern.Mapping pattern, Value subject) {
    if (!(subject instanceof PyDict dict)) {
      return PyBool.FALSE;
    }
    PyDict rest = new PyDict(python.origin());
    python.displays.update(rest, dict);
    Value result = PyBool.TRUE;
    for (int i = 0; i < pattern.keys().size(); i++) {
      Value key = python.expressions.evaluate(pattern.keys().get(i), scope);
      Value value = rest.remove(key);
      if (key instanceof Unknown unknown) {
        return undecided(pattern, unknown);
      }
      result = value == null ? PyBool.FALSE : both(result, pattern.values().get(i), value);
    }
    capture(pattern.rest(), rest);
    return result;
  }

  private Value matchInstance(Pattern.Instance pattern, Value subject) {
    Value type = python.expressions.evaluate(pattern.type(), scope);
    Value result = python.classes.isInstance(subject, type);
    if (result != PyBool.TRUE) {
      return result instanceof Unknown unknown ? undecided(pattern, unknown) : result;
    }
    Value names = python.findAttribute(type, "__match_args__").orElse(null);
    if (names == null
        && pattern.positional().size() == 1
        && subject.plain() instanceof PyInstance) {
      return undecided(pattern, python.unknown("the __match_args__ of a class"));
    }
    for (int i = 0; i < pattern.positional().size(); i++) {
      Pattern part = pattern.positional().get(i);
      result =
          names == null
              ? both(result, part, subject)
              : attribute(
                  result, part, subject, python.getItem(names, PyInt.of(i)).text().orElse(""));
    }
    for (int i = 0; i < pattern.keywordNames().size(); i++) {
      result =
          attribute(result, pattern.keywordValues().get(i), subject, pattern.keywordNames().get(i));
    }
    return result;
  }

  private Value attribute(Value soFar, Pattern pattern, Value subject, String name) {
    return python
        .attempt("AttributeError", () -> python.attributes.get(subject, name))
        .map(value -> both(soFar, pattern, value))
        .orElse(PyBool.FALSE);
  }

  private Value both(Value soFar, Pattern pattern, Value subject) {
    Value match = soFar == PyBool.FALSE ? soFar : match(pattern, subject);
    return match == PyBool.TRUE ? soFar : match;
  }

  private Unknown undecided(Pattern pattern, Unknown cause) {
    pattern.walk(
        node -> {
          if (node instanceof Pattern.Capture capture) {
            capture(capture.name(), python.derive(cause));
          } else if (node instanceof Pattern.Star star) {
            capture(star.name(), python.derive(cause));
          } else if (node instanceof Pattern.Mapping mapping) {
            capture(mapping.rest(), python.derive(cause));
          }
          return true;
        });
    return cause;
  }

  private void capture(@Nullable String name, Value value) {
    if (name != null) {
      captured.put(name, value);
    }
  }
}
