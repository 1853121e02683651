package io.deployless.python.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code super()} gives. */
final class Super extends PyObject {
  private final PyClass after;
  private final Value receiver;

  private Super(Origin origin, PyClass after, Value receiver) {
    super(origin);
    this.after = after;
    this.receiver = receiver;
  }

  static Value of(Evaluator python, @Nullable Value after, @Nullable Value receiver) {
    if (after instanceof PyClass type && receiver != null && !(receiver instanceof Unknown)) {
      return new Super(python.origin(), type, receiver);
    }
    return receiver instanceof Unknown unknown
        ? python.derive(unknown)
        : python.unknown("the result of super()");
  }

  Value attribute(Evaluator python, String name) {
    boolean onClass = receiver instanceof PyClass type && type.isSubclassOf(after);
    PyClass type = onClass ? (PyClass) receiver : Types.of(receiver);
    int next = type.mro().indexOf(after) + 1;
    Value found = python.attributes.inherited(type, next, name);
    List<Unknown> hidden = type.unknownBases();
    if (!hidden.isEmpty()
        && !name.equals("__new__")
        && (found == null || found == python.methods.find(Types.OBJECT, name))) {
      Unknown base = hidden.get(0);
      return name.equals("__init__")
          ? base
          : base.result(python.origin(), List.of()).attribute(python.origin(), name);
    } else if (found != null) {
      return python.attributes.bind(found, onClass ? null : receiver, type);
    }
    return python.attributes.missing(receiver, name);
  }

  @Override
  public String typeName() {
    return "super";
  }
}
