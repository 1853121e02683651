package io.deployless.python.eval;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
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

  /** The names that a function's body binds, which hide outer ones even while they are unbound. */
  Set<String> locals = Set.of();

  private Map<String, Scope> declared = Map.of();

  /** What private names start with here, such as {@code _User}; empty outside classes. */
  private String privatePrefix = "";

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
    this.privatePrefix = parent.privatePrefix;
  }

  /** The scope that has a variable, among those visible from here. */
  @Nullable Scope holder(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope == this || scope.kind != Kind.CLASS) {
        Scope target = scope.declared.getOrDefault(name, scope);
        if (target.variables.entry(name) != null) {
          return target;
        } else if (target != scope || scope.locals.contains(name)) {
          return null;
        }
      }
    }
    return null;
  }

  @Nullable Value lookup(String name) {
    PyDict.Entry entry = find(name);
    return entry == null ? null : entry.value();
  }

  PyDict.@Nullable Entry find(String written) {
    String name = mangle(written);
    Scope holder = holder(name);
    return holder == null ? null : holder.variables.entry(name);
  }

  void manglesFor(String className) {
    int start = 0;
    while (start < className.length() && className.charAt(start) == '_') {
      start++;
    }
    privatePrefix = start == className.length() ? "" : "_" + className.substring(start);
  }

  /** The name that {@code __name} stands for inside a class. */
  String mangle(String name) {
    return !privatePrefix.isEmpty() && name.startsWith("__") && !name.endsWith("__")
        ? privatePrefix + name
        : name;
  }

  /** The class in whose body this scope lies, once it has been made. */
  @Nullable PyClass enclosingClass() {
    return kind == Kind.CLASS || parent == null ? definedClass : parent.enclosingClass();
  }

  Scope outsideComprehensions() {
    return kind == Kind.COMPREHENSION && parent != null ? parent.outsideComprehensions() : this;
  }

  boolean isLocal(String name) {
    return locals.contains(name) && !declared.containsKey(name);
  }

  /** Where an assignment to this name goes. */
  PyDict target(String name) {
    return declared.getOrDefault(name, this).variables;
  }

  void store(String name, Value value) {
    target(name).put(mangle(name), value);
  }

  void remove(String name) {
    target(name).remove(new PyStr(mangle(name)));
  }

  void declareGlobal(String name) {
    Scope top = this;
    while (top.parent != null) {
      top = top.parent;
    }
    declare(name, top);
  }

  void declareNonlocal(String name) {
    for (Scope outer = parent; outer != null; outer = outer.parent) {
      if (outer.kind == Kind.FUNCTION && outer.binds(name)) {
        declare(name, outer.declared.getOrDefault(name, outer));
        return;
      }
    }
  }

  private boolean binds(String name) {
    return locals.contains(name) || declared.containsKey(name) || variables.entry(name) != null;
  }

  private void declare(String name, Scope target) {
    if (declared.isEmpty()) {
      declared = new HashMap<>();
    }
    declared.put(name, target);
  }
}
