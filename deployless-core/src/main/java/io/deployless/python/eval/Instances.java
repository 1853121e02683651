package io.deployless.python.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes instances of classes. */
final class Instances {
  private static final List<PyClass> MUTABLE = List.of(Types.LIST, Types.DICT, Types.SET);
  private static final List<PyClass> IMMUTABLE =
      List.of(
          Types.BOOL, Types.INT, Types.FLOAT, Types.STR, Types.BYTES, Types.TUPLE, Types.FROZENSET);

  private static final PyClass PROPERTY = Types.named("property");

  private final Evaluator python;

  Instances(Evaluator python) {
    this.python = python;
  }

  /** Whether the values of a built-in class are scalars or collections. */
  static boolean isData(PyClass type) {
    return IMMUTABLE.contains(type) || MUTABLE.contains(type);
  }

  /** Does {@code type.__call__}. */
  Value create(PyClass type, Call call) {
    if (isData(type)) {
      return Builtins.construct(type, call);
    } else if (type.origin() == Origin.BUILT_IN && !(type instanceof NativeClass)) {
      Value core = createCore(type, call);
      if (core != null) {
        return core;
      }
    }
    if (type.isSubclassOf(PROPERTY)
        && type.lookup("__get__") == null
        && type.lookup("__init__") == null) {
      return create(PROPERTY, call);
    }
    Value custom = type.lookup("__new__");
    Value made =
        custom == null
            ? allocate(type, call)
            : python.calls.call(python.attributes.bind(custom, null, type), call.prepend(type));
    for (Value option : Choices.of(made)) {
      if (Types.of(option).isSubclassOf(type)) {
        initialize(option, call);
      }
    }
    return made;
  }

  /** Does the built-in {@code __new__}. */
  Value allocate(PyClass type, Call call) {
    if (isData(type)) {
      return Builtins.construct(type, MUTABLE.contains(type) ? call.withoutArguments() : call);
    } else if (type.isSubclassOf(Types.TYPE)) {
      return python.classes.create(type, call);
    }
    python.limits.spend(Limits.OBJECT_STEPS);
    NativeClass<?> model = null;
    for (PyClass ancestor : type.mro()) {
      if (ancestor instanceof NativeClass<?> candidate
          && (model == null
              || (model.state() != candidate.state()
                  && model.state().isAssignableFrom(candidate.state())))) {
        model = candidate;
      }
    }
    PyInstance instance = model == null ? new PyInstance(type, call) : model.allocate(type, call);
    for (PyClass ancestor : type.mro()) {
      if (isData(ancestor) && instance.plain() == instance) {
        instance.setContent(allocate(ancestor, call));
      } else if (ancestor == Types.BASE_EXCEPTION) {
        instance.attributes().put("args", new PyTuple(call.positionalValues()));
      }
    }
    return instance;
  }

  private void initialize(Value made, Call call) {
    PyClass type = Types.of(made);
    if (made instanceof PyInstance instance && type.isSubclassOf(PROPERTY)) {
      instance.attributes().put("fget", call.value(0, "fget", PyNone.NONE));
    }
    Unknown opaque = python.attributes.doubtAbout(made);
    Value initializer = type.lookup("__init__");
    if (initializer == null && opaque != null && !(made instanceof PyClass)) {
      python.calls.opaque(opaque, call);
      return;
    }
    initializer =
        initializer != null ? initializer : python.attributes.inherited(type, 0, "__init__");
    if (initializer != null) {
      python.calls.call(python.attributes.bind(initializer, made, type), call);
    }
  }

  private @Nullable Value createCore(PyClass type, Call call) {
    return switch (type.name()) {
      case "type" ->
          call.count() == 1
              ? python.attributes.get(call.value(0), "__class__")
              : python.classes.create(type, call);
      case "staticmethod" ->
          new Descriptor(call.origin(), Descriptor.Kind.STATIC_METHOD, call.value(0));
      case "classmethod" ->
          new Descriptor(call.origin(), Descriptor.Kind.CLASS_METHOD, call.value(0));
      case "property" -> {
        Value setter = call.value(1, "fset", PyNone.NONE);
        yield new Descriptor(
            call.origin(),
            Descriptor.Kind.PROPERTY,
            call.value(0, "fget", PyNone.NONE),
            setter == PyNone.NONE ? null : setter);
      }
      case "super" -> Super.of(python, call.value(0), call.value(1));
      case "range" -> range(call);
      case "slice" ->
          call.count() == 1
              ? new PySlice(call.origin(), PyNone.NONE, call.value(0), PyNone.NONE)
              : new PySlice(
                  call.origin(), call.value(0), call.value(1), call.value(2, "", PyNone.NONE));
      case "NoneType" -> PyNone.NONE;
      default ->
          type == Types.OBJECT || type.isSubclassOf(Types.BASE_EXCEPTION)
              ? null
              : python.calls.opaque(
                  Unknown.library(call.origin(), "builtins." + type.name()), call);
    };
  }

  private Value range(Call call) {
    long[] bounds = {0, 0, 1};
    if (call.spread().isPresent()) {
      return python.derive(call.spread().get());
    } else if (call.count() == 0 || call.count() > bounds.length) {
      throw python.error("TypeError", "range expected 1 to 3 arguments");
    }
    for (int i = 0; i < call.count(); i++) {
      if (call.value(i).plain() instanceof Unknown unknown) {
        return python.derive(unknown);
      }
      long bound = python.subscripts.index(call.value(i));
      if (Math.abs(bound) == PyRange.MAX_BOUND) {
        return python.unknown("a very long range");
      }
      bounds[call.count() == 1 ? 1 : i] = bound;
    }
    if (bounds[2] == 0) {
      throw python.error("ValueError", "range() arg 3 must not be zero");
    }
    return new PyRange(call.origin(), bounds[0], bounds[1], bounds[2]);
  }
}
