package io.deployless.python.eval;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code os.environ}: the host's variables, under what the code has stored. */
final class EnvironmentVariables {
  private final Evaluator python;
  private final Environment environment;

  /** {@code None} stands for a variable that was removed. */
  private final PyDict stored;

  /** Why there may be further variables. */
  private @Nullable Unknown further;

  EnvironmentVariables(Evaluator python, Environment environment) {
    this.python = python;
    this.environment = environment;
    this.stored = new PyDict(python.origin());
  }

  Value get(String name) {
    python.observer.environmentRead(name, false, python.here());
    return value(name);
  }

  Value require(String name) {
    Value value = value(name);
    PyClass missing = Types.named("KeyError");
    boolean stops = value == PyNone.NONE && !python.catchers.wouldCatch(missing);
    python.observer.environmentRead(name, stops, python.here());
    if (stops) {
      return unknown(name);
    } else if (value == PyNone.NONE) {
      throw python.exceptions.of(missing, new PyStr(name));
    } else if (value instanceof Unknown unknown && unknown.prefix().isEmpty()) {
      python.catchers.mayRaise(unknown, missing);
      return unknown.asString(python.origin(), "");
    }
    return value;
  }

  PyDict all() {
    PyDict all = new PyDict(python.origin());
    Set<String> names = new LinkedHashSet<>(environment.known().keySet());
    names.addAll(stored.byName().keySet());
    for (String name : names) {
      Value value = value(name);
      if (value != PyNone.NONE) {
        all.put(name, value);
      }
    }
    return all;
  }

  void put(String name, Value value) {
    stored.put(name, value);
  }

  void putUnknown(Unknown cause) {
    further = cause;
  }

  private Value value(String name) {
    PyDict.Entry entry = stored.entry(name);
    if (entry == null) {
      return given(name);
    }
    return entry.condition() == null
        ? entry.value()
        : python.either(entry.condition(), entry.value(), given(name));
  }

  private Value given(String name) {
    String known = environment.known().get(name);
    if (known != null) {
      return new PyStr(known);
    }
    if (environment.isSetButUnknown(name)) {
      return unknown(name);
    }
    return further == null ? PyNone.NONE : python.derive(further);
  }

  private Unknown unknown(String name) {
    return python.unknown("the environment variable " + name).asString(python.origin(), "");
  }
}
