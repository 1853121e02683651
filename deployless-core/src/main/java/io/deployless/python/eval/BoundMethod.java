package io.deployless.python.eval;

/** A function with its first argument. */
public final class BoundMethod extends PyObject {
  private final Value receiver;
  private final Value function;

  BoundMethod(Origin origin, Value receiver, Value function) {
    super(origin);
    this.receiver = receiver;
    this.function = function;
  }

  public Value receiver() {
    return receiver;
  }

  public Value function() {
    return function;
  }

  @Override
  public String typeName() {
    return "method";
  }
}
