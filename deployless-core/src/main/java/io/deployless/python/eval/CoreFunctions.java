package io.deployless.python.eval;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The names of the {@code builtins} module, and those of its functions that reach into evaluation.
 */
final class CoreFunctions {
  private static final Set<String> OWN =
      Set.of(
          "len",
          "isinstance",
          "issubclass",
          "iter",
          "next",
          "globals",
          "locals",
          "vars",
          "__import__",
          "exec",
          "eval",
          "getattr",
          "hasattr",
          "setattr",
          "delattr",
          "callable");

  /** Names that exist without a model. {@code gettext.install} adds the underscore. */
  private static final Set<String> UNMODELLED =
      Set.of(
          ("_ __build_class__ __builtins__ __loader__ __spec__ __annotations__ __cached__ abs aiter all anext any ascii bin breakpoint"
                  + " bytearray chr compile complex copyright credits dir divmod enumerate exit filter format"
                  + " hash help hex id input license map max memoryview min oct open ord pow print quit repr"
                  + " reversed round sorted sum zip BytesWarning ChildProcessError ConnectionAbortedError"
                  + " EncodingWarning IndentationError ProcessLookupError PythonFinalizationError TabError UnicodeTranslateError")
              .split(" ", -1));

  private final Evaluator python;
  private final Map<String, Value> made = new HashMap<>();

  CoreFunctions(Evaluator python) {
    this.python = python;
  }

  @Nullable Value find(String name) {
    Value found = python.imports.storedBuiltin(name);
    found = found != null ? found : made.get(name);
    if (found == null) {
      found = make(name);
      if (found == null) {
        return UNMODELLED.contains(name)
            ? Unknown.library(python.origin(), "builtins." + name)
            : null;
      }
      made.put(name, found);
    }
    return found;
  }

  /** Makes a call that needs its caller's variables; gives null for any other. */
  @Nullable Value callInScope(Value callee, Call call, Scope scope) {
    if (callee instanceof PyClass && call.count() == 0 && callee == Types.named("super")) {
      return Super.of(python, scope.enclosingClass(), scope.outsideComprehensions().receiver);
    } else if (!(callee instanceof NativeFunction function)
        || made.get(function.path()) != callee) {
      return null;
    }
    return switch (((NativeFunction) callee).path()) {
      case "globals" -> scope.module.attributes();
      case "locals", "vars" -> call.count() == 0 ? locals(scope) : null;
      case "exec" -> {
        Unknown code = call.unknown("the code that exec runs");
        if (call.count() > 1 && call.value(call.count() - 1) instanceof PyDict names) {
          names.addDoubt(code);
        } else {
          scope.module.hideNames(code);
        }
        yield null;
      }
      default -> null;
    };
  }

  private Value locals(Scope scope) {
    Scope own = scope.outsideComprehensions();
    if (own.kind != Scope.Kind.FUNCTION) {
      return own.variables;
    }
    PyDict copy = new PyDict(python.origin());
    python.displays.update(copy, own.variables);
    return copy;
  }

  private @Nullable Value make(String name) {
    if (OWN.contains(name)) {
      return new NativeFunction(name, call -> call(name, call));
    }
    PyClass type = Types.builtin(name);
    return switch (name) {
      case "Ellipsis" -> Singleton.ELLIPSIS;
      case "NotImplemented" -> Singleton.NOT_IMPLEMENTED;
      case "__debug__" -> PyBool.TRUE;
      default -> type != null ? type : Builtins.function(name);
    };
  }

  private Value call(String name, Call call) {
    return switch (name) {
      case "len" -> length(call.value(0));
      case "isinstance" -> python.classes.isInstance(call.value(0), call.value(1));
      case "issubclass" -> python.classes.isSubclass(call.value(0), call.value(1));
      case "iter" -> call.count() == 1 ? iter(call.value(0)) : opaque(name, call);
      case "next" -> next(call);
      case "vars" -> python.attributes.get(call.value(0), "__dict__");
      case "callable" -> callable(call.value(0));
      case "__import__" -> python.importStatements.call(call);
      case "getattr", "hasattr", "setattr", "delattr" -> reflect(name, call, call.value(1));
      default -> opaque(name, call);
    };
  }

  private Value opaque(String name, Call call) {
    return python.calls.opaque(Unknown.library(call.origin(), "builtins." + name), call);
  }

  private Value length(Value value) {
    return value instanceof Unknown choice && Choices.isChoice(choice)
        ? python.branches.forEach(choice, this::length)
        : python.iteration.length(value);
  }

  private Value iter(Value iterable) {
    return iterable instanceof Unknown unknown
        ? python.derive(unknown)
        : python.iteration.iterate(iterable);
  }

  private Value next(Call call) {
    Value source = call.value(0);
    Supplier<Value> step =
        () -> {
          if (source instanceof PyIterator iterator) {
            return python.methods.step(iterator, iterator.next());
          }
          Value own = python.calls.special(source, "__next__");
          return own != null
              ? own
              : python.attributes.unknownOr(source, "'%s' object is not an iterator");
        };
    return call.count() == 1
        ? step.get()
        : python.catchers.orElse(Types.named("StopIteration"), step, () -> call.value(1));
  }

  private Value callable(Value value) {
    if (value instanceof PyFunction
        || value instanceof NativeFunction
        || value instanceof BoundMethod
        || value instanceof PyClass
        || (value instanceof Descriptor wrapper && wrapper.kind() == Descriptor.Kind.STATIC_METHOD)
        || Types.of(value).lookup("__call__") != null) {
      return PyBool.TRUE;
    } else if (value instanceof Unknown unknown && unknown.prefix().isPresent()) {
      return PyBool.FALSE;
    }
    return python.attributes.isOpen(value) ? python.attributes.unknownOr(value, "") : PyBool.FALSE;
  }

  private Value reflect(String function, Call call, Value attribute) {
    Value target = call.value(0);
    if (attribute instanceof Unknown unknown) {
      if (Choices.isChoice(unknown)) {
        return python.branches.forEach(unknown, option -> reflect(function, call, option));
      } else if (function.equals("setattr")
          && target instanceof PyObject object
          && object.origin() != Origin.BUILT_IN) {
        python.itemStores.put(object.attributes(), unknown, call.value(2));
        return PyNone.NONE;
      }
      return python.derive(unknown);
    }
    String name =
        attribute
            .text()
            .orElseThrow(() -> call.error("TypeError", "attribute name must be string"));
    PyClass missing = Types.named("AttributeError");
    switch (function) {
      case "setattr" -> python.stores.set(target, name, call.value(2));
      case "delattr" -> python.stores.delete(target, name);
      case "hasattr" -> {
        return python.catchers.orElse(
            missing,
            () -> {
              python.attributes.get(target, name);
              return PyBool.TRUE;
            },
            () -> PyBool.FALSE);
      }
      default -> {
        return call.count() == 2
            ? python.attributes.get(target, name)
            : python.catchers.orElse(
                missing, () -> python.attributes.get(target, name), () -> call.value(2));
      }
    }
    return PyNone.NONE;
  }
}
