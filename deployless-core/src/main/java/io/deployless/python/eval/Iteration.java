package io.deployless.python.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Iterates over values, and counts their elements. */
final class Iteration {
  private final Evaluator python;

  Iteration(Evaluator python) {
    this.python = python;
  }

  PyIterator iterate(Value iterable) {
    if (iterable instanceof PyIterator iterator) {
      return iterator;
    } else if (iterable instanceof PyList list) {
      return PyIterator.over(python.origin(), "list_iterator", list);
    } else if (iterable instanceof PyRange range) {
      return range.iterator(python.origin());
    } else if (iterable instanceof PyInstance || iterable instanceof PyClass) {
      return ofObject(iterable);
    }
    return PyIterator.over(python.origin(), iterable.typeName() + "_iterator", elements(iterable));
  }

  /** An iterator for a loop, which takes its elements in step with all paths that are in it. */
  PyIterator forLoop(Value iterable) {
    PyIterator iterator = iterate(iterable);
    if (iterator != iterable || iterator.origin().epoch() == python.timeline.epoch()) {
      iterator.makePrivate();
    }
    return iterator;
  }

  PyList toList(Value iterable) {
    PyList list = new PyList(python.origin(), List.of());
    PyIterator iterator = forLoop(iterable);
    for (Value item = iterator.next(); item != null; item = iterator.next()) {
      Limits.checkSize(list.size() + 1L);
      list.add(item, iterator.condition());
    }
    Unknown hidden = iterator.hiddenItems();
    if (hidden != null) {
      list.addDoubt(hidden);
    }
    return list;
  }

  /** An element of an iterable that is not known. */
  Unknown elementOf(Unknown iterable) {
    return iterable.item(python.origin(), PyTuple.EMPTY);
  }

  Value length(Value value) {
    if (value instanceof PyStr string) {
      return PyInt.of(string.value().codePointCount(0, string.value().length()));
    } else if (value instanceof PyBytes bytes) {
      return PyInt.of(bytes.latin1().length());
    } else if (value instanceof PyTuple tuple) {
      return PyInt.of(tuple.items().size());
    } else if (value instanceof PyCollection collection) {
      Unknown doubt = collection.doubt().orElse(null);
      return doubt == null ? PyInt.of(collection.size()) : python.derive(doubt);
    } else if (value instanceof PyRange range) {
      return PyInt.of(range.size());
    }
    Value own = python.calls.special(value, "__len__");
    if (own != null) {
      return own;
    }
    return value.plain() != value
        ? length(value.plain())
        : python.attributes.unknownOr(value, "object of type '%s' has no len()");
  }

  private PyList elements(Value iterable) {
    PyList list = new PyList(python.origin(), List.of());
    if (iterable instanceof PyTuple tuple) {
      return python.limits.made(new PyList(python.origin(), tuple.items()));
    } else if (iterable instanceof PyDict dict) {
      dict.hiddenKeys().ifPresent(list::addDoubt);
      for (PyDict.Entry entry : dict.entries()) {
        list.add(entry.key(), entry.condition());
      }
    } else if (iterable instanceof PySet set) {
      list = new PyList(python.origin(), set.items());
      set.doubt().ifPresent(list::addDoubt);
    } else if (iterable instanceof PyStr string) {
      for (int character : string.value().codePoints().toArray()) {
        list.add(new PyStr(Character.toString(character)), null);
      }
    } else if (iterable instanceof PyBytes bytes) {
      for (int i = 0; i < bytes.latin1().length(); i++) {
        list.add(PyInt.of(bytes.latin1().charAt(i)), null);
      }
    } else if (iterable instanceof Unknown unknown) {
      addAlternatives(unknown, list);
    } else {
      list.addDoubt(python.attributes.unknownOr(iterable, "'%s' object is not iterable"));
    }
    return python.limits.made(list);
  }

  /** Adds the elements of each collection that an unknown may be, none of them for certain. */
  private void addAlternatives(Unknown unknown, PyList list) {
    python.catchers.mayRaise(unknown, null);
    for (Value option : Choices.of(unknown)) {
      if (option instanceof PyCollection || option instanceof PyTuple) {
        PyList part = toList(option);
        part.hiddenItems().ifPresent(list::addDoubt);
        for (Value item : part.items()) {
          list.add(item, unknown);
        }
      } else if (option != PyNone.NONE) {
        list.addDoubt(unknown);
      }
    }
    if (list.size() == 0 && list.doubt().isEmpty() && !Choices.isChoice(unknown)) {
      list.addDoubt(unknown);
    }
  }

  private PyIterator ofObject(Value object) {
    Value source = python.calls.special(object, "__iter__");
    if (source instanceof PyInstance instance && instance.type().lookup("__next__") != null) {
      return new Stepper(source, "__next__", "StopIteration");
    } else if (source != null && source != object) {
      return iterate(source);
    } else if (object.plain() != object) {
      return iterate(object.plain());
    } else if (Types.of(object).lookup("__getitem__") != null
        && python.attributes.doubtAbout(object) == null) {
      return new Stepper(object, "__getitem__", "IndexError");
    }
    return PyIterator.over(python.origin(), "iterator", elements(object));
  }

  /** Calls a method until it raises. Once that cannot be known, the rest is hidden. */
  private final class Stepper extends PyIterator {
    private final Value target;
    private final String method;
    private final PyClass ending;
    private long index;

    Stepper(Value target, String method, String ending) {
      super(python.origin(), "iterator");
      this.target = target;
      this.method = method;
      this.ending = Types.named(ending);
    }

    @Override
    protected @Nullable Value advance() {
      if (hiddenItems() != null) {
        return null;
      }
      Value[] arguments =
          method.equals("__next__") ? new Value[0] : new Value[] {PyInt.of(index++)};
      Value item =
          python
              .catchers
              .attempt(ending, () -> python.calls.method(target, method, arguments))
              .orElse(null);
      if (item instanceof Unknown unknown) {
        addDoubt(unknown);
        return null;
      }
      return item;
    }
  }
}
