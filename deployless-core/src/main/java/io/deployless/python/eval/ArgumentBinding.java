package io.deployless.python.eval;

import io.deployless.python.syntax.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Matches one call's arguments to a function's parameters. */
final class ArgumentBinding {
  private final Evaluator python;
  private final PyFunction function;
  private final Call call;
  private final @Nullable Unknown spread;
  private final Map<String, Argument> keywords;
  private int used;

  ArgumentBinding(Evaluator python, PyFunction function, Call call) {
    this.python = python;
    this.function = function;
    this.call = call;
    this.spread = call.spread().orElse(null);
    this.keywords = call.keywords().isEmpty() ? Map.of() : new LinkedHashMap<>(call.keywords());
  }

  void bindInto(Scope scope) {
    List<Parameter> parameters = function.parameters();
    python.limits.spend(2L * parameters.size());
    boolean takesAnyKeyword = false;
    for (Parameter parameter : parameters) {
      scope.store(parameter.name(), value(parameter));
      takesAnyKeyword |= parameter.kind() == Parameter.Kind.VAR_KEYWORD;
    }
    if (used < call.count()) {
      throw error("takes " + used + " positional arguments but " + call.count() + " were given");
    } else if (!keywords.isEmpty() && !takesAnyKeyword && spread == null) {
      throw error(
          "got an unexpected keyword argument '" + keywords.keySet().iterator().next() + "'");
    }
    scope.receiver = call.count() > 0 ? call.value(0) : null;
  }

  private Value value(Parameter parameter) {
    Parameter.Kind kind = parameter.kind();
    if (kind == Parameter.Kind.VAR_POSITIONAL) {
      List<Value> rest = call.positionalValues().subList(used, call.count());
      used = call.count();
      return spread != null ? python.derive(spread) : new PyTuple(rest);
    } else if (kind == Parameter.Kind.VAR_KEYWORD) {
      return remainingKeywords();
    }
    Argument named =
        kind == Parameter.Kind.POSITIONAL_ONLY || keywords.isEmpty()
            ? null
            : keywords.remove(parameter.name());
    if (kind != Parameter.Kind.KEYWORD_ONLY && used < call.count()) {
      if (named != null) {
        throw error("got multiple values for argument '" + parameter.name() + "'");
      }
      return call.value(used++);
    } else if (named != null) {
      return named.value();
    } else if (spread != null) {
      return python.derive(spread);
    }
    Value fallback = function.defaults().get(parameter.name());
    if (fallback == null) {
      throw error("missing a required argument: '" + parameter.name() + "'");
    }
    return fallback;
  }

  private PyDict remainingKeywords() {
    PyDict rest = new PyDict(python.origin());
    for (Map.Entry<String, Argument> keyword : keywords.entrySet()) {
      rest.put(keyword.getKey(), keyword.getValue().value());
    }
    if (spread != null) {
      rest.addDoubt(spread);
    }
    return python.limits.made(rest);
  }

  private PythonException error(String problem) {
    return python.error("TypeError", function.qualifiedName() + "() " + problem);
  }
}
