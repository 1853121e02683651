package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import io.deployless.python.syntax.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Evaluates one project. Each operation happens at the place that is being evaluated. Inside a
 * native function it may throw {@link PythonException}; called by the host it throws nothing, but
 * tells the {@link Observer} and gives an unknown. Not safe for use by several threads.
 */
public interface Interpreter {

  /** Imports a module: a {@link PyModule}, or an {@link Unknown} for a library. */
  Value importModule(String name);

  /** Runs a file as a module of its own that is not imported; none if there is no such file. */
  Optional<PyModule> runFile(String absolutePath, String moduleName);

  /** The project's modules whose import has started, in that order. */
  List<PyModule> modules();

  /** Does something for the host, as if the project had written it at this place. */
  Value at(Span span, Supplier<Value> action);

  Value call(Value callee, Value... arguments);

  Value call(Value callee, List<Value> arguments, Map<String, Value> keywords);

  /** Passes a call on, with the spans of its arguments. */
  Value call(Value callee, Call call);

  /** Calls a method, or a subclass's override of it. */
  default Value callMethod(Value receiver, String name, Value... arguments) {
    return call(getAttribute(receiver, name), arguments);
  }

  Value getAttribute(Value target, String name);

  /**
   * An attribute, if the target is seen to have it. What an unknown base class, an unknown
   * decorator or the unmodelled part of a native class might add counts as absent.
   */
  Optional<Value> findAttribute(Value target, String name);

  void setAttribute(Value target, String name, Value value);

  /** The names that {@code dir()} gives, sorted, less those of the built-in classes. */
  List<String> attributeNames(Value target);

  Value getItem(Value target, Value key);

  void setItem(Value target, Value key, Value value);

  void deleteItem(Value target, Value key);

  /** {@code iter(value)}. That of an unknown gives no elements, and has a doubt. */
  PyIterator iterate(Value iterable);

  /** The elements of an iterable as a new list, which has a doubt if they are not all known. */
  PyList toList(Value iterable);

  /** {@code bool(value)}: a {@link PyBool} or an {@link Unknown}. */
  Value truth(Value value);

  /** {@code str(value)}: a {@link PyStr} or an {@link Unknown}. */
  Value str(Value value);

  /** {@code left + right} and the like. */
  Value binary(Value left, BinaryOperator operator, Value right);

  /** {@code left == right} and the like. */
  Value compare(Value left, CompareOperator operator, Value right);

  /** One of two values, chosen by an unknown. */
  Value either(Unknown condition, Value first, Value second);

  /** Applies an operation to each value that an unknown may be, on a path of its own. */
  Value forEach(Unknown choice, UnaryOperator<Value> operation);

  /** The value of one of a function's annotations; unknown where evaluating it would raise. */
  Value annotation(PyFunction function, Expr annotation);

  /** A name of the {@code builtins} module, such as {@code sorted}. */
  Value builtin(String name);

  /** Runs an action; gives nothing if it raises this built-in exception. */
  Optional<Value> attempt(String exceptionType, Supplier<Value> action);

  /** Whether the running code would catch this built-in exception. */
  boolean wouldCatch(String exceptionType);

  /** An exception of a built-in class, for the caller to throw. */
  PythonException error(String type, String message);

  /** The present circumstances, as a call without arguments. */
  Call here();

  /** {@code os.getenv(name)}: a string, an unknown string or {@code None}. */
  Value getenv(String name);

  /** {@code os.environ[name]}, which is unknown where it would stop the program. */
  Value requireEnv(String name);

  /** The variables with known values and those that the code has stored, as a new dict. */
  PyDict environment();

  /** Stores a variable; {@code None} removes it. */
  void putenv(String name, Value value);

  /** Notes that variables of unknown names have been stored, so that none is known to be absent. */
  void putUnknownVariables(Unknown cause);

  ModuleLoader loader();
}
