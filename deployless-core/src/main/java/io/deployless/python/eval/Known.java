package io.deployless.python.eval;

import io.deployless.python.syntax.CompareOperator;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads the arguments that a native function needs to know, and gives up on those it cannot. */
public final class Known {
  private Known() {}

  /** Ends the body of a {@link #function}, whose result is then unknown. */
  private static final class GivenUp extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Unknown result;

    GivenUp(Unknown result) {
      super(null, null, false, false);
      this.result = result;
    }
  }

  /** A function whose body may give up. It does so at once for an unknown {@code *} argument. */
  public static NativeFunction.Body function(NativeFunction.Body body) {
    return call ->
        orUnknown(
            () -> {
              call.spread().ifPresent(cause -> require(cause, call));
              return body.call(call);
            });
  }

  /** A method whose body may give up. */
  public static <T> NativeClass.Method<T> method(NativeClass.Method<T> body) {
    return (self, call) -> function(same -> body.call(self, same)).call(call);
  }

  /** The result of an action that may give up. */
  static Value orUnknown(Supplier<Value> action) {
    try {
      return action.get();
    } catch (GivenUp e) {
      return e.result;
    }
  }

  /** What a body throws to make its result unknown. */
  public static RuntimeException giveUp(Call call, String description) {
    return new GivenUp(call.unknown(description));
  }

  /** The plain value, if it and all that it holds are known. */
  public static Value require(Value value, Call call) {
    Optional<Unknown> cause = Values.firstUnknown(value);
    if (cause.isPresent()) {
      throw new GivenUp(cause.get().derived(call.origin()));
    }
    return value.plain();
  }

  public static String text(Value value, Call call) {
    return value.text().orElseThrow(() -> unexpected(value, call));
  }

  public static int integer(Value value, Call call) {
    if (value.plain() instanceof PyInt number && number.value().bitLength() < Integer.SIZE) {
      return number.value().intValue();
    } else if (value instanceof PyBool bool) {
      return bool.value() ? 1 : 0;
    }
    throw unexpected(value, call);
  }

  public static boolean truth(Value value, Call call) {
    return require(call.interpreter().truth(value), call) == PyBool.TRUE;
  }

  /** The elements of an iterable whose length is known. They may be unknown themselves. */
  public static List<Value> items(Value iterable, Call call) {
    PyList list = call.interpreter().toList(iterable);
    list.doubt().ifPresent(cause -> require(cause, call));
    return list.items();
  }

  /** The result of a comparison, which gives up where that is unknown. */
  public static boolean holds(Value left, CompareOperator operator, Value right, Call call) {
    return truth(call.interpreter().compare(left, operator, right), call);
  }

  public static PyList list(Collection<? extends Value> items, Call call) {
    Limits.checkSize(items.size());
    return new PyList(call.origin(), items);
  }

  public static List<Value> strings(Collection<String> texts) {
    return texts.stream().<Value>map(PyStr::new).toList();
  }

  /** An iterator, which can be read once, over these elements. */
  public static Value iterator(Collection<? extends Value> items, Call call) {
    return PyIterator.over(call.origin(), "iterator", list(items, call));
  }

  /** Gives up on an argument that is unknown, or of a type that is not modelled. */
  static RuntimeException unexpected(Value value, Call call) {
    require(value, call);
    return giveUp(call, "the result of a call with a " + value.typeName());
  }
}
