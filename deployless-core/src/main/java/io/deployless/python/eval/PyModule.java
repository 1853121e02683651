package io.deployless.python.eval;

import io.deployless.python.syntax.Module;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A module of the project, or a native one. Its globals are its {@link #attributes()}. */
public final class PyModule extends PyObject {
  private final String name;
  private final @Nullable Module syntax;
  private final boolean isNative;
  private final Map<String, Value> members = new LinkedHashMap<>();
  private @Nullable Unknown hiddenNames;

  PyModule(Origin origin, String name, @Nullable Module syntax, boolean isNative) {
    super(origin);
    this.name = name;
    this.syntax = syntax;
    this.isNative = isNative;
  }

  public String name() {
    return name;
  }

  /** Its source; none for a native module, a namespace package or a file that does not parse. */
  public Optional<Module> syntax() {
    return Optional.ofNullable(syntax);
  }

  public boolean isNative() {
    return isNative;
  }

  /** A copy of its globals, in order of definition. */
  public Map<String, Value> globals() {
    return attributes().byName();
  }

  /** Adds a member to a native module. */
  public PyModule define(String member, Value value) {
    PyStr key = new PyStr(member);
    attributes().restore(key, new PyDict.Entry(key, value, null));
    members.put(member, value);
    return this;
  }

  /** Adds a function to a native module. */
  public PyModule function(String member, NativeFunction.Body body) {
    return define(member, new NativeFunction(name + "." + member, body));
  }

  /** What the model defined, whatever the project has stored since. */
  Map<String, Value> members() {
    return members;
  }

  /** The library whose names a star import brought in, or whatever else hides some names. */
  @Nullable Unknown hiddenNames() {
    return hiddenNames != null ? hiddenNames : hiddenAttributes();
  }

  void hideNames(Unknown source) {
    hiddenNames = source;
  }

  @Override
  public String typeName() {
    return "module";
  }

  @Override
  public String toString() {
    return "<module '" + name + "'>";
  }
}
