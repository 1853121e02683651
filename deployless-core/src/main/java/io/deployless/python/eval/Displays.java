package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates lists, tuples, sets and dicts that are written out, and comprehensions. */
final class Displays {
  private final Evaluator python;

  Displays(Evaluator python) {
    this.python = python;
  }

  /** The value; null if the expression is of another kind. */
  @Nullable Value evaluate(Expr expression, Scope scope) {
    if (expression instanceof Expr.ListDisplay list) {
      return elements(list, list.elements(), scope);
    } else if (expression instanceof Expr.TupleDisplay tuple) {
      return toTuple(elements(tuple, tuple.elements(), scope));
    } else if (expression instanceof Expr.DictDisplay dict) {
      return dict(dict, scope);
    } else if (expression instanceof Expr.SetDisplay set) {
      return toSet(elements(set, set.elements(), scope));
    } else if (expression instanceof Expr.ListComp list) {
      return collect(Comprehension.of(python, list, list.clauses(), null, list.element(), scope));
    } else if (expression instanceof Expr.SetComp set) {
      return toSet(
          collect(Comprehension.of(python, set, set.clauses(), null, set.element(), scope)));
    } else if (expression instanceof Expr.DictComp dict) {
      return toDict(
          collect(Comprehension.of(python, dict, dict.clauses(), dict.key(), dict.value(), scope)));
    } else if (expression instanceof Expr.Generator lazy) {
      return Comprehension.of(python, lazy, lazy.clauses(), null, lazy.element(), scope);
    }
    return null;
  }

  Value toTuple(PyList list) {
    Unknown doubt = list.doubt().orElse(null);
    return doubt == null ? new PyTuple(list.items()) : python.derive(doubt);
  }

  /** Adds the items of a mapping to a dict, as {@code **} does. */
  void update(PyDict dict, Value mapping) {
    if (mapping.plain() instanceof PyDict other) {
      python.limits.spend(3L * other.size());
      other.hiddenKeys().ifPresent(dict::mayOverwrite);
      for (PyDict.Entry entry : other.entries()) {
        put(dict, entry.key(), entry.value(), entry.condition());
      }
    } else if (mapping instanceof Unknown choice && Choices.isChoice(choice)) {
      python.branches.forEach(
          choice,
          option -> {
            update(dict, option);
            return PyNone.NONE;
          });
    } else if (mapping instanceof Unknown unknown) {
      dict.mayOverwrite(unknown);
    } else if (mapping instanceof PyInstance) {
      PyList keys = python.iteration.toList(python.calls.method(mapping, "keys"));
      keys.hiddenItems().ifPresent(dict::mayOverwrite);
      for (int i = 0; i < keys.size(); i++) {
        put(dict, keys.get(i), python.subscripts.get(mapping, keys.get(i)), keys.conditionOf(i));
      }
    } else {
      throw python.error("TypeError", "'" + mapping.typeName() + "' object is not a mapping");
    }
  }

  private void put(PyDict dict, Value key, Value value, @Nullable Unknown condition) {
    if (condition == null) {
      python.itemStores.put(dict, key, value);
    } else {
      python.branches.maybe(
          condition,
          () -> {
            python.itemStores.put(dict, key, value);
            return Flow.NEXT;
          });
    }
  }

  private PyList elements(Expr display, List<Expr> elements, Scope scope) {
    python.stack.at(display);
    python.limits.spend(2);
    PyList list = new PyList(python.origin(), List.of());
    for (Expr element : elements) {
      Value value = python.expressions.evaluate(element, scope);
      if (element instanceof Expr.Starred) {
        PyList more = python.iteration.toList(value);
        Limits.checkSize((long) list.size() + more.size());
        more.hiddenItems().ifPresent(list::addDoubt);
        for (int i = 0; i < more.size(); i++) {
          list.add(more.get(i), more.conditionOf(i));
        }
      } else {
        list.add(value, null);
      }
    }
    python.stack.at(display);
    return list;
  }

  private PyDict dict(Expr.DictDisplay display, Scope scope) {
    List<Value> parts = new ArrayList<>();
    for (Expr.DictItem item : display.items()) {
      parts.add(python.expressions.orNone(item.key(), scope));
      parts.add(python.expressions.evaluate(item.value(), scope));
    }
    python.stack.at(display);
    python.limits.spend(Limits.OBJECT_STEPS);
    PyDict dict = new PyDict(python.origin());
    for (int i = 0; i < display.items().size(); i++) {
      if (display.items().get(i).key() == null) {
        update(dict, parts.get(2 * i + 1));
      } else {
        python.itemStores.put(dict, parts.get(2 * i), parts.get(2 * i + 1));
      }
    }
    return dict;
  }

  private PyList collect(Comprehension comprehension) {
    return python.iteration.toList(comprehension);
  }

  private PySet toSet(PyList list) {
    List<Value> keys = new ArrayList<>();
    Unknown doubt = list.doubt().orElse(null);
    for (Value item : list.items()) {
      Unknown unsure = python.subscripts.checkKey(item);
      doubt = doubt == null ? unsure : doubt;
      keys.add(item);
    }
    PySet set = python.limits.made(new PySet(python.origin(), keys));
    if (doubt != null) {
      set.addDoubt(doubt);
    }
    return set;
  }

  private PyDict toDict(PyList pairs) {
    PyDict dict = new PyDict(python.origin());
    for (int i = 0; i < pairs.size(); i++) {
      List<Value> pair = ((PyTuple) pairs.get(i)).items();
      put(dict, pair.get(0), pair.get(1), pairs.conditionOf(i));
    }
    pairs.hiddenItems().ifPresent(dict::mayOverwrite);
    return dict;
  }
}
