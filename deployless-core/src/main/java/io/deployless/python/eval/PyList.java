package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** A {@code list}. */
public final class PyList extends PyCollection {
  private final List<Value> items;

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

  public void add(Value item) {
    change(List.of(item)).add(item);
  }

  /** The list itself, to be changed at once in a way that adds the given values. */
  List<Value> change(List<Value> added) {
    beforeChange(added);
    return items;
  }

  @Override
  public String typeName() {
    return "list";
  }
}
