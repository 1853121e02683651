package io.deployless.python.eval;

import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A class. What its body defined is in its {@link #attributes()}. */
public class PyClass extends PyObject {
  private final String name;
  private final String moduleName;
  private final List<PyClass> bases;
  private final List<PyClass> mro;
  private final List<Unknown> unknownBases = new ArrayList<>();
  private final List<PyClass> subclasses = new ArrayList<>();
  private Stmt.@Nullable ClassDef definition;
  private @Nullable PyModule module;
  private @Nullable PyClass metaclass;
  private @Nullable String qualifiedName;
  private @Nullable Unknown decorator;

  @SuppressWarnings("ConstructorLeaksThis")
  PyClass(Origin origin, String moduleName, String name, List<PyClass> bases) {
    super(origin);
    this.name = name;
    this.moduleName = moduleName;
    this.bases = List.copyOf(bases);
    this.mro = linearize(this, bases);
    for (PyClass base : bases) {
      if (base.origin().changes() != null) {
        base.subclasses.add(this);
      }
    }
  }

  public final String name() {
    return name;
  }

  /** Its {@code __module__}. */
  public final String moduleName() {
    return moduleName;
  }

  /** Its {@code class} statement, if the project has one. */
  public final Optional<Stmt.ClassDef> definition() {
    return Optional.ofNullable(definition);
  }

  /** The module that holds its definition. */
  public final Optional<PyModule> module() {
    return Optional.ofNullable(module);
  }

  /** Its known bases. */
  public final List<PyClass> bases() {
    return bases;
  }

  /** This class and its known ancestors, in method resolution order. */
  public final List<PyClass> mro() {
    return mro;
  }

  /** The bases that cannot be read, its ancestors' included. */
  public final List<Unknown> unknownBases() {
    List<Unknown> all = new ArrayList<>();
    for (PyClass type : mro) {
      all.addAll(type.unknownBases);
    }
    return all;
  }

  public final boolean isSubclassOf(PyClass other) {
    return mro.contains(other);
  }

  /** An attribute that it defines or inherits, without applying descriptors. */
  public final @Nullable Value lookup(String attribute) {
    for (PyClass type : mro) {
      Value found = type.own(attribute);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  final void definedBy(Stmt.ClassDef statement, PyModule holder) {
    definition = statement;
    module = holder;
  }

  final void addUnknownBase(Unknown base) {
    unknownBases.add(base);
  }

  /** Notes that code which cannot be read may have added to this class. */
  final void decorateWith(Unknown result) {
    decorator = result;
  }

  /** The first unknown base or decorator of this class or of an ancestor. */
  final @Nullable Unknown opaquePart() {
    for (PyClass type : mro) {
      Unknown part = type.unknownBases.isEmpty() ? type.decorator : type.unknownBases.get(0);
      part = part != null ? part : type.hiddenAttributes();
      if (part != null) {
        return part;
      }
    }
    return null;
  }

  final String qualifiedName() {
    return qualifiedName == null ? name : qualifiedName;
  }

  final void setQualifiedName(String qualified) {
    qualifiedName = qualified;
  }

  final List<PyClass> subclasses() {
    return subclasses;
  }

  final @Nullable PyClass metaclass() {
    return metaclass;
  }

  /** Gives it a metaclass, which the classes that are then derived from it inherit. */
  public final void setMetaclass(@Nullable PyClass type) {
    metaclass = type;
  }

  /** C3. Where no order is consistent, as may be so for a model's bases, the first head wins. */
  private static List<PyClass> linearize(PyClass type, List<PyClass> bases) {
    if (bases.size() == 1) {
      List<PyClass> line = new ArrayList<>(bases.get(0).mro);
      line.add(0, type);
      return List.copyOf(line);
    }
    List<List<PyClass>> pending = new ArrayList<>();
    bases.forEach(base -> pending.add(new ArrayList<>(base.mro)));
    pending.add(new ArrayList<>(bases));
    List<PyClass> order = new ArrayList<>(List.of(type));
    pending.removeIf(List::isEmpty);
    while (!pending.isEmpty()) {
      PyClass next = nextInOrder(pending);
      order.add(next);
      pending.forEach(line -> line.remove(next));
      pending.removeIf(List::isEmpty);
    }
    return List.copyOf(order);
  }

  private static PyClass nextInOrder(List<List<PyClass>> pending) {
    for (List<PyClass> candidate : pending) {
      boolean free = true;
      for (List<PyClass> line : pending) {
        free &= line.indexOf(candidate.get(0)) <= 0;
      }
      if (free) {
        return candidate.get(0);
      }
    }
    return pending.get(0).get(0);
  }

  @Override
  public final String typeName() {
    return "type";
  }

  @Override
  public final String toString() {
    return "<class '" + (moduleName.equals("builtins") ? "" : moduleName + ".") + name + "'>";
  }
}
