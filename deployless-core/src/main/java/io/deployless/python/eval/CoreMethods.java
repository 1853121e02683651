package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of the built-in classes: the special ones here, the rest from {@link Builtins}. */
final class CoreMethods {
  private static final Set<String> OF_OBJECT =
      Set.of(
          "__init__",
          "__new__",
          "__init_subclass__",
          "__getattribute__",
          "__setattr__",
          "__delattr__",
          "__str__",
          "__eq__",
          "__ne__");
  private static final Set<String> OF_COLLECTIONS =
      Set.of("__getitem__", "__contains__", "__iter__", "__len__");
  private static final Set<String> OF_MUTABLE = Set.of("__init__", "__setitem__", "__delitem__");
  private static final Map<String, Set<String>> BY_CLASS =
      Map.of(
          "type",
          Set.of("__call__", "__init__", "__subclasses__", "mro"),
          "BaseException",
          Set.of("__init__", "with_traceback"),
          "generator",
          Set.of("__next__", "__iter__", "send", "throw", "close"),
          "property",
          Set.of("getter", "setter", "deleter"),
          "function",
          Set.of("__call__", "__get__"),
          "builtin_function_or_method",
          Set.of("__call__", "__get__"),
          "method",
          Set.of("__call__"));

  private final Evaluator python;
  private final Map<PyClass, Map<String, @Nullable Value>> made = new HashMap<>();

  CoreMethods(Evaluator python) {
    this.python = python;
  }

  /** A method that a built-in class itself defines; null for any other class. */
  @Nullable Value find(PyClass type, String name) {
    if (type.origin() != Origin.BUILT_IN
        || type instanceof NativeClass
        || (type == Types.OBJECT && !name.startsWith("__"))) {
      return null;
    }
    Map<String, @Nullable Value> methods = made.computeIfAbsent(type, key -> new HashMap<>());
    if (!methods.containsKey(name)) {
      methods.put(name, make(type, name));
    }
    return methods.get(name);
  }

  /** What {@code next} gives for an element that an iterator has just given, or for its end. */
  Value step(PyIterator iterator, @Nullable Value element) {
    Unknown doubt = iterator.doubt().orElse(null);
    PyClass stop = Types.named("StopIteration");
    if (doubt != null) {
      python.catchers.mayRaise(doubt, stop);
      return python.derive(doubt);
    } else if (element != null) {
      return element;
    }
    Value result = iterator instanceof Generator generator ? generator.result() : PyNone.NONE;
    PythonException end =
        result == PyNone.NONE ? python.exceptions.of(stop) : python.exceptions.of(stop, result);
    end.value().attributes().put("value", result);
    throw end;
  }

  private @Nullable Value make(PyClass type, String name) {
    if (Instances.isData(type) && !name.startsWith("__")) {
      return Builtins.method(type, name);
    } else if (!defines(type, name)) {
      return null;
    }
    boolean isMethod = !name.equals("__new__") && !name.equals("__init_subclass__");
    return new NativeFunction(
        Origin.BUILT_IN, type.name() + "." + name, call -> call(type, name, call), isMethod);
  }

  private static boolean defines(PyClass type, String name) {
    if (type == Types.OBJECT) {
      return OF_OBJECT.contains(name);
    } else if (!Instances.isData(type)) {
      return BY_CLASS.getOrDefault(type.name(), Set.of()).contains(name);
    }
    boolean isSet = type == Types.SET || type == Types.FROZENSET;
    if (type.isSubclassOf(Types.INT) || type == Types.FLOAT || (isSet && name.endsWith("item__"))) {
      return false;
    }
    boolean isMutable = type == Types.LIST || type == Types.DICT || type == Types.SET;
    return OF_COLLECTIONS.contains(name) || (isMutable && OF_MUTABLE.contains(name));
  }

  private Value call(PyClass type, String name, Call call) {
    if (name.equals("__init_subclass__")) {
      return PyNone.NONE;
    }
    Value self = call.value(0);
    Call rest = call.shift();
    if (self.plain() instanceof Unknown unknown) {
      return python.calls.opaque(unknown.attribute(call.origin(), name), rest);
    } else if (self instanceof PyIterator iterator && type != Types.OBJECT) {
      return ofIterator(iterator, name, rest);
    } else if (self instanceof PyClass own && (type == Types.TYPE || name.equals("__new__"))) {
      return ofClass(own, name, rest);
    } else if (self instanceof Descriptor property && type != Types.OBJECT) {
      return new Descriptor(
          call.origin(),
          property.kind(),
          name.equals("getter") ? rest.value(0) : property.function(),
          name.equals("setter") ? rest.value(0) : property.setter());
    }
    Value result = query(self, name, rest);
    if (result == null) {
      change(type, self, name, rest);
    }
    return result == null ? PyNone.NONE : result;
  }

  private @Nullable Value query(Value self, String name, Call call) {
    return switch (name) {
      case "__getattribute__" ->
          call.value(0) instanceof PyStr text
              ? python.attributes.getPlain(self, text.value())
              : call.unknown("an attribute");
      case "__str__" -> python.operators.plainStr(self);
      case "__eq__" -> python.comparisons.builtIn(self, CompareOperator.EQUAL, call.value(0));
      case "__ne__" -> python.comparisons.builtIn(self, CompareOperator.NOT_EQUAL, call.value(0));
      case "__getitem__" -> python.subscripts.getPlain(self, call.value(0));
      case "__contains__" -> python.comparisons.builtInContains(self, call.value(0));
      case "__iter__" -> python.iteration.iterate(self.plain());
      case "__len__" -> python.iteration.length(self.plain());
      case "__call__" -> python.calls.call(self, call);
      case "__get__" ->
          call.value(0) == PyNone.NONE ? self : new BoundMethod(call.origin(), call.value(0), self);
      case "with_traceback" -> self;
      default -> null;
    };
  }

  private void change(PyClass type, Value self, String name, Call call) {
    if (name.equals("__init__")) {
      initialize(type, self, call);
    } else if (name.equals("__setitem__")) {
      python.itemStores.setPlain(self, call.value(0), call.value(1));
    } else if (name.equals("__delitem__")) {
      python.itemStores.deletePlain(self, call.value(0));
    } else if (call.value(0) instanceof Unknown attribute && self instanceof PyInstance instance) {
      instance.attributes().mayOverwrite(attribute);
    } else if (name.equals("__setattr__")) {
      python.stores.setPlain(self, call.value(0).text().orElse(""), call.value(1));
    } else {
      python.stores.deletePlain(self, call.value(0).text().orElse(""));
    }
  }

  private void initialize(PyClass type, Value self, Call call) {
    if (type == Types.BASE_EXCEPTION && self instanceof PyInstance exception) {
      exception
          .attributes()
          .put(
              "args",
              call.spread().isPresent()
                  ? call.spread().get()
                  : new PyTuple(call.positionalValues()));
    } else if (self.plain() instanceof PyDict dict && type == Types.DICT) {
      python.displays.update(dict, Builtins.construct(type, call));
    } else if (self.plain() instanceof PyCollection && type != Types.OBJECT) {
      python.operators.inPlace(
          self.plain(),
          type == Types.LIST ? BinaryOperator.ADD : BinaryOperator.BIT_OR,
          Builtins.construct(type, call));
    } else if (!call.values().isEmpty() && call.spread().isEmpty() && isBare(self)) {
      throw call.error("TypeError", self.typeName() + "() takes no arguments");
    }
  }

  /** Whether nothing but {@code object} takes part in making an instance. */
  private static boolean isBare(Value instance) {
    PyClass type = Types.of(instance);
    return type.lookup("__new__") == null
        && type.lookup("__init__") == null
        && type.mro().stream()
            .allMatch(each -> each == Types.OBJECT || each.definition().isPresent());
  }

  private Value ofClass(PyClass type, String name, Call call) {
    return switch (name) {
      case "__new__" -> python.instances.allocate(type, call);
      case "__call__" -> python.instances.create(type, call);
      case "__subclasses__" ->
          type.origin() == Origin.BUILT_IN
              ? call.unknown("the subclasses of " + type.name())
              : new PyList(call.origin(), type.subclasses());
      case "mro" -> python.iteration.toList(python.attributes.get(type, "__mro__"));
      default -> PyNone.NONE;
    };
  }

  private Value ofIterator(PyIterator iterator, String name, Call call) {
    if (name.equals("__iter__")) {
      return iterator;
    } else if (name.equals("throw")) {
      PythonException thrown =
          python.exceptions.raising(
              call.count() > 1 && call.value(1) instanceof PyInstance
                  ? call.value(1)
                  : call.value(0));
      if (iterator instanceof Generator generator) {
        return step(generator, generator.raise(thrown));
      }
      throw thrown;
    } else if (name.equals("close")) {
      PyClass exit = Types.named("GeneratorExit");
      if (iterator instanceof Generator generator) {
        python.catchers.attempt(
            exit,
            () ->
                Objects.requireNonNullElse(
                    generator.raise(python.exceptions.of(exit)), PyNone.NONE));
      }
      return PyNone.NONE;
    }
    return step(iterator, iterator.next());
  }
}
