package io.deployless.python.eval;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads attributes. */
final class Attributes {
  private final Evaluator python;

  Attributes(Evaluator python) {
    this.python = python;
  }

  Value get(Value target, String name) {
    if (target instanceof Unknown unknown) {
      if (Choices.isChoice(unknown)) {
        return python.branches.forEach(unknown, option -> get(option, name));
      }
      return perhapsMissing(unknown.attribute(python.origin(), name));
    } else if (target instanceof Super parent) {
      return parent.attribute(python, name);
    } else if (target instanceof PyInstance instance && mayFailInCode(instance.type(), name)) {
      return python.catchers.orElse(
          Types.named("AttributeError"),
          () -> {
            Value own = python.calls.special(target, "__getattribute__", new PyStr(name));
            return own != null ? own : getPlain(target, name);
          },
          () -> fallback(target, name));
    }
    Value found = seen(target, name, true);
    return found != null ? found : fallback(target, name);
  }

  /** An attribute that the target is seen to have, whatever code that cannot be read might do. */
  @Nullable Value find(Value target, String name) {
    return target instanceof Unknown ? null : seen(target, name, false);
  }

  /** An attribute as it is without {@code __getattr__}. */
  Value getPlain(Value target, String name) {
    Value found = seen(target, name, true);
    return found != null ? found : missing(target, name);
  }

  /** The sorted names of what an object and its classes define. */
  List<String> names(Value target) {
    Set<String> names = new TreeSet<>();
    if (target instanceof PyObject object && !(target instanceof Unknown)) {
      names.addAll(object.ownNames());
      for (PyClass type : (target instanceof PyClass own ? own : Types.of(target)).mro()) {
        names.addAll(type.ownNames());
      }
    }
    return List.copyOf(names);
  }

  /** What a class has from one place in its resolution order on, built-in methods included. */
  @Nullable Value inherited(PyClass type, int from, String name) {
    List<PyClass> mro = type.mro();
    for (int i = from; i < mro.size(); i++) {
      PyClass ancestor = mro.get(i);
      PyDict.Entry entry = ancestor.ownEntry(name);
      if (entry != null && entry.condition() != null) {
        return orElse(entry, inherited(type, i + 1, name));
      }
      Value found = entry != null ? entry.value() : python.methods.find(ancestor, name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /**
   * Applies the descriptor protocol to what was found in a class.
   *
   * @param instance null if it was looked up on the class itself
   */
  Value bind(Value found, @Nullable Value instance, PyClass type) {
    if (found instanceof PyFunction
        || (found instanceof NativeFunction function && function.isMethod())) {
      return instance == null ? found : new BoundMethod(python.origin(), instance, found);
    } else if (found instanceof Descriptor descriptor) {
      return switch (descriptor.kind()) {
        case STATIC_METHOD -> descriptor.function();
        case CLASS_METHOD -> new BoundMethod(python.origin(), type, descriptor.function());
        case PROPERTY, CACHED_PROPERTY ->
            instance == null ? found : python.call(descriptor.function(), instance);
      };
    } else if (found instanceof Unknown choice && Choices.isChoice(choice)) {
      return python.branches.forEach(choice, option -> bind(option, instance, type));
    } else if (found instanceof PyInstance) {
      Value own =
          python.calls.special(found, "__get__", instance == null ? PyNone.NONE : instance, type);
      return own != null ? own : found;
    }
    return found;
  }

  /** The code that cannot be read and may give a value more than it is seen to have. */
  @Nullable Unknown doubtAbout(Value value) {
    if (value.plain() instanceof Unknown unknown) {
      return unknown;
    } else if (value instanceof PyInstance instance) {
      return instance.type().opaquePart();
    } else if (value instanceof PyClass type) {
      return type.opaquePart();
    }
    return value instanceof PyFunction function ? function.decoratorResult().orElse(null) : null;
  }

  /**
   * The result of an operation that a value is not seen to support: unknown if it may, or else a
   * {@code TypeError} with the name of its type in place of {@code %s}.
   */
  Unknown unknownOr(Value value, String message) {
    Unknown doubt = doubtAbout(value);
    if (doubt != null) {
      return python.derive(doubt);
    }
    NativeClass<?> model = partialModel(value);
    if (model != null) {
      return python.unknown("an operation on a " + model.path());
    }
    throw python.error("TypeError", message.replace("%s", value.typeName()));
  }

  /** Whether a value may support operations that it is not seen to. */
  boolean isOpen(Value value) {
    return doubtAbout(value) != null || partialModel(value) != null;
  }

  /** An attribute that the target is not seen to have: unknown if it may, or else an error. */
  Value missing(Value target, String name) {
    Origin origin = python.origin();
    Unknown doubt = doubtAbout(target);
    NativeClass<?> model = partialModel(target);
    if (doubt == null && model != null) {
      doubt = Unknown.library(origin, model.path());
    } else if (doubt == null && target instanceof PyObject object) {
      doubt = object instanceof PyModule module ? module.hiddenNames() : object.hiddenAttributes();
    }
    if (doubt != null) {
      Unknown owner =
          target instanceof PyInstance instance
              ? doubt.result(instance.origin(), List.of())
              : doubt;
      return perhapsMissing(owner.attribute(origin, name));
    } else if (target instanceof PyModule module && module.isNative()) {
      // A package such as fastapi imports its modelled submodules itself.
      String path = module.name() + "." + name;
      Value submodule = python.imports.isModelled(path) ? python.imports.child(module, path) : null;
      return submodule != null ? submodule : Unknown.library(origin, path);
    } else if (SpecialAttributes.mayExist(target, name)) {
      return perhapsMissing(python.unknown("the attribute " + name + " of a " + target.typeName()));
    }
    String owner =
        target instanceof PyModule module
            ? "module '" + module.name() + "'"
            : target instanceof PyClass type
                ? "type object '" + type.name() + "'"
                : "'" + target.typeName() + "' object";
    return python.exceptions.raiseUnlessSupplied(
        target, python.error("AttributeError", owner + " has no attribute '" + name + "'"));
  }

  private Value fallback(Value target, String name) {
    Value hook = target instanceof PyModule module ? module.own("__getattr__") : null;
    Value found =
        hook != null
            ? python.call(hook, new PyStr(name))
            : python.calls.special(target, "__getattr__", new PyStr(name));
    return found != null ? found : missing(target, name);
  }

  /**
   * Looks an attribute up as {@code object.__getattribute__} does.
   *
   * @param wary whether to allow for what an unknown base class or decorator may do to it
   */
  private @Nullable Value seen(Value target, String name, boolean wary) {
    if (target instanceof PyModule module) {
      return ofModule(module, name);
    } else if (target instanceof PyClass type) {
      return ofClass(type, name, wary);
    }
    PyClass type = Types.of(target);
    PyDict.Entry own = target instanceof PyObject object ? object.ownEntry(name) : null;
    Value shared = inherited(type, 0, name);
    if (own != null && (shared == null || !overridesOwn(shared))) {
      return own.condition() == null
          ? own.value()
          : orElse(own, shared == null ? null : bind(shared, target, type));
    } else if (shared == null) {
      return SpecialAttributes.of(python, target, name);
    }
    Unknown doubt = wary ? hiddenChange(type, shared, name) : null;
    if (doubt != null) {
      return doubt;
    }
    Value bound = bind(shared, target, type);
    if (shared instanceof Descriptor cached
        && cached.kind() == Descriptor.Kind.CACHED_PROPERTY
        && target instanceof PyObject object) {
      object.attributes().put(name, bound);
    } else if (wary
        && shared instanceof PyFunction function
        && function.decoratorResult().isPresent()) {
      // The decorator may have made it a property.
      return function.decoratorResult().get().asMethod(python.origin(), bound);
    }
    return bound;
  }

  private @Nullable Value ofModule(PyModule module, String name) {
    PyDict.Entry entry = module.ownEntry(name);
    if (entry == null) {
      return module.isNative() && module.name().equals("builtins")
          ? python.builtins.find(name)
          : SpecialAttributes.of(python, module, name);
    }
    String reader = python.stack.codeModule();
    if (!module.isNative() && !reader.equals(module.name())) {
      python.observer.moduleRead(module, name, reader);
    }
    return entry.condition() == null ? entry.value() : orElse(entry, null);
  }

  private @Nullable Value ofClass(PyClass type, String name, boolean wary) {
    Value special = name.startsWith("__") ? SpecialAttributes.ofClass(python, type, name) : null;
    if (special != null) {
      return special;
    }
    Value found = inherited(type, 0, name);
    if (found != null) {
      Unknown doubt =
          wary && !type.unknownBases().isEmpty() ? hiddenChange(type, found, name) : null;
      return doubt != null ? doubt : bind(found, null, type);
    }
    Value meta = inherited(Types.of(type), 0, name);
    return meta == null ? null : bind(meta, type, Types.of(type));
  }

  /** An unknown in place of a class's plain value, which a library may have made a field of. */
  private @Nullable Unknown hiddenChange(PyClass type, Value found, String name) {
    boolean isData = !(found instanceof PyObject) || found instanceof PyCollection;
    Unknown opaque = isData && !name.startsWith("_") ? type.opaquePart() : null;
    return opaque == null ? null : opaque.attribute(python.origin(), name);
  }

  private Value orElse(PyDict.Entry entry, @Nullable Value otherwise) {
    Unknown condition = Objects.requireNonNull(entry.condition());
    if (otherwise != null) {
      return python.either(condition, entry.value(), otherwise);
    }
    perhapsMissing(condition);
    return entry.value();
  }

  private Unknown perhapsMissing(Unknown attribute) {
    if (!python.catchers.isEmpty()) {
      python.catchers.mayRaise(attribute, Types.named("AttributeError"));
    }
    return attribute;
  }

  /** Whether the project's code computes an attribute, and {@code __getattr__} may take over. */
  private static boolean mayFailInCode(PyClass type, String name) {
    return type.lookup("__getattr__") == null
        ? type.lookup("__getattribute__") != null
        : type.lookup("__getattribute__") != null
            || (type.lookup(name) instanceof Descriptor found
                && found.function() instanceof PyFunction);
  }

  private static boolean overridesOwn(Value shared) {
    if (shared instanceof Descriptor descriptor) {
      return descriptor.kind() == Descriptor.Kind.PROPERTY
          && !(descriptor.function() instanceof NativeFunction);
    }
    return shared instanceof PyInstance instance
        && instance.type().lookup("__set__") != null
        && instance.type().lookup("__get__") != null;
  }

  private static @Nullable NativeClass<?> partialModel(Value value) {
    for (PyClass type : (value instanceof PyClass own ? own : Types.of(value)).mro()) {
      if (type instanceof NativeClass<?> model && model.isPartial()) {
        return model;
      }
    }
    return null;
  }
}
