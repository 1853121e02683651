package io.deployless.python.eval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The built-in classes. They are shared by all interpreters, and never change. */
public final class Types {
  private static final Map<String, PyClass> BY_NAME = new HashMap<>();

  public static final PyClass OBJECT = define("object");
  public static final PyClass TYPE = define("type", OBJECT);
  public static final PyClass INT = define("int", OBJECT);
  public static final PyClass BOOL = define("bool", INT);
  public static final PyClass FLOAT = define("float", OBJECT);
  public static final PyClass STR = define("str", OBJECT);
  public static final PyClass BYTES = define("bytes", OBJECT);
  public static final PyClass TUPLE = define("tuple", OBJECT);
  public static final PyClass LIST = define("list", OBJECT);
  public static final PyClass DICT = define("dict", OBJECT);
  public static final PyClass SET = define("set", OBJECT);
  public static final PyClass FROZENSET = define("frozenset", OBJECT);
  public static final PyClass BASE_EXCEPTION = define("BaseException", OBJECT);

  /** Each line is a class and then its subclasses. */
  private static final String FAMILIES =
      """
      object property staticmethod classmethod range slice super
      BaseException Exception SystemExit KeyboardInterrupt GeneratorExit BaseExceptionGroup
      Exception ArithmeticError AssertionError AttributeError BufferError EOFError ImportError
      Exception LookupError MemoryError NameError OSError ReferenceError RuntimeError SyntaxError
      Exception StopIteration StopAsyncIteration SystemError TypeError ValueError Warning
      Exception ExceptionGroup
      ArithmeticError FloatingPointError OverflowError ZeroDivisionError
      ImportError ModuleNotFoundError
      LookupError IndexError KeyError
      NameError UnboundLocalError
      OSError ConnectionError FileExistsError FileNotFoundError IsADirectoryError TimeoutError
      OSError NotADirectoryError PermissionError InterruptedError BlockingIOError
      ConnectionError BrokenPipeError ConnectionRefusedError ConnectionResetError
      RuntimeError NotImplementedError RecursionError
      ValueError UnicodeError
      UnicodeError UnicodeDecodeError UnicodeEncodeError
      Warning DeprecationWarning FutureWarning ImportWarning PendingDeprecationWarning
      Warning ResourceWarning RuntimeWarning SyntaxWarning UnicodeWarning UserWarning
      """;

  private static final Map<String, PyClass> UNNAMED = new HashMap<>();

  static {
    for (String family : FAMILIES.lines().toList()) {
      String[] names = family.split(" ", -1);
      for (int i = 1; i < names.length; i++) {
        define(names[i], named(names[0]));
      }
    }
    BY_NAME.put("IOError", named("OSError"));
    BY_NAME.put("EnvironmentError", named("OSError"));
    for (String name :
        "NoneType function method module builtin_function_or_method generator cached_property ellipsis NotImplementedType"
            .split(" ", -1)) {
      UNNAMED.put(name, new PyClass(Origin.BUILT_IN, "builtins", name, List.of(OBJECT)));
    }
  }

  private Types() {}

  /** A built-in class, such as {@code KeyError} or {@code function}. */
  public static PyClass named(String name) {
    PyClass type = BY_NAME.get(name);
    return type != null ? type : Objects.requireNonNull(UNNAMED.get(name), name);
  }

  /** The class of a value. That of an unknown is {@code object}. */
  public static PyClass of(Value value) {
    if (value instanceof PyInstance instance) {
      return instance.type();
    } else if (value instanceof PyClass type) {
      return Objects.requireNonNullElse(type.metaclass(), TYPE);
    }
    if (value instanceof PyIterator) {
      return named("generator");
    }
    PyClass type = BY_NAME.get(value.typeName());
    return type != null ? type : UNNAMED.getOrDefault(value.typeName(), OBJECT);
  }

  /** The class that a name means in the {@code builtins} module. */
  static @Nullable PyClass builtin(String name) {
    return BY_NAME.get(name);
  }

  private static PyClass define(String name, PyClass... bases) {
    PyClass type = new PyClass(Origin.BUILT_IN, "builtins", name, List.of(bases));
    BY_NAME.put(name, type);
    return type;
  }
}
