package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other states of the program beside the present one, for the paths that an unknown condition
 * may have taken. Variables, attributes and dict items are kept exactly. Lists, sets and iterators
 * are shared by all paths, and a change to one leaves a doubt in it.
 */
final class Timeline implements Origin.Changes {
  private final Evaluator python;
  private final List<State> live = new ArrayList<>();
  private int epoch = 1;
  private int repetitions;

  /** A state, held as its differences from the present one. */
  static final class State {
    final Unknown cause;
    private final int epoch;
    private final Map<PyDict, Map<Object, Slot>> differences = new LinkedHashMap<>();

    private State(Unknown cause, int epoch) {
      this.cause = cause;
      this.epoch = epoch;
    }

    int epoch() {
      return epoch;
    }

    private List<Slot> slots() {
      List<Slot> all = new ArrayList<>();
      for (Map<Object, Slot> slots : differences.values()) {
        all.addAll(slots.values());
      }
      return all;
    }
  }

  private static final class Slot {
    final PyDict dict;
    final Value key;
    PyDict.@Nullable Entry entry;

    Slot(PyDict dict, Value key) {
      this.dict = dict;
      this.key = key;
      this.entry = dict.entry(key);
    }
  }

  Timeline(Evaluator python) {
    this.python = python;
  }

  int epoch() {
    return epoch;
  }

  /** Runs one turn that stands for any number of them. */
  Flow repeating(Supplier<Flow> turn) {
    repetitions++;
    try {
      return turn.get();
    } finally {
      repetitions--;
    }
  }

  boolean isRepeating() {
    return repetitions > 0;
  }

  /** Keeps the present state, until it is dropped, switched to or merged. */
  State keep(Unknown cause) {
    State state = new State(cause, ++epoch);
    live.add(state);
    return state;
  }

  void drop(State state) {
    int index = live.lastIndexOf(state);
    if (index >= 0) {
      live.remove(index);
    }
  }

  /** Drops the states that abandoned code has kept. */
  void dropAfter(int start) {
    while (!live.isEmpty() && live.get(live.size() - 1).epoch > start) {
      live.remove(live.size() - 1);
    }
  }

  void switchTo(State state) {
    drop(state);
    for (Slot slot : state.slots()) {
      write(slot, slot.entry);
    }
  }

  /** Makes the present state one that covers the other too. */
  void merge(State state) {
    drop(state);
    for (Slot slot : state.slots()) {
      write(slot, either(state.cause, slot.entry, slot.dict.entry(slot.key)));
    }
  }

  /** Makes a kept state one that covers the present state too. */
  void extend(State state) {
    for (Slot slot : state.slots()) {
      python.limits.spend(1);
      slot.entry = either(state.cause, slot.entry, slot.dict.entry(slot.key));
    }
  }

  /**
   * Makes all that has changed since a state unknown, as after any number of turns of a loop.
   *
   * @return whether a further turn may see something that this one did not
   */
  boolean forgetChangesSince(State state) {
    drop(state);
    boolean lost = false;
    for (Slot slot : state.slots()) {
      PyDict.Entry before = slot.entry;
      PyDict.Entry now = slot.dict.entry(slot.key);
      if (before != null && now != null && !Choices.same(before.value(), now.value())) {
        lost |= !Choices.isBlank(before.value());
        write(slot, new PyDict.Entry(now.key(), python.derive(state.cause), now.condition()));
      } else if (before == null
          ? now != null && !(now.key() instanceof Unknown)
          : now != null && before.condition() == null && now.condition() != null) {
        lost = true;
      }
    }
    return lost;
  }

  @Override
  public void beforeStore(PyDict dict, Value key, @Nullable Value value) {
    if (!live.isEmpty()) {
      remember(dict, key);
    }
    if (isForeign(dict)) {
      report(dict.owner(), value == null ? List.of() : List.of(value));
    }
  }

  @Override
  public void beforeChange(PyCollection collection, List<Value> added) {
    python.limits.spend(added.size());
    Unknown cause = sharedBecause(collection);
    if (cause != null) {
      collection.addDoubt(cause);
    }
    if (isForeign(collection)) {
      report(collection, added);
    }
  }

  @Override
  public @Nullable Unknown beforeAppend(PyList list, Value item) {
    python.limits.spend(1);
    Limits.checkSize(list.size() + 1L);
    if (isForeign(list)) {
      report(list, List.of(item));
    }
    Unknown cause = sharedBecause(list);
    if (cause != null && isRepeating()) {
      list.addDoubt(cause);
    }
    return cause;
  }

  @Override
  public void beforeAdvance(PyIterator iterator) {
    python.limits.spend(1);
    Unknown cause = iterator.isPrivate() ? null : sharedBecause(iterator);
    if (cause != null) {
      iterator.addDoubt(cause);
    }
  }

  /** Why another path can see this object too, if one can. */
  @Nullable Unknown sharedBecause(PyObject object) {
    State newest = live.isEmpty() ? null : live.get(live.size() - 1);
    return newest != null && object.origin().epoch() < newest.epoch ? newest.cause : null;
  }

  /** Whether the import of another module than the running one made this object. */
  boolean isForeign(PyObject object) {
    return !object.origin().module().equals(python.stack.top().runningModule);
  }

  private void report(PyObject target, List<Value> stored) {
    python.observer.mutated(target, stored, python.here());
  }

  private void write(Slot slot, PyDict.@Nullable Entry entry) {
    remember(slot.dict, slot.key);
    slot.dict.restore(slot.key, entry);
  }

  private void remember(PyDict dict, Value key) {
    int age = dict.origin().epoch();
    for (int i = live.size() - 1; i >= 0 && live.get(i).epoch > age; i--) {
      python.limits.charge(1);
      Map<Object, Slot> slots = live.get(i).differences.get(dict);
      if (slots == null) {
        slots = new LinkedHashMap<>();
        live.get(i).differences.put(dict, slots);
      }
      slots.putIfAbsent(HashKeys.of(key), new Slot(dict, key));
    }
  }

  private PyDict.@Nullable Entry either(
      Unknown cause, PyDict.@Nullable Entry first, PyDict.@Nullable Entry second) {
    if (first == null || second == null) {
      PyDict.Entry only = first == null ? second : first;
      return only == null || only.condition() != null
          ? only
          : new PyDict.Entry(only.key(), only.value(), cause);
    }
    return new PyDict.Entry(
        first.key(),
        python.either(cause, first.value(), second.value()),
        first.condition() != null ? first.condition() : second.condition());
  }
}
