package io.deployless.python.eval;

import org.jspecify.annotations.Nullable;

/** A {@code property}, {@code staticmethod} or {@code classmethod}. */
public final class Descriptor extends PyObject {
  private final Kind kind;
  private final Value function;
  private final @Nullable Value setter;

  /** How the function is reached. */
  public enum Kind {
    PROPERTY,
    CACHED_PROPERTY,
    STATIC_METHOD,
    CLASS_METHOD
  }

  public Descriptor(Origin origin, Kind kind, Value function) {
    this(origin, kind, function, null);
  }

  Descriptor(Origin origin, Kind kind, Value function, @Nullable Value setter) {
    super(origin);
    this.kind = kind;
    this.function = function;
    this.setter = setter;
  }

  public Kind kind() {
    return kind;
  }

  public Value function() {
    return function;
  }

  @Nullable Value setter() {
    return setter;
  }

  @Override
  public String typeName() {
    return switch (kind) {
      case PROPERTY -> "property";
      case CACHED_PROPERTY -> "cached_property";
      case STATIC_METHOD -> "staticmethod";
      case CLASS_METHOD -> "classmethod";
    };
  }
}
