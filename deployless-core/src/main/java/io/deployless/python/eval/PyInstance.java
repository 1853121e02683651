package io.deployless.python.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of a class. A model extends this to keep state in Java; see {@link NativeClass}. */
public class PyInstance extends PyObject {
  private PyClass type;
  private @Nullable Value content;

  public PyInstance(PyClass type, Call call) {
    this(type, call.origin());
  }

  public PyInstance(PyClass type, Origin origin) {
    super(origin);
    this.type = type;
  }

  public final PyClass type() {
    return type;
  }

  final void setType(PyClass changed) {
    type = changed;
  }

  @Override
  public final Value plain() {
    return content == null ? this : content;
  }

  /** Sets the built-in value that an instance of a subclass of dict, str and so on holds. */
  public final void setContent(Value value) {
    content = value;
  }

  /**
   * Is told that this object was given to code that cannot be read, directly or in a container.
   *
   * @param callee has the library's dotted {@link Unknown#path()}
   */
  public void passedTo(Unknown callee, Call call) {}

  /** Is told after the project has stored one of this object's attributes. */
  public void attributeStored(String name, Value value, Call at) {}

  /** Whether, as a context manager, it swallows this exception. */
  public boolean suppresses(PyInstance exception) {
    return false;
  }

  /** The values that Java state refers to, such as the function behind a callable object. */
  public List<Value> wrapped() {
    return List.of();
  }

  /** An object that is equal for instances that are the same key of a dict. */
  public Object hashKey() {
    return this;
  }

  @Override
  public final String typeName() {
    return type.name();
  }
}
