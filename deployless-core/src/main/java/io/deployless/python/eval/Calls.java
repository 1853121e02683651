package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls values. */
final class Calls {
  private final Evaluator python;

  Calls(Evaluator python) {
    this.python = python;
  }

  /** A call that is made here with these values. */
  Call of(List<Value> arguments, Map<String, Value> keywords) {
    Call.Site site = python.site(Call.Use.VALUE);
    List<Argument> positional = new ArrayList<>(arguments.size());
    for (Value argument : arguments) {
      positional.add(new Argument(argument, site.origin().span()));
    }
    Map<String, Argument> named = keywords.isEmpty() ? Map.of() : new LinkedHashMap<>();
    for (Map.Entry<String, Value> keyword : keywords.entrySet()) {
      named.put(keyword.getKey(), new Argument(keyword.getValue(), site.origin().span()));
    }
    return new Call(site, positional, named, null);
  }

  Value call(Value callee, Call call) {
    python.limits.enter();
    try {
      return dispatch(callee, call);
    } finally {
      python.limits.leave();
    }
  }

  private Value dispatch(Value callee, Call call) {
    if (callee instanceof NativeFunction function) {
      return paidFor(function.body().call(call), call);
    } else if (callee instanceof BoundMethod method) {
      return call(method.function(), call.prepend(method.receiver()));
    } else if (callee instanceof PyFunction function) {
      return python.functions.invoke(function, call);
    } else if (callee instanceof Unknown unknown) {
      return callUnknown(unknown, call);
    } else if (callee instanceof Descriptor wrapper
        && wrapper.kind() == Descriptor.Kind.STATIC_METHOD) {
      return call(wrapper.function(), call);
    }
    Value method = specialMethod(callee, "__call__");
    if (method != null) {
      return call(method, call);
    } else if (callee instanceof PyClass type) {
      return paidFor(python.instances.create(type, call), call);
    }
    return opaque(python.attributes.unknownOr(callee, "'%s' object is not callable"), call);
  }

  Value method(Value receiver, String name, Value... arguments) {
    return python.call(python.attributes.get(receiver, name), arguments);
  }

  /**
   * Calls a special method that a class of the project or of a model defines; null if none does.
   */
  @Nullable Value special(Value receiver, String name, Value... arguments) {
    Value method = specialMethod(receiver, name);
    return method == null ? null : python.call(method, arguments);
  }

  /** Calls code that cannot be read. */
  Unknown opaque(Unknown callee, Call call) {
    python.observer.opaqueCall(callee, call);
    List<Value> arguments = call.values();
    python.limits.spend(Limits.OBJECT_STEPS + arguments.size());
    for (Value argument : arguments) {
      if (argument instanceof PyObject || argument instanceof PyTuple) {
        handOver(argument, callee, call);
      }
    }
    // As random.shuffle(items) does, a call whose result is unused may change what it is given.
    if (call.use() == Call.Use.DISCARDED
        && call.count() > 0
        && call.value(0) instanceof PyCollection collection) {
      collection.addDoubt(callee.result(call.origin(), List.of()));
    }
    return callee.result(call.origin(), arguments);
  }

  private void handOver(Value argument, Unknown callee, Call call) {
    List<Value> parts = Values.flatten(argument);
    python.limits.spend(parts.size());
    for (Value part : parts) {
      for (Value option : Choices.of(part)) {
        if (option instanceof PyObject object) {
          object.exposeTo(callee);
        }
        if (option instanceof PyDict dict && dict.owner() instanceof PyModule module) {
          // Code that protoc generates has a library fill in its globals.
          module.hideNames(callee.result(call.origin(), List.of()));
        }
        if (option instanceof PyInstance instance) {
          exposeCollections(instance, callee);
          instance.passedTo(callee, call);
        }
      }
    }
  }

  /** A library that is given an object can fill the collections in its attributes too. */
  private void exposeCollections(PyInstance holder, Unknown callee) {
    Map<String, Value> attributes = holder.attributes().byName();
    python.limits.spend(attributes.size());
    for (Value attribute : attributes.values()) {
      if (attribute instanceof PyObject part && part.plain() instanceof PyCollection) {
        part.exposeTo(callee);
      }
    }
  }

  private Value callUnknown(Unknown callee, Call call) {
    Value method = callee.method();
    if (method != null) {
      return call(method, call);
    } else if (Choices.isChoice(callee)) {
      return python.branches.forEach(callee, option -> call(option, call.onlyIf(callee)));
    }
    return opaque(callee, call);
  }

  private @Nullable Value specialMethod(Value receiver, String name) {
    if (!(receiver instanceof PyInstance || receiver instanceof PyClass)) {
      return null;
    }
    PyClass type = Types.of(receiver);
    Value found = type.lookup(name);
    return found == null ? null : python.attributes.bind(found, receiver, type);
  }

  /** Pays for a result that Java code has made, unless it only hands back an older object. */
  private Value paidFor(Value result, Call call) {
    boolean isOld = result instanceof PyObject object && object.origin() != call.origin();
    if (!isOld && result instanceof PyTuple tuple) {
      for (Value part : tuple.items()) {
        if (part instanceof PyStr) {
          python.limits.made(part);
        }
      }
    }
    return isOld ? result : python.limits.made(result);
  }
}
