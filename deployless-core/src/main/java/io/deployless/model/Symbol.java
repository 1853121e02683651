package io.deployless.model;

/** A global name in a Python module, or a dotted path of attributes that starts at one. */
public record Symbol(String module, String name) {
  @Override
  public String toString() {
    return module + ":" + name;
  }
}
