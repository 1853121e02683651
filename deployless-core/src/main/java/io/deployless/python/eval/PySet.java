package io.deployless.python.eval;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A {@code set} or {@code frozenset}. Unlike Python's, it keeps the order of insertion. */
public final class PySet extends PyCollection {
  private final Map<Object, Value> items = new LinkedHashMap<>();
  private final boolean frozen;

  public PySet(Origin origin, Collection<? extends Value> items) {
    this(origin, items, false);
  }

  PySet(Origin origin, Collection<? extends Value> items, boolean frozen) {
    super(origin);
    this.frozen = frozen;
    items.forEach(this::insert);
  }

  @Override
  public List<Value> items() {
    return List.copyOf(items.values());
  }

  @Override
  public int size() {
    return items.size();
  }

  public boolean contains(Value item) {
    return items.containsKey(HashKeys.of(item));
  }

  public void add(Value item) {
    beforeChange(List.of(item));
    insert(item);
  }

  boolean remove(Value item) {
    beforeChange(List.of());
    return items.remove(HashKeys.of(item)) != null;
  }

  boolean isFrozen() {
    return frozen;
  }

  Set<Object> hashKeys() {
    return items.keySet();
  }

  private void insert(Value item) {
    items.putIfAbsent(HashKeys.of(item), item);
    HashKeys.unknownIn(item).ifPresent(this::addDoubt);
  }

  @Override
  public String typeName() {
    return frozen ? "frozenset" : "set";
  }
}
