package io.deployless.python.eval;

import io.deployless.python.syntax.CompareOperator;
import java.util.List;

/** Sets and deletes items and slices. */
final class ItemStores {
  private final Evaluator python;

  ItemStores(Evaluator python) {
    this.python = python;
  }

  void set(Value target, Value key, Value value) {
    if (target instanceof Unknown unknown) {
      python.stores.onUnknown(unknown, List.of(value), option -> set(option, key, value));
    } else if (python.calls.special(target, "__setitem__", key, value) == null) {
      setPlain(target, key, value);
    }
  }

  void delete(Value target, Value key) {
    if (target instanceof Unknown unknown) {
      python.stores.onUnknown(unknown, List.of(), option -> delete(option, key));
    } else if (python.calls.special(target, "__delitem__", key) == null) {
      deletePlain(target, key);
    }
  }

  void setPlain(Value target, Value key, Value value) {
    if (target.plain() instanceof PyDict dict) {
      put(dict, key, value);
    } else if (!(target.plain() instanceof PyList list)) {
      python.observer.mutated(
          python.attributes.unknownOr(target, "'%s' object does not support item assignment"),
          List.of(value),
          python.here());
    } else if (key instanceof PySlice slice) {
      PyList items = python.iteration.toList(value);
      if (!losesTrack(list, key, items.items())) {
        replace(list, slice.positions(list.size(), python), items.items());
      }
      items.doubt().ifPresent(list::addDoubt);
    } else if (!losesTrack(list, key, List.of(value))) {
      int position = (int) python.subscripts.position(key, list.size(), list);
      list.change(List.of(value)).set(position, value);
    }
  }

  /** Stores an item. A key that is not known may be any of those that are there. */
  void put(PyDict dict, Value key, Value value) {
    python.limits.spend(3);
    Limits.checkSize(dict.size());
    if (key instanceof Unknown choice && Choices.isChoice(choice)) {
      python.stores.onUnknown(choice, List.of(value), option -> put(dict, option, value));
      return;
    }
    Unknown doubt = python.subscripts.checkKey(key);
    if (doubt != null && dict.entry(key) == null) {
      python.limits.spend(dict.size() / 8);
      for (PyDict.Entry entry : dict.entries()) {
        if (mayEqual(key, entry.key())) {
          dict.replace(entry, python.either(doubt, value, entry.value()));
        }
      }
      dict.addDoubt(doubt);
    }
    dict.put(key, value);
  }

  void deletePlain(Value target, Value key) {
    if (target.plain() instanceof PyDict dict) {
      Unknown doubt = python.subscripts.checkKey(key);
      if (dict.remove(key) != null) {
        return;
      } else if (doubt != null) {
        python.branches.maybe(
            doubt,
            () -> {
              dict.items().forEach(dict::remove);
              return Flow.NEXT;
            });
      } else if (dict.hiddenKeys().isEmpty()) {
        python.exceptions.raiseUnlessSupplied(
            target, python.exceptions.of(Types.named("KeyError"), key));
      }
    } else if (!(target.plain() instanceof PyList list)) {
      python.attributes.unknownOr(target, "'%s' object does not support item deletion");
    } else if (!losesTrack(list, key, List.of())) {
      remove(list, key);
    }
  }

  private boolean mayEqual(Value key, Value other) {
    if (other instanceof PyInstance) {
      return Types.of(other) == Types.of(key) || key instanceof Unknown;
    }
    return python.comparisons.compare(key, CompareOperator.EQUAL, other) != PyBool.FALSE;
  }

  /** Whether the place of a change is unknown. If so, the list is left in doubt. */
  private boolean losesTrack(PyList list, Value key, List<Value> added) {
    Unknown doubt =
        key instanceof PySlice slice ? slice.unknown() : python.attributes.doubtAbout(key);
    doubt = doubt != null ? doubt : list.doubt().orElse(null);
    if (doubt != null) {
      list.change(added).addAll(added);
      list.addDoubt(doubt);
    }
    return doubt != null;
  }

  private void replace(PyList list, PyRange positions, List<Value> values) {
    Limits.checkSize((long) list.size() + values.size());
    python.limits.spend(list.size() / 16);
    if (positions.step == 1) {
      List<Value> part =
          list.change(values)
              .subList((int) positions.start, (int) (positions.start + positions.size()));
      part.clear();
      part.addAll(values);
    } else if (positions.size() != values.size()) {
      throw python.error(
          "ValueError",
          "attempt to assign sequence of size "
              + values.size()
              + " to extended slice of size "
              + positions.size());
    } else {
      List<Value> items = list.change(values);
      for (int i = 0; i < values.size(); i++) {
        items.set((int) positions.get(i), values.get(i));
      }
    }
  }

  private void remove(PyList list, Value key) {
    if (key instanceof PySlice slice) {
      python.limits.spend(list.size());
      PyRange positions = slice.positions(list.size(), python);
      List<Value> all = List.copyOf(list.items());
      List<Value> items = list.change(List.of());
      items.clear();
      for (int i = 0; i < all.size(); i++) {
        if (!positions.contains(i)) {
          items.add(all.get(i));
        }
      }
    } else {
      int position = (int) python.subscripts.position(key, list.size(), list);
      list.change(List.of()).remove(position);
    }
  }
}
