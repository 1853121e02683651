package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Parameter;
import io.deployless.python.syntax.Stmt;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The attributes that Python itself gives to functions, classes and other objects. */
final class SpecialAttributes {
  /** The public attributes of built-in classes that may have no model. */
  private static final Map<String, String> UNMODELLED =
      Map.ofEntries(
          Map.entry(
              "int",
              "as_integer_ratio bit_count bit_length conjugate denominator from_bytes imag is_integer numerator real to_bytes"),
          Map.entry(
              "float", "as_integer_ratio conjugate from_number fromhex hex imag is_integer real"),
          Map.entry(
              "str",
              "capitalize casefold center count encode endswith expandtabs find format format_map index isalnum isalpha isascii isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join ljust lower lstrip maketrans partition removeprefix removesuffix replace rfind rindex rjust rpartition rsplit rstrip split splitlines startswith strip swapcase title translate upper zfill"),
          Map.entry("type", "mro"),
          Map.entry("property", "fdel"),
          Map.entry("range", "count index"),
          Map.entry("slice", "indices"),
          Map.entry("generator", "gi_code gi_frame gi_running"),
          Map.entry("BaseException", "add_note"),
          Map.entry("OSError", "errno filename filename2 strerror"),
          Map.entry("ImportError", "msg name path"),
          Map.entry("AttributeError", "name obj"),
          Map.entry("NameError", "name"),
          Map.entry("SystemExit", "code"),
          Map.entry("StopIteration", "value"),
          Map.entry("SyntaxError", "filename lineno msg offset text"),
          Map.entry("UnicodeError", "encoding end object reason start"),
          Map.entry("ExceptionGroup", "exceptions message split subgroup"));

  /** Special names that only the project or a library defines. */
  private static final Set<String> OPTIONAL =
      Set.of(
          "__all__",
          "__wrapped__",
          "__tablename__",
          "__table__",
          "__abstract__",
          "__version__",
          "__path__",
          "__call__",
          "__iter__",
          "__len__",
          "__getitem__",
          "__enter__",
          "__exit__",
          "__html__",
          "__name__",
          "__post_init__",
          "__match_args__",
          "__slots__",
          "__file__");

  private SpecialAttributes() {}

  static Value documentation(List<Stmt> body) {
    return !body.isEmpty()
            && body.get(0) instanceof Stmt.Expression first
            && first.value() instanceof Expr.Str text
        ? new PyStr(text.value())
        : PyNone.NONE;
  }

  /** Whether Python may give a value this attribute, although the evaluator does not. */
  static boolean mayExist(Value target, String name) {
    if (name.startsWith("__") && name.endsWith("__")) {
      return !OPTIONAL.contains(name);
    } else if (target instanceof NativeFunction) {
      return true;
    }
    for (PyClass type : (target instanceof PyClass own ? own : Types.of(target)).mro()) {
      String names = type.origin() == Origin.BUILT_IN ? UNMODELLED.get(type.name()) : null;
      if (type == Types.BYTES
          || (names != null && (" " + names + " ").contains(" " + name + " "))) {
        return true;
      }
    }
    return false;
  }

  static @Nullable Value ofClass(Evaluator python, PyClass type, String name) {
    return switch (name) {
      case "__name__" -> Objects.requireNonNullElse(type.own(name), new PyStr(type.name()));
      case "__qualname__" ->
          Objects.requireNonNullElse(type.own(name), new PyStr(type.qualifiedName()));
      case "__module__" -> Objects.requireNonNullElse(type.own(name), new PyStr(type.moduleName()));
      case "__doc__" ->
          type.own(name) != null
              ? type.own(name)
              : type.definition().isPresent() ? PyNone.NONE : python.unknown("a docstring");
      case "__annotations__" ->
          Objects.requireNonNullElse(type.own(name), new PyDict(python.origin()));
      case "__dict__" ->
          type.definition().isPresent()
              ? type.attributes()
              : python.unknown("the attributes of " + type.name());
      case "__class__" ->
          type.unknownBases().isEmpty()
              ? Types.of(type)
              : python.derive(type.unknownBases().get(0));
      case "__bases__" -> known(python, type, type.bases());
      case "__mro__" -> known(python, type, type.mro());
      default -> null;
    };
  }

  /** An attribute of a value other than a class. */
  static @Nullable Value of(Evaluator python, Value target, String name) {
    if (name.equals("__class__")) {
      return Types.of(target);
    } else if (name.equals("__dict__")
        && (target instanceof PyInstance
            || target instanceof PyFunction
            || target instanceof PyModule)) {
      return ((PyObject) target).attributes();
    } else if (target instanceof PyFunction function) {
      return ofFunction(python, function, name);
    } else if (target instanceof BoundMethod method) {
      return name.equals("__self__")
          ? method.receiver()
          : name.equals("__func__")
              ? method.function()
              : python.attributes.find(method.function(), name);
    } else if (target instanceof NativeFunction function) {
      return name.equals("__name__") ? new PyStr(function.name()) : null;
    } else if (target instanceof Descriptor descriptor) {
      return name.equals("fget") || name.equals("func") || name.equals("__func__")
          ? descriptor.function()
          : name.equals("fset")
              ? Objects.requireNonNullElse(descriptor.setter(), PyNone.NONE)
              : name.equals("__name__")
                  ? python.attributes.find(descriptor.function(), name)
                  : null;
    } else if (target instanceof PyRange range) {
      return bound(name, PyInt.of(range.start), PyInt.of(range.stop), PyInt.of(range.step));
    } else if (target instanceof PySlice slice) {
      return bound(name, slice.lower, slice.upper, slice.step);
    }
    return null;
  }

  private static @Nullable Value ofFunction(Evaluator python, PyFunction function, String name) {
    return switch (name) {
      case "__name__" -> new PyStr(function.definedName());
      case "__qualname__" -> new PyStr(function.qualifiedName());
      case "__module__" -> new PyStr(function.module().name());
      case "__doc__" ->
          function.definition() instanceof Stmt.FunctionDef def
              ? documentation(def.body())
              : PyNone.NONE;
      case "__globals__" -> function.module().attributes();
      case "__annotations__" -> annotations(python, function);
      default -> null;
    };
  }

  private static Value annotations(Evaluator python, PyFunction function) {
    PyDict all = new PyDict(python.origin());
    for (Parameter parameter : function.parameters()) {
      if (parameter.annotation() != null) {
        all.put(parameter.name(), python.functions.annotation(function, parameter.annotation()));
      }
    }
    if (function.definition() instanceof Stmt.FunctionDef def && def.returns() != null) {
      all.put("return", python.functions.annotation(function, def.returns()));
    }
    return all;
  }

  private static @Nullable Value bound(String name, Value start, Value stop, Value step) {
    return switch (name) {
      case "start" -> start;
      case "stop" -> stop;
      case "step" -> step;
      default -> null;
    };
  }

  private static Value known(Evaluator python, PyClass type, List<PyClass> classes) {
    List<Unknown> hidden = type.unknownBases();
    return hidden.isEmpty() ? new PyTuple(List.copyOf(classes)) : python.derive(hidden.get(0));
  }
}
