package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The arguments of a call, and the circumstances in which it is made. */
public final class Call {
  private final Site site;
  private final List<Argument> positional;
  private final Map<String, Argument> keywords;
  private final @Nullable Unknown spread;

  /** What the caller does with the result. */
  public enum Use {
    VALUE,
    /** The call is a statement. */
    DISCARDED,
    /** The call applies a decorator to a definition. */
    DECORATOR
  }

  /** A stack that later calls do not change. */
  record Trace(StackEntry entry, @Nullable Trace caller) {
    static List<StackEntry> list(@Nullable Trace innermost) {
      List<StackEntry> entries = new ArrayList<>();
      for (Trace trace = innermost; trace != null; trace = trace.caller) {
        entries.add(trace.entry);
      }
      return entries;
    }
  }

  record Site(
      Interpreter interpreter,
      Origin origin,
      @Nullable Trace trace,
      @Nullable Unknown condition,
      Use use) {}

  Call(
      Site site,
      List<Argument> positional,
      Map<String, Argument> keywords,
      @Nullable Unknown spread) {
    this.site = site;
    this.positional = positional;
    this.keywords = keywords;
    this.spread = spread;
  }

  public Interpreter interpreter() {
    return site.interpreter();
  }

  /** The call in the project's code. */
  public Span span() {
    return site.origin().span();
  }

  /** The origin of what this call makes. */
  public Origin origin() {
    return site.origin();
  }

  /** The module whose import is running; empty inside a function that the host called. */
  public String runningModule() {
    return site.origin().module();
  }

  /** The project's running code, innermost first. */
  public List<StackEntry> stack() {
    return Trace.list(site.trace());
  }

  /** What decides whether this call happens at all, where that is unknown. */
  public Optional<Unknown> condition() {
    return Optional.ofNullable(site.condition());
  }

  public Use use() {
    return site.use();
  }

  public List<Argument> positional() {
    return Collections.unmodifiableList(positional);
  }

  /** The keyword arguments, in the caller's order. */
  public Map<String, Argument> keywords() {
    return Collections.unmodifiableMap(keywords);
  }

  /** What was expanded with {@code *} or {@code **} and may have given further arguments. */
  public Optional<Unknown> spread() {
    return Optional.ofNullable(spread);
  }

  /** The number of positional arguments. */
  public int count() {
    return positional.size();
  }

  /** A positional argument. Raises {@code TypeError} if it is missing. */
  public Value value(int index) {
    if (index < positional.size()) {
      return positional.get(index).value();
    } else if (spread != null) {
      return spread.derived(origin());
    }
    throw error("TypeError", "missing positional argument " + (index + 1));
  }

  /** An argument given by position or by keyword, or else the fallback. */
  public Value value(int index, String keyword, Value fallback) {
    return index < positional.size() ? positional.get(index).value() : keyword(keyword, fallback);
  }

  /** A keyword argument, or else the fallback. */
  public Value keyword(String name, Value fallback) {
    Argument argument = keywords.get(name);
    if (argument != null) {
      return argument.value();
    }
    return spread == null ? fallback : spread.derived(origin());
  }

  /** The values of the positional arguments. */
  public List<Value> positionalValues() {
    List<Value> values = new ArrayList<>(positional.size());
    for (Argument argument : positional) {
      values.add(argument.value());
    }
    return values;
  }

  /** The values of all arguments, positional ones first. */
  public List<Value> values() {
    List<Value> values = positionalValues();
    for (Argument argument : keywords.values()) {
      values.add(argument.value());
    }
    return values;
  }

  /**
   * Matches the arguments to parameters, as in {@code bind("rule", "endpoint", "*", "x", "**")}.
   * Names after {@code "*"} are keyword-only; {@code "*args"} also takes surplus positional
   * arguments, and {@code "**"} surplus keywords. Raises {@code TypeError} for any other surplus.
   */
  public BoundArguments bind(String... parameters) {
    return new BoundArguments(this, List.of(parameters));
  }

  /** This call with other arguments, to pass on through {@link Interpreter#call(Value, Call)}. */
  public Call with(List<Argument> newPositional, Map<String, Argument> newKeywords) {
    return new Call(site, List.copyOf(newPositional), new LinkedHashMap<>(newKeywords), spread);
  }

  /** This call with one more argument before the others. */
  public Call prepend(Value first) {
    List<Argument> all = new ArrayList<>(positional.size() + 1);
    all.add(new Argument(first, span()));
    all.addAll(positional);
    return new Call(site, all, keywords, spread);
  }

  /** This call without its first argument. */
  public Call shift() {
    return positional.isEmpty()
        ? this
        : new Call(site, positional.subList(1, positional.size()), keywords, spread);
  }

  /** This call, made only if a further condition holds. */
  Call onlyIf(Unknown condition) {
    Site narrower =
        new Site(site.interpreter(), site.origin(), site.trace(), condition, site.use());
    return new Call(narrower, positional, keywords, spread);
  }

  Call withoutArguments() {
    return new Call(site, List.of(), Map.of(), null);
  }

  /** A new unknown that comes from this call. */
  public Unknown unknown(String description) {
    return new Unknown(origin(), description);
  }

  /** An exception of a built-in class such as {@code "ValueError"}, for the caller to throw. */
  public PythonException error(String type, String message) {
    return interpreter().error(type, message);
  }
}
