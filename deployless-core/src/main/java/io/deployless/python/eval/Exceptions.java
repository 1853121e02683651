package io.deployless.python.eval;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes, matches and describes exceptions. */
final class Exceptions {
  private final Evaluator python;

  Exceptions(Evaluator python) {
    this.python = python;
  }

  PythonException of(PyClass type, Value... arguments) {
    PyInstance instance = new PyInstance(type, python.origin());
    instance.attributes().put("args", PyTuple.of(arguments));
    return new PythonException(instance, python.stack.trace());
  }

  /**
   * Raises an error for a missing attribute or item, unless it would stop the program and code that
   * cannot be read may have supplied what is missing.
   */
  Unknown raiseUnlessSupplied(Value holder, PythonException error) {
    Unknown code = holder instanceof PyObject object ? object.exposure() : null;
    code = code != null ? code : Types.of(holder).exposure();
    if (code == null || python.catchers.wouldCatch(error.value().type())) {
      throw error;
    }
    return python.derive(code.result(python.origin(), List.of()));
  }

  /** What {@code raise value} raises. */
  PythonException raising(Value value) {
    Value made = value instanceof PyClass type && isException(type) ? python.call(type) : value;
    if (made instanceof Unknown unknown) {
      return fromUnknown(unknown, null);
    } else if (made instanceof PyInstance instance && isException(instance.type())) {
      return new PythonException(instance, python.stack.trace());
    }
    return python.error("TypeError", "exceptions must derive from BaseException");
  }

  /** An exception from unknown code: of a built-in class, or else of a class that is unknown. */
  PythonException fromUnknown(Unknown cause, @Nullable PyClass known) {
    PyClass type = known;
    if (type == null) {
      String path = cause.path().replace("()", "");
      String name = path.isEmpty() ? "Exception" : path.substring(path.lastIndexOf('.') + 1);
      type = new PyClass(python.origin(), "", name, List.of(Types.named("Exception")));
      type.addUnknownBase(cause);
      type.attributes().put("__name__", python.derive(cause));
    }
    PyInstance instance = new PyInstance(type, python.origin());
    instance.attributes().put("args", python.derive(cause));
    return new PythonException(instance, python.stack.trace());
  }

  /** Whether a handler for this class, or tuple of classes, catches a class of exception. */
  Value matches(PyClass raised, Value handled) {
    if (handled instanceof PyTuple tuple) {
      Value result = PyBool.FALSE;
      for (int i = 0; i < tuple.items().size() && result != PyBool.TRUE; i++) {
        Value match = matches(raised, tuple.items().get(i));
        result = match == PyBool.FALSE ? result : match;
      }
      return result;
    }
    List<Unknown> unknownBases = raised.unknownBases();
    if (handled instanceof PyClass type) {
      if (raised.isSubclassOf(type)) {
        return PyBool.TRUE;
      } else if (unknownBases.isEmpty() || type.definition().isPresent()) {
        return PyBool.FALSE;
      }
      return Types.named("Exception").isSubclassOf(type) ? PyBool.TRUE : unknownBases.get(0);
    }
    if (handled instanceof Unknown unknown) {
      // A library's class is no ancestor of a built-in one. But it may be another name for one, and
      // models raise these in place of a library's own.
      boolean unrelated =
          unknownBases.isEmpty()
              && !unknown.path().isEmpty()
              && raised.origin() == Origin.BUILT_IN
              && !raised.isSubclassOf(Types.named("OSError"))
              && !raised.isSubclassOf(Types.named("ImportError"))
              && raised != Types.named("ValueError");
      return unrelated ? PyBool.FALSE : unknown;
    }
    return PyBool.FALSE;
  }

  /** {@code str(exception)} where its class does not say otherwise. */
  Value text(PyInstance exception) {
    Value arguments = Objects.requireNonNullElse(exception.own("args"), PyTuple.EMPTY);
    if (!(arguments instanceof PyTuple tuple)) {
      return python.str(arguments);
    } else if (tuple.items().size() == 1) {
      Value only = tuple.items().get(0);
      return exception.type().isSubclassOf(Types.named("KeyError"))
          ? Formats.repr(only, python.here())
          : python.str(only);
    } else if (tuple.items().isEmpty()) {
      return new PyStr("");
    }
    return exception.type().isSubclassOf(Types.named("OSError"))
        ? python.unknown("the text of an OSError").asString(python.origin(), "")
        : python.str(tuple);
  }

  /** The last line of a traceback. It runs none of the project's code. */
  static String describe(PyInstance exception) {
    String text = "";
    if (exception.own("args") instanceof PyTuple tuple && tuple.items().size() == 1) {
      Value only = tuple.items().get(0);
      text = only instanceof PyInt number ? number.value().toString() : only.text().orElse("");
      if (only instanceof PyStr && exception.type().isSubclassOf(Types.named("KeyError"))) {
        text = "'" + text + "'";
      }
    }
    return text.isEmpty() ? exception.typeName() : exception.typeName() + ": " + text;
  }

  private static boolean isException(PyClass type) {
    return type.isSubclassOf(Types.BASE_EXCEPTION) || !type.unknownBases().isEmpty();
  }
}
