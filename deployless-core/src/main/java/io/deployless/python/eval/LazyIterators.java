package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The built-in functions that make an iterator from others. */
final class LazyIterators {
  private LazyIterators() {}

  /** Gives what a function makes of each element of one source, or passes over it for null. */
  private abstract static class Derived extends PyIterator {
    private final PyIterator source;

    Derived(String name, Value iterable, Call call) {
      super(call.origin(), name);
      source = call.interpreter().iterate(iterable);
    }

    abstract @Nullable Value derive(Value item);

    @Override
    protected @Nullable Value advance() {
      for (int count = 0; ; Limits.checkSize(++count)) {
        Value item = source.next();
        Optional.ofNullable(source.hiddenItems()).ifPresent(this::addDoubt);
        if (item == null) {
          return null;
        }
        onlyIf(source.condition());
        Value result = derive(item);
        if (result != null) {
          return result;
        }
      }
    }
  }

  static Value enumerate(Call call) {
    Value start = call.value(1, "start", PyInt.of(0));
    return new Derived("enumerate", call.value(0, "iterable", PyNone.NONE), call) {
      private long count;

      @Override
      Value derive(Value item) {
        Value index = call.interpreter().binary(start, BinaryOperator.ADD, PyInt.of(count++));
        return PyTuple.of(doubt().<Value>map(cause -> cause.derived(origin())).orElse(index), item);
      }
    };
  }

  static Value map(Call call) {
    Value function = call.value(0);
    boolean single = call.count() == 2;
    return new Derived("map", single ? call.value(1) : zip(call.shift()), call) {
      @Override
      Value derive(Value item) {
        return call.interpreter()
            .call(function, single ? List.of(item) : ((PyTuple) item).items(), Map.of());
      }
    };
  }

  static Value filter(Call call) {
    Value test = call.value(0);
    Interpreter python = call.interpreter();
    return new Derived("filter", call.value(1), call) {
      @Override
      @Nullable Value derive(Value item) {
        Value kept = python.truth(test == PyNone.NONE ? item : python.call(test, item));
        if (kept instanceof Unknown unknown) {
          onlyIf(unknown);
        }
        return kept == PyBool.FALSE ? null : item;
      }
    };
  }

  static Value zip(Call call) {
    List<PyIterator> sources =
        call.positionalValues().stream().map(call.interpreter()::iterate).toList();
    boolean strict = Known.truth(call.keyword("strict", PyBool.FALSE), call);
    return new PyIterator(call.origin(), "zip") {
      @Override
      protected @Nullable Value advance() {
        List<Value> row = new ArrayList<>();
        for (PyIterator source : sources) {
          Value item = source.next();
          source.doubt().ifPresent(this::addDoubt);
          if (item != null) {
            row.add(source.doubt().<Value>map(cause -> cause.derived(origin())).orElse(item));
          } else if (!strict || doubt().isPresent()) {
            return null;
          }
        }
        if (!row.isEmpty() && row.size() < sources.size()) {
          throw call.error("ValueError", "zip() arguments have different lengths");
        }
        return row.isEmpty() ? null : new PyTuple(row);
      }
    };
  }

  static Value reversed(Call call) {
    Value sequence = call.value(0);
    if (sequence instanceof PyInstance instance && instance.type().lookup("__reversed__") != null) {
      return call.interpreter().callMethod(sequence, "__reversed__");
    } else if (sequence instanceof PyIterator || sequence instanceof PySet) {
      throw call.error("TypeError", "'" + sequence.typeName() + "' object is not reversible");
    }
    PyList list = call.interpreter().toList(sequence);
    Collections.reverse(list.change(List.of()));
    return PyIterator.over(call.origin(), "reversed", list);
  }
}
