package io.deployless.python.eval;

/** A {@code float}. */
public record PyFloat(double value) implements Value {
  @Override
  public String typeName() {
    return "float";
  }
}
