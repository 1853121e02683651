package io.deployless.python.eval;

/** {@code None} */
public enum PyNone implements Value {
  NONE;

  @Override
  public String typeName() {
    return "NoneType";
  }
}
