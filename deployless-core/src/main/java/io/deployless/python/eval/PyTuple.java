package io.deployless.python.eval;

import java.util.List;

/** A {@code tuple}. */
public record PyTuple(List<Value> items) implements Value {
  public static final PyTuple EMPTY = new PyTuple(List.of());

  public PyTuple {
    items = List.copyOf(items);
  }

  public static PyTuple of(Value... items) {
    return new PyTuple(List.of(items));
  }

  @Override
  public String typeName() {
    return "tuple";
  }
}
