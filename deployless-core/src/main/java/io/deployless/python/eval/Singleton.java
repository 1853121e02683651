package io.deployless.python.eval;

/** {@code ...} or {@code NotImplemented}. */
public final class Singleton extends PyObject {
  public static final Singleton ELLIPSIS = new Singleton("Ellipsis", "ellipsis");
  public static final Singleton NOT_IMPLEMENTED =
      new Singleton("NotImplemented", "NotImplementedType");

  private final String name;
  private final String typeName;

  private Singleton(String name, String typeName) {
    super(Origin.BUILT_IN);
    this.name = name;
    this.typeName = typeName;
  }

  @Override
  public String typeName() {
    return typeName;
  }

  @Override
  public String toString() {
    return name;
  }
}
