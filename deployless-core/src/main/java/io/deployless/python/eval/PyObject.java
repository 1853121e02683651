package io.deployless.python.eval;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A value with identity. */
public abstract non-sealed class PyObject implements Value {
  private final Origin origin;
  private @Nullable PyDict attributes;
  private @Nullable Unknown exposure;

  PyObject(Origin origin) {
    this.origin = origin;
  }

  public final Origin origin() {
    return origin;
  }

  /** Its own {@code __dict__}, live: a module's globals, or what a class body defined. */
  public final PyDict attributes() {
    if (attributes == null) {
      attributes = new PyDict(origin, this);
    }
    return attributes;
  }

  /** Does {@code self.__dict__ = shared}. */
  final void useAsAttributes(PyDict shared) {
    attributes = shared;
  }

  /** One of its own attributes, without inheritance or descriptors. */
  public final @Nullable Value own(String name) {
    return attributes == null ? null : attributes.get(name);
  }

  final PyDict.@Nullable Entry ownEntry(String name) {
    return attributes == null ? null : attributes.entry(name);
  }

  final Set<String> ownNames() {
    return attributes == null ? Set.of() : attributes.byName().keySet();
  }

  /** Notes that code which cannot be read has had this object, and may have added to it. */
  final void exposeTo(Unknown code) {
    // Built-in values are shared by all interpreters, but a model's own dict is not.
    if (exposure == null && (origin != Origin.BUILT_IN || this instanceof PyDict)) {
      exposure = code;
    }
  }

  final @Nullable Unknown exposure() {
    return exposure;
  }

  /** Why it may have attributes of its own that it does not show. */
  final @Nullable Unknown hiddenAttributes() {
    return attributes == null ? null : attributes.hiddenKeys().orElse(null);
  }

  @Override
  public String toString() {
    return "<" + typeName() + ">";
  }
}
