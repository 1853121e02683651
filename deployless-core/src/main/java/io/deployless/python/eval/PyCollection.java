package io.deployless.python.eval;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A list, set or dict. */
public abstract class PyCollection extends PyObject {
  private @Nullable Unknown doubt;

  PyCollection(Origin origin) {
    super(origin);
  }

  /** The elements, or a dict's keys, in order of insertion. */
  public abstract List<Value> items();

  public abstract int size();

  /** Why it may really hold more or fewer items, such as an append under an unknown condition. */
  public Optional<Unknown> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** Notes that it may hold more or fewer items than it shows. */
  public final void addDoubt(Unknown cause) {
    if (doubt == null) {
      doubt = cause;
    }
  }

  final void beforeChange(List<Value> added) {
    Origin.Changes changes = origin().changes();
    if (changes != null) {
      changes.beforeChange(this, added);
    }
  }
}
