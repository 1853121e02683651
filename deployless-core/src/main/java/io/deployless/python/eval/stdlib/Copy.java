package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PySet;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;

/** {@code copy}. An object with state of its own in Java is not copied: its copy is unknown. */
final class Copy {
  private final IdentityHashMap<Value, Value> copies = new IdentityHashMap<>();
  private final boolean isDeep;
  private final Call call;

  private Copy(boolean isDeep, Call call) {
    this.isDeep = isDeep;
    this.call = call;
  }

  static void export(PyModule module) {
    module.function("copy", call -> shallow(call.value(0), call));
    module.function("deepcopy", call -> deep(call.value(0), call));
  }

  static Value shallow(Value value, Call call) {
    return new Copy(false, call).of(value);
  }

  static Value deep(Value value, Call call) {
    return new Copy(true, call).of(value);
  }

  private Value part(Value value) {
    return isDeep ? of(value) : value;
  }

  private Value of(Value value) {
    Value done = copies.get(value);
    if (done != null) {
      return done;
    } else if (value instanceof PyTuple tuple) {
      return remember(value, new PyTuple(tuple.items().stream().map(this::part).toList()));
    } else if (value instanceof PyList list) {
      PyList copy = remember(value, new PyList(call.origin(), List.of()));
      list.items().forEach(item -> copy.add(part(item)));
      list.doubt().ifPresent(copy::addDoubt);
      return copy;
    } else if (value instanceof PyDict dict) {
      PyDict copy = (PyDict) remember(value, call.interpreter().callMethod(dict, "copy"));
      if (isDeep) {
        dict.entries().stream()
            .filter(entry -> entry.condition() == null)
            .forEach(entry -> copy.put(entry.key(), of(entry.value())));
      }
      return copy;
    } else if (value instanceof PySet) {
      return remember(value, call.interpreter().callMethod(value, "copy"));
    }
    return value instanceof PyInstance instance ? ofInstance(instance) : value;
  }

  private Value ofInstance(PyInstance instance) {
    PyClass type = instance.type();
    if (instance instanceof PathObject
        || instance instanceof Timedelta
        || type.lookup("__members__") != null) {
      return instance;
    } else if (instance.getClass() != PyInstance.class
        || Stream.of("__copy__", "__deepcopy__", "__reduce__", "__getstate__")
            .anyMatch(name -> type.lookup(name) != null)) {
      return call.unknown("a copy of a " + type.name());
    }
    PyInstance copy = remember(instance, new PyInstance(type, call));
    instance
        .attributes()
        .byName()
        .forEach((name, value) -> copy.attributes().put(name, part(value)));
    if (!instance.plain().equals(instance)) {
      copy.setContent(of(instance.plain()));
    }
    return copy;
  }

  private <T extends Value> T remember(Value original, T copy) {
    copies.put(original, copy);
    return copy;
  }
}
