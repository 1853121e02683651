package io.deployless.python.eval;

import java.util.List;

/**
 * A class written in Java, which the project may subclass. Operators are methods with Python's
 * special names: {@code __init__}, {@code __call__}, {@code __getitem__}, {@code __iter__} (which
 * may return any iterable), {@code __enter__}, {@code __str__}, {@code __mod__}, {@code
 * __getattr__}, {@code __init_subclass__} and the rest.
 *
 * @param <T> holds the state of an instance
 */
public final class NativeClass<T extends PyInstance> extends PyClass {
  private final String path;
  private final Class<T> state;
  private final Allocator<T> allocator;
  private boolean partial;

  /** Makes an instance of the native class or of a subclass, before {@code __init__} runs. */
  @FunctionalInterface
  public interface Allocator<T> {
    T allocate(PyClass type, Call call);
  }

  /** A method. The call's arguments do not include the receiver. */
  @FunctionalInterface
  public interface Method<S> {
    Value call(S self, Call call);
  }

  /**
   * Makes a class.
   *
   * @param path its dotted name, such as {@code flask.Flask}
   */
  public NativeClass(String path, Class<T> state, Allocator<T> allocator, PyClass... bases) {
    super(
        Origin.BUILT_IN,
        path.substring(0, Math.max(0, path.lastIndexOf('.'))),
        path.substring(path.lastIndexOf('.') + 1),
        List.of(bases.length == 0 ? new PyClass[] {Types.OBJECT} : bases));
    this.path = path;
    this.state = state;
    this.allocator = allocator;
  }

  /** A class whose instances have no state but their attributes. */
  public static NativeClass<PyInstance> plain(String path, PyClass... bases) {
    return new NativeClass<>(path, PyInstance.class, PyInstance::new, bases);
  }

  public String path() {
    return path;
  }

  /** Makes the attributes that are not modelled unknown, where they would be missing. */
  public NativeClass<T> partial() {
    partial = true;
    return this;
  }

  public NativeClass<T> method(String name, Method<T> method) {
    return define(name, function(name, state, method));
  }

  /** Adds a computed attribute. An instance's own attribute of that name hides it. */
  public NativeClass<T> property(String name, Method<T> getter) {
    return define(
        name, new Descriptor(origin(), Descriptor.Kind.PROPERTY, function(name, state, getter)));
  }

  public NativeClass<T> classMethod(String name, Method<PyClass> method) {
    Value function = function(name, PyClass.class, method);
    return define(name, new Descriptor(origin(), Descriptor.Kind.CLASS_METHOD, function));
  }

  /** Adds a class attribute. */
  public NativeClass<T> define(String name, Value value) {
    attributes().put(name, value);
    return this;
  }

  boolean isPartial() {
    return partial;
  }

  Class<T> state() {
    return state;
  }

  T allocate(PyClass type, Call call) {
    return allocator.allocate(type, call);
  }

  private <S> NativeFunction function(String name, Class<S> receiver, Method<S> method) {
    return new NativeFunction(
        origin(),
        path + "." + name,
        call -> {
          Value self = call.value(0);
          if (self instanceof Unknown unknown) {
            return call.interpreter().call(unknown.attribute(call.origin(), name), call.shift());
          }
          if (!receiver.isInstance(self)) {
            throw call.error("TypeError", name + "() needs a " + name() + " as its receiver");
          }
          return method.call(receiver.cast(self), call.shift());
        },
        true);
  }
}
