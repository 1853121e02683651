package io.deployless.python.eval;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of a running module, class body, function or comprehension. */
final class Scope {
  enum Kind {
    MODULE,
    CLASS,
    FUNCTION,
    COMPREHENSION
  }

  final Kind kind;
  final PyDict variables;
  final @Nullable Scope parent;
  final PyModule module;

  /** What the qualified names of definitions start with. */
  final String qualifier;

  /** The class that this body made, for {@code super()}. */
  @Nullable PyClass definedClass;

  /** A method's first argument, for {@code super()}. */
  @Nullable Value receiver;

  private Map<String, Scope> declared = Map.of();

  Scope(PyModule module) {
    this.kind = Kind.MODULE;
    this.variables = module.attributes();
    this.parent = null;
    this.module = module;
    this.qualifier = "";
  }

  Scope(Kind kind, PyDict variables, Scope parent, String qualifier) {
    this.kind = kind;
    this.variables = variables;
    this.parent = parent;
    this.module = parent.module;
    this.qualifier = qualifier;
  }

  /** The scope that has a variable, among those visible from here. */
  @Nullable Scope holder(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope == this || scope.kind != Kind.CLASS) {
        Scope target = scope.declared.getOrDefault(name, scope);
        if (target.variables.entry(name) != null) {
          return target;
        }
      }
    }
    return null;
  }

  @Nullable Value lookup(String name) {
    Scope holder = holder(name);
    return holder == null ? null : holder.variables.get(name);
  }

  /** Where an assignment to this name goes. */
  PyDict target(String name) {
    return declared.getOrDefault(name, this).variables;
  }

  void store(String name, Value value) {
    target(name).put(name, value);
  }

  void declareGlobal(String name) {
    Scope top = this;
    while (top.parent != null) {
      top = top.parent;
    }
    declare(name, top);
  }

  void declareNonlocal(String name) {
    Scope outer = parent;
    while (outer != null && outer.kind != Kind.FUNCTION) {
      outer = outer.parent;
    }
    if (outer != null) {
      Scope holder = outer.holder(name);
      declare(name, holder == null || holder.kind == Kind.MODULE ? outer : holder);
    }
  }

  private void declare(String name, Scope target) {
    if (declared.isEmpty()) {
      declared = new HashMap<>();
    }
    declared.put(name, target);
  }
}
