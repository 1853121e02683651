package io.deployless.python.eval;

/** A function written in Java. */
public final class NativeFunction extends PyObject {
  private final String path;
  private final Body body;
  private final boolean isMethod;

  /** What a native function does. It may throw what {@link Call#error} returns. */
  @FunctionalInterface
  public interface Body {
    Value call(Call call);
  }

  /**
   * Makes a function.
   *
   * @param path its dotted name, whose last part is its {@code __name__}
   */
  public NativeFunction(String path, Body body) {
    this(Origin.BUILT_IN, path, body, false);
  }

  /**
   * Makes a function at run time.
   *
   * @param isMethod whether, found on a class, it takes the instance as its first argument
   */
  public NativeFunction(Origin origin, String path, Body body, boolean isMethod) {
    super(origin);
    this.path = path;
    this.body = body;
    this.isMethod = isMethod;
  }

  public String path() {
    return path;
  }

  public String name() {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  Body body() {
    return body;
  }

  boolean isMethod() {
    return isMethod;
  }

  @Override
  public String typeName() {
    return "builtin_function_or_method";
  }

  @Override
  public String toString() {
    return "<function " + path + ">";
  }
}
