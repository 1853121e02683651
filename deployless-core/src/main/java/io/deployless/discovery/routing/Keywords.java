package io.deployless.discovery.routing;

import io.deployless.model.Document;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyCollection;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keyword arguments on their way from one call to the next. */
public final class Keywords {
  private static final int MAX_DEPTH = 8;

  private final Map<String, Value> values = new LinkedHashMap<>();
  private @Nullable Unknown hidden;

  /** What a call's {@code **} took. */
  public static Keywords of(BoundArguments arguments, Call call) {
    Keywords keywords = new Keywords();
    arguments.surplusKeywords().forEach((name, given) -> keywords.values.put(name, given.value()));
    keywords.hidden = call.spread().orElse(null);
    return keywords;
  }

  public static Keywords of(Value dict) {
    Keywords keywords = new Keywords();
    if (dict.plain() instanceof PyDict known) {
      keywords.values.putAll(known.byName());
      keywords.hidden = known.doubt().orElse(null);
    } else if (dict instanceof Unknown unknown) {
      keywords.hidden = unknown;
    }
    return keywords;
  }

  public Keywords copy() {
    return new Keywords().putAll(this);
  }

  /** The value, or {@code None}; unknown if it may be among those that cannot be seen. */
  public Value get(String name) {
    return values.getOrDefault(name, hidden == null ? PyNone.NONE : hidden);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public Value take(String name) {
    Value value = get(name);
    values.remove(name);
    return value;
  }

  public Keywords put(String name, Value value) {
    values.put(name, value);
    return this;
  }

  public Keywords putUnlessNone(String name, Value value) {
    return value == PyNone.NONE ? this : put(name, value);
  }

  public Keywords putAll(Keywords more) {
    values.putAll(more.values);
    hidden = hidden == null ? more.hidden : hidden;
    return this;
  }

  /** Calls a method, or a subclass's override of it, with these keywords. */
  public Value pass(Call call, Value receiver, String method, Value... positional) {
    return pass(call, call.interpreter().getAttribute(receiver, method), List.of(positional));
  }

  public Value pass(Call call, Value callee, List<Value> positional) {
    Map<String, Argument> keywords = new LinkedHashMap<>();
    values.forEach((name, value) -> keywords.put(name, new Argument(value, call.span())));
    List<Argument> arguments =
        positional.stream().map(value -> new Argument(value, call.span())).toList();
    return call.interpreter().call(callee, call.with(arguments, keywords));
  }

  /** These keywords, with the ones named made explicit if they may be among the unseen. */
  public Keywords spellingOut(String... names) {
    for (String name : names) {
      putUnlessNone(name, get(name));
    }
    return this;
  }

  public PyDict dict(Call call) {
    PyDict dict = new PyDict(call.origin());
    values.forEach(dict::put);
    if (hidden != null) {
      dict.addDoubt(hidden);
    }
    return dict;
  }

  /** The keywords as JSON, if that gives equal ones back. */
  public Optional<Document.Mapping> literal() {
    return hidden == null ? mapping(values, 0) : Optional.empty();
  }

  private static Optional<Document.Mapping> mapping(Map<String, Value> entries, int depth) {
    Document.Builder mapping = Document.mapping();
    for (Map.Entry<String, Value> entry : entries.entrySet()) {
      Optional<? extends Document> item = literal(entry.getValue(), depth + 1);
      if (item.isEmpty()) {
        return Optional.empty();
      }
      mapping.put(entry.getKey(), item.get());
    }
    return Optional.of(mapping.build());
  }

  private static Optional<? extends Document> literal(Value value, int depth) {
    if (value instanceof PyStr text) {
      return Optional.of(Document.of(text.value()));
    } else if (value instanceof PyBool flag) {
      return Optional.of(Document.of(flag.value()));
    } else if (value instanceof PyInt number) {
      return Optional.of(new Document.Numeric(new BigDecimal(number.value())));
    } else if (value == PyNone.NONE) {
      return Optional.of(new Document.Nothing());
    } else if (depth > MAX_DEPTH
        || !(value instanceof PyCollection all)
        || all.doubt().isPresent()) {
      return Optional.empty();
    } else if (value instanceof PyDict dict && dict.byName().size() == dict.size()) {
      return mapping(dict.byName(), depth);
    } else if (value instanceof PyList list) {
      List<Document> items = new ArrayList<>();
      list.items().forEach(item -> literal(item, depth + 1).ifPresent(items::add));
      return items.size() == list.size() ? Optional.of(Document.sequence(items)) : Optional.empty();
    }
    return Optional.empty();
  }

  /** A call as a subclass passes it on: its first positional arguments, and its other keywords. */
  public static Call without(Call call, int positional, String... names) {
    Map<String, Argument> keywords = new LinkedHashMap<>(call.keywords());
    List.of(names).forEach(keywords::remove);
    return call.with(call.positional().subList(0, Math.min(positional, call.count())), keywords);
  }
}
