package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A call's arguments by parameter name. */
public final class BoundArguments {
  private final Call call;
  private final Map<String, Argument> named = new LinkedHashMap<>();
  private final Map<String, Argument> surplusKeywords = new LinkedHashMap<>();
  private final List<Argument> surplus = new ArrayList<>();

  BoundArguments(Call call, List<String> parameters) {
    this.call = call;
    int index = 0;
    for (Argument argument : call.positional()) {
      String parameter = index < parameters.size() ? parameters.get(index) : "*";
      if (!parameter.startsWith("*")) {
        named.put(parameter, argument);
        index++;
      } else if (parameter.equals("*") || parameter.startsWith("**")) {
        throw call.error(
            "TypeError",
            "takes " + index + " positional arguments but " + call.count() + " were given");
      } else {
        surplus.add(argument);
      }
    }
    boolean open = !parameters.isEmpty() && parameters.get(parameters.size() - 1).startsWith("**");
    for (Map.Entry<String, Argument> keyword : call.keywords().entrySet()) {
      String name = keyword.getKey();
      if (parameters.contains(name)) {
        if (named.put(name, keyword.getValue()) != null) {
          throw call.error("TypeError", "got multiple values for argument '" + name + "'");
        }
      } else if (open) {
        surplusKeywords.put(name, keyword.getValue());
      } else {
        throw call.error("TypeError", "got an unexpected keyword argument '" + name + "'");
      }
    }
  }

  /** The argument, if the caller is seen to give it. See also {@link Call#spread()}. */
  public Optional<Argument> get(String name) {
    Argument argument = named.get(name);
    return Optional.ofNullable(argument != null ? argument : surplusKeywords.get(name));
  }

  /** The value, or else {@code None}; unknown if an unknown expansion may have given it. */
  public Value value(String name) {
    return value(name, PyNone.NONE);
  }

  /** The value, or else the fallback; unknown if an unknown expansion may have given it. */
  public Value value(String name, Value fallback) {
    Optional<Argument> argument = get(name);
    return argument.isPresent() ? argument.get().value() : call.keyword(name, fallback);
  }

  /** The argument. Raises {@code TypeError} if it is missing. */
  public Argument required(String name) {
    if (get(name).isEmpty() && call.spread().isEmpty()) {
      throw call.error("TypeError", "missing required argument '" + name + "'");
    }
    return get(name).orElseGet(() -> new Argument(value(name), call.span()));
  }

  /** What {@code "*args"} took. */
  public List<Argument> surplus() {
    return surplus;
  }

  /** What {@code "**"} took. */
  public Map<String, Argument> surplusKeywords() {
    return surplusKeywords;
  }
}
