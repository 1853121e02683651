package io.deployless.python.eval;

import java.util.Optional;

/** A Python value at build time. Scalars and tuples are records; the rest have identity. */
public sealed interface Value
    permits PyNone, PyBool, PyInt, PyFloat, PyStr, PyBytes, PyTuple, PyObject {

  /** The built-in value inside an instance of a subclass of {@code str}, {@code dict} and so on. */
  default Value plain() {
    return this;
  }

  /** The text, if this is a known string. */
  default Optional<String> text() {
    return plain() instanceof PyStr string ? Optional.of(string.value()) : Optional.empty();
  }

  /** The name of its type, for messages. */
  String typeName();
}
