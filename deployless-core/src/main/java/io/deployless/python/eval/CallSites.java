package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates the arguments of a call that is written in the source, and makes it. */
final class CallSites {
  private final Evaluator python;

  CallSites(Evaluator python) {
    this.python = python;
  }

  Value evaluate(Expr.Call expression, Scope scope, Call.Use use) {
    Value callee = python.expressions.evaluate(expression.function(), scope);
    Call call = arguments(expression, expression.arguments(), expression.keywords(), scope, use);
    Value result = python.builtins.callInScope(callee, call, scope);
    return python.expressions.risky(result != null ? result : python.calls.call(callee, call));
  }

  /** Evaluates the arguments of a call, or the bases and keywords of a class. */
  Call arguments(
      Node whole, List<Expr> given, List<Expr.Keyword> named, Scope scope, Call.Use use) {
    List<Argument> positional = new ArrayList<>(given.size());
    Unknown spread = null;
    for (Expr argument : given) {
      Value value = python.expressions.evaluate(argument, scope);
      Span span = python.stack.span(argument);
      if (argument instanceof Expr.Starred) {
        python.stack.at(argument);
        PyList list = python.iteration.toList(value);
        for (int i = 0; spread == null && i < list.certainCount(); i++) {
          positional.add(new Argument(list.get(i), span));
        }
        spread = spread != null ? spread : list.doubt().orElse(null);
      } else if (spread == null) {
        positional.add(new Argument(value, span));
      }
    }
    Map<String, Argument> keywords = named.isEmpty() ? Map.of() : new LinkedHashMap<>();
    for (Expr.Keyword keyword : named) {
      Value value = python.expressions.evaluate(keyword.value(), scope);
      Span span = python.stack.span(keyword.value());
      if (keyword.name() != null) {
        add(keywords, keyword.name(), new Argument(value, span));
      } else {
        python.stack.at(keyword);
        Unknown more = expand(value, span, keywords);
        spread = spread != null ? spread : more;
      }
    }
    python.stack.at(whole);
    return new Call(python.site(use), positional, keywords, spread);
  }

  /** Adds the items of {@code **mapping}, and gives the reason why there may be others. */
  private @Nullable Unknown expand(Value mapping, Span span, Map<String, Argument> keywords) {
    PyDict dict = new PyDict(python.origin());
    python.displays.update(dict, mapping);
    for (PyDict.Entry entry : dict.entries()) {
      String name = entry.key().text().orElse(null);
      if (name != null) {
        Value value = entry.condition() == null ? entry.value() : python.derive(entry.condition());
        add(keywords, name, new Argument(value, span));
      } else if (!(entry.key() instanceof Unknown)) {
        throw python.error("TypeError", "keywords must be strings");
      }
    }
    return dict.doubt().orElse(null);
  }

  private void add(Map<String, Argument> keywords, String name, Argument argument) {
    if (keywords.put(name, argument) != null) {
      throw python.error("TypeError", "got multiple values for keyword argument '" + name + "'");
    }
  }
}
