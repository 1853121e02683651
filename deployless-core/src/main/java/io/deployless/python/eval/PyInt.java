package io.deployless.python.eval;

import java.math.BigInteger;

/** An {@code int}. */
public record PyInt(BigInteger value) implements Value {
  public static PyInt of(long value) {
    return new PyInt(BigInteger.valueOf(value));
  }

  @Override
  public String typeName() {
    return "int";
  }
}
