package io.deployless.python.eval;

import java.util.List;
import java.util.function.Consumer;

/** Sets and deletes attributes. */
final class AttributeStores {
  private final Evaluator python;

  AttributeStores(Evaluator python) {
    this.python = python;
  }

  void set(Value target, String name, Value value) {
    if (target instanceof Unknown unknown) {
      onUnknown(unknown, List.of(value), option -> set(option, name, value));
    } else if (python.calls.special(target, "__setattr__", new PyStr(name), value) == null) {
      setPlain(target, name, value);
    }
  }

  /** Does {@code object.__setattr__}. */
  void setPlain(Value target, String name, Value value) {
    Value shared = Types.of(target).lookup(name);
    if (shared instanceof Descriptor property
        && property.kind() == Descriptor.Kind.PROPERTY
        && !(property.function() instanceof NativeFunction)) {
      Value setter = property.setter();
      if (setter == null) {
        throw python.error(
            "AttributeError",
            "property '" + name + "' of '" + target.typeName() + "' object has no setter");
      }
      python.call(setter, target, value);
      return;
    } else if (shared instanceof PyInstance
        && python.calls.special(shared, "__set__", target, value) != null) {
      return;
    } else if (name.equals("__class__") && target.getClass() == PyInstance.class) {
      changeClass((PyInstance) target, value);
      return;
    }
    PyDict attributes = attributesOf(target, name);
    if (name.equals("__dict__")) {
      python.displays.update(attributes, value);
      if (target.getClass() == PyInstance.class
          && value.plain() instanceof PyDict dict
          && python.timeline.sharedBecause((PyInstance) target) == null) {
        ((PyInstance) target).useAsAttributes(dict);
      }
      return;
    }
    python.limits.spend(2);
    attributes.put(name, value);
    if (target instanceof PyInstance instance) {
      instance.attributeStored(name, value, python.here());
    }
  }

  /** All paths share an object's class, so a change that may not happen makes it unknown. */
  private void changeClass(PyInstance target, Value value) {
    Unknown doubt =
        value instanceof Unknown unknown ? unknown : python.timeline.sharedBecause(target);
    if (doubt != null) {
      PyClass unknown = new PyClass(python.origin(), "", target.typeName(), List.of(Types.OBJECT));
      unknown.addUnknownBase(python.derive(doubt));
      target.setType(unknown);
    } else if (value instanceof PyClass type) {
      target.setType(type);
    } else {
      throw python.error("TypeError", "__class__ must be set to a class");
    }
    if (python.timeline.isForeign(target)) {
      python.observer.mutated(target, List.of(value), python.here());
    }
  }

  void delete(Value target, String name) {
    if (target instanceof Unknown unknown) {
      onUnknown(unknown, List.of(), option -> delete(option, name));
    } else if (python.calls.special(target, "__delattr__", new PyStr(name)) == null) {
      deletePlain(target, name);
    }
  }

  void deletePlain(Value target, String name) {
    if (attributesOf(target, name).remove(new PyStr(name)) == null
        && Types.of(target).lookup(name) == null) {
      python.attributes.missing(target, name);
    }
  }

  /** Changes each object that an unknown may be, or else only tells the observer. */
  void onUnknown(Unknown target, List<Value> stored, Consumer<Value> change) {
    if (Choices.isChoice(target)) {
      python.branches.forEach(
          target,
          option -> {
            change.accept(option);
            return PyNone.NONE;
          });
    } else {
      python.observer.mutated(target, stored, python.here());
    }
  }

  private PyDict attributesOf(Value target, String name) {
    boolean isShared = target instanceof PyObject object && object.origin() == Origin.BUILT_IN;
    if (isShared && (target instanceof NativeClass || target instanceof NativeFunction)) {
      // A model may be shared by several interpreters, so a patch to it is only reported.
      python.observer.mutated((PyObject) target, List.of(), python.here());
      return new PyDict(python.origin());
    } else if (target instanceof PyObject object
        && !isShared
        && !(target instanceof PyCollection)) {
      return object.attributes();
    }
    throw target instanceof PyClass type
        ? python.error(
            "TypeError",
            "cannot set '" + name + "' attribute of immutable type '" + type.name() + "'")
        : python.error(
            "AttributeError", "'" + target.typeName() + "' object has no attribute '" + name + "'");
  }
}
