package io.deployless.python.eval;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An iterator, which gives each element once. */
public abstract class PyIterator extends PyObject {
  private final String typeName;
  private @Nullable Unknown hidden;
  private @Nullable Unknown condition;
  private @Nullable Unknown doubt;
  private boolean isPrivate;

  protected PyIterator(Origin origin, String typeName) {
    super(origin);
    this.typeName = typeName;
  }

  /** An iterator over a list, which sees what is appended meanwhile. */
  public static PyIterator over(Origin origin, String typeName, PyList list) {
    return new PyIterator(origin, typeName) {
      private int index;

      @Override
      protected @Nullable Value advance() {
        list.hiddenItems().ifPresent(this::addDoubt);
        if (index >= list.size()) {
          return null;
        }
        onlyIf(list.conditionOf(index));
        return list.get(index++);
      }
    };
  }

  /** The next element, or null at the end. */
  public final @Nullable Value next() {
    Origin.Changes changes = origin().changes();
    if (changes != null) {
      changes.beforeAdvance(this);
    }
    condition = null;
    return advance();
  }

  /** Why the real elements may be more or fewer than those given so far. */
  public final Optional<Unknown> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** Notes that the real elements may be others than those that it gives. */
  public final void addDoubt(Unknown cause) {
    hidden = hidden == null ? cause : hidden;
    doubt = doubt == null ? cause : doubt;
  }

  protected abstract @Nullable Value advance();

  /** Notes what decides whether the element that is being given is there, if anything does. */
  final void onlyIf(@Nullable Unknown cause) {
    condition = cause;
    doubt = doubt == null ? cause : doubt;
  }

  /** Notes that only one loop takes its elements, so that no other path can miss them. */
  final void makePrivate() {
    isPrivate = true;
  }

  final boolean isPrivate() {
    return isPrivate;
  }

  /** What decides whether the last element given is really there. */
  final @Nullable Unknown condition() {
    return condition != null ? condition : hidden;
  }

  /** Why there may be elements that it does not give. */
  final @Nullable Unknown hiddenItems() {
    return hidden;
  }

  @Override
  public final String typeName() {
    return typeName;
  }
}
