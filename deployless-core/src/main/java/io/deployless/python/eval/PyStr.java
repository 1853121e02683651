package io.deployless.python.eval;

/** A {@code str}. */
public record PyStr(String value) implements Value {
  @Override
  public String typeName() {
    return "str";
  }
}
