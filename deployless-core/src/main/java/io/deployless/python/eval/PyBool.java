package io.deployless.python.eval;

/** A {@code bool}. */
public enum PyBool implements Value {
  FALSE,
  TRUE;

  public static PyBool of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public boolean value() {
    return this == TRUE;
  }

  @Override
  public String typeName() {
    return "bool";
  }
}
