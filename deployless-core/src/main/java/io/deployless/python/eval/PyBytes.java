package io.deployless.python.eval;

/** A {@code bytes}, with one character for each byte. */
public record PyBytes(String latin1) implements Value {
  @Override
  public String typeName() {
    return "bytes";
  }
}
