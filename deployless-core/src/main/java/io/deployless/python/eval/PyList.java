package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A {@code list}. */
public final class PyList extends PyCollection {
  private final List<Value> items;

  /** By index, what decides whether an element that was appended is there at all. */
  private @Nullable TreeMap<Integer, Unknown> conditions;

  public PyList(Origin origin, Collection<? extends Value> items) {
    super(origin);
    this.items = new ArrayList<>(items);
  }

  @Override
  public List<Value> items() {
    return Collections.unmodifiableList(items);
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public Optional<Unknown> doubt() {
    return conditions == null ? super.doubt() : Optional.of(conditions.firstEntry().getValue());
  }

  public void add(Value item) {
    Origin.Changes changes = origin().changes();
    add(item, changes == null ? null : changes.beforeAppend(this, item));
  }

  /** Appends an element that is there only if the condition holds, without telling anyone. */
  void add(Value item, @Nullable Unknown condition) {
    if (condition != null) {
      conditions = conditions == null ? new TreeMap<>() : conditions;
      conditions.put(items.size(), condition);
    }
    items.add(item);
  }

  /** Appends another list's elements, with what is in doubt about them. */
  void extend(PyList other) {
    Limits.checkSize((long) size() + other.size());
    Origin.Changes changes = origin().changes();
    for (int i = 0, count = other.size(); i < count; i++) {
      Unknown here = changes == null ? null : changes.beforeAppend(this, other.get(i));
      add(other.get(i), here != null ? here : other.conditionOf(i));
    }
    other.hiddenItems().ifPresent(this::addDoubt);
  }

  /** The list itself, to be changed at once in a way that adds the given values. */
  List<Value> change(List<Value> added) {
    beforeChange(added);
    if (conditions != null) {
      addDoubt(conditions.firstEntry().getValue());
      conditions = null;
    }
    return items;
  }

  Value get(int index) {
    return items.get(index);
  }

  @Nullable Unknown conditionOf(int index) {
    return conditions == null ? null : conditions.get(index);
  }

  /** How many of the first elements are certain to be where they are shown. */
  int certainCount() {
    if (hiddenItems().isPresent()) {
      return 0;
    }
    return conditions == null ? items.size() : conditions.firstKey();
  }

  /** Why it may have elements that it does not show. */
  Optional<Unknown> hiddenItems() {
    return super.doubt();
  }

  @Override
  public String typeName() {
    return "list";
  }
}
