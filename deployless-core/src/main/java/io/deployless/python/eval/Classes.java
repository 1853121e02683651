package io.deployless.python.eval;

import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Defines classes, and relates values to them. */
final class Classes {
  /** The entry of a class body's namespace through which its new class finds its definition. */
  private static final PyStr CELL = new PyStr("__classcell__");

  private final Evaluator python;

  private static final class Cell extends PyObject {
    final Stmt.ClassDef statement;
    final Scope scope;

    Cell(Origin origin, Stmt.ClassDef statement, Scope scope) {
      super(origin);
      this.statement = statement;
      this.scope = scope;
    }

    @Override
    public String typeName() {
      return "cell";
    }
  }

  Classes(Evaluator python) {
    this.python = python;
  }

  void define(Stmt.ClassDef statement, Scope scope) {
    List<Value> decorators = python.functions.decorators(statement.decorators(), scope);
    Scope outer = python.functions.withTypeParameters(statement.typeParameters(), scope);
    Call header =
        python.callSites.arguments(
            statement, statement.bases(), statement.keywords(), outer, Call.Use.VALUE);
    PyDict namespace = runBody(statement, outer);
    List<Value> bases = header.positionalValues();
    header.spread().ifPresent(bases::add);
    Map<String, Argument> keywords = new LinkedHashMap<>(header.keywords());
    Argument given = keywords.remove("metaclass");
    Value metaclass = given == null ? Types.TYPE : given.value();
    if (metaclass instanceof PyClass type) {
      metaclass = mostDerived(type, bases);
    }
    Unknown opaque = python.attributes.doubtAbout(metaclass);
    if (opaque != null) {
      bases.add(opaque);
    }
    List<Argument> parts = new ArrayList<>();
    for (Value part : List.of(new PyStr(statement.name()), new PyTuple(bases), namespace)) {
      parts.add(new Argument(part, header.span()));
    }
    Call call = header.with(parts, keywords);
    Value made =
        opaque != null || (metaclass instanceof PyClass type && type.definition().isEmpty())
            ? create(metaclass instanceof PyClass type ? type : Types.TYPE, call)
            : python.calls.call(metaclass, call);
    scope.store(
        statement.name(),
        python.functions.decorate(made, statement.decorators(), decorators, statement));
  }

  /** Does {@code type.__new__(metaclass, name, bases, namespace, **keywords)}. */
  Value create(PyClass metaclass, Call call) {
    String name = call.value(0).text().orElse(null);
    if (name == null
        || !(call.value(1) instanceof PyTuple bases)
        || !(call.value(2).plain() instanceof PyDict namespace)) {
      return python.calls.opaque(Unknown.library(call.origin(), "builtins.type"), call);
    }
    List<PyClass> known = new ArrayList<>();
    for (Value base : bases.items()) {
      if (base instanceof PyClass type) {
        known.add(type);
        python.limits.spend((long) type.mro().size() * type.mro().size() / 8);
      }
    }
    python.limits.spend(4L * Limits.OBJECT_STEPS + 3L * namespace.size());
    Value holder = namespace.get("__module__");
    String module = holder == null ? python.stack.codeModule() : holder.text().orElse("");
    PyClass type =
        new PyClass(python.origin(), module, name, known.isEmpty() ? List.of(Types.OBJECT) : known);
    PyClass meta = mostDerived(metaclass, bases.items());
    type.setMetaclass(meta == Types.TYPE ? null : meta);
    for (Value base : bases.items()) {
      if (!(base instanceof PyClass)) {
        type.addUnknownBase(
            base instanceof Unknown unknown ? unknown : python.unknown("a base class"));
      }
    }
    fill(type, namespace);
    if (!type.unknownBases().isEmpty()) {
      python.observer.subclassedUnknown(type, python.here());
    }
    announce(type, call);
    return type;
  }

  Value isInstance(Value value, Value classes) {
    if (value instanceof Unknown unknown) {
      if (Choices.isChoice(unknown)) {
        return python.branches.forEach(unknown, option -> isInstance(option, classes));
      }
      return unknown.prefix().isPresent() ? isSubclass(Types.STR, classes) : python.derive(unknown);
    }
    Value own =
        classes instanceof PyTuple
            ? null
            : python.calls.special(classes, "__instancecheck__", value);
    if (own != null) {
      return python.truth(own);
    } else if (classes instanceof PyTuple tuple) {
      return any(tuple.items(), each -> isInstance(value, each));
    }
    return isSubclass(Types.of(value), classes);
  }

  Value isSubclass(Value value, Value classes) {
    if (value instanceof Unknown unknown) {
      return python.derive(unknown);
    }
    if (!(value instanceof PyClass type)) {
      throw python.error("TypeError", "issubclass() arg 1 must be a class");
    }
    if (classes instanceof PyTuple tuple) {
      return any(tuple.items(), each -> isSubclass(type, each));
    } else if (classes instanceof PyClass other) {
      List<Unknown> hidden = type.unknownBases();
      if (type.isSubclassOf(other) || hidden.isEmpty() || other.definition().isPresent()) {
        return PyBool.of(type.isSubclassOf(other));
      }
      return python.derive(hidden.get(0));
    } else if (classes instanceof Unknown unknown) {
      if (unknown.path().equals(Operators.UNION)) {
        return any(
            unknown.arguments(),
            each -> isSubclass(type, each == PyNone.NONE ? Types.of(each) : each));
      }
      boolean inherited =
          type.unknownBases().stream()
              .anyMatch(
                  base ->
                      base == unknown || (isPlainPath(base) && base.path().equals(unknown.path())));
      return inherited ? PyBool.TRUE : python.derive(unknown);
    } else if (classes instanceof PyInstance || classes instanceof NativeFunction) {
      return python.unknown("a test against a class that is not modelled");
    }
    throw python.error("TypeError", "arg 2 must be a type, a tuple of types, or a union");
  }

  private static boolean isPlainPath(Unknown unknown) {
    return !unknown.path().isEmpty()
        && !unknown.path().contains("(")
        && !unknown.path().contains("[");
  }

  private static Value any(List<Value> options, Function<Value, Value> test) {
    Value result = PyBool.FALSE;
    for (int i = 0; i < options.size() && result != PyBool.TRUE; i++) {
      Value match = test.apply(options.get(i));
      result = match == PyBool.FALSE ? result : match;
    }
    return result;
  }

  private PyDict runBody(Stmt.ClassDef statement, Scope outer) {
    String qualified = outer.qualifier + statement.name();
    PyDict namespace = new PyDict(python.origin());
    Scope scope = new Scope(Scope.Kind.CLASS, namespace, outer, qualified + ".");
    scope.manglesFor(statement.name());
    namespace.put("__module__", new PyStr(outer.module.name()));
    namespace.put("__qualname__", new PyStr(qualified));
    Value documentation = SpecialAttributes.documentation(statement.body());
    if (documentation != PyNone.NONE) {
      namespace.put("__doc__", documentation);
    }
    CallStack.Frame frame = python.stack.push(qualified, outer.module);
    try {
      python.statements.run(statement.body(), scope);
    } finally {
      python.stack.pop(frame);
    }
    namespace.put(CELL, new Cell(python.origin(), statement, scope));
    return namespace;
  }

  private void fill(PyClass type, PyDict namespace) {
    for (PyDict.Entry entry : namespace.entries()) {
      String key = entry.key().text().orElse("");
      Value value = entry.value();
      if (value instanceof Cell cell) {
        type.definedBy(cell.statement, cell.scope.module);
        cell.scope.definedClass = type;
      } else if (key.equals("__qualname__")) {
        type.setQualifiedName(value.text().orElse(type.name()));
      } else {
        type.attributes()
            .restore(
                entry.key(),
                new PyDict.Entry(entry.key(), implicit(key, value), entry.condition()));
      }
    }
    namespace.hiddenKeys().ifPresent(type::decorateWith);
  }

  /** Wraps the methods that are static or class methods without being declared so. */
  private Value implicit(String name, Value value) {
    if (value instanceof PyFunction && name.equals("__new__")) {
      return new Descriptor(python.origin(), Descriptor.Kind.STATIC_METHOD, value);
    } else if (value instanceof PyFunction
        && (name.equals("__init_subclass__") || name.equals("__class_getitem__"))) {
      return new Descriptor(python.origin(), Descriptor.Kind.CLASS_METHOD, value);
    }
    return value;
  }

  /** Calls {@code __set_name__} and {@code __init_subclass__}. */
  private void announce(PyClass type, Call call) {
    for (PyDict.Entry entry : type.attributes().entries()) {
      if (entry.value() instanceof PyInstance member) {
        python.calls.special(member, "__set_name__", type, entry.key());
      }
    }
    for (PyClass ancestor : type.mro().subList(1, type.mro().size())) {
      Value hook = ancestor.own("__init_subclass__");
      if (hook != null) {
        python.calls.call(
            python.attributes.bind(hook, null, type), call.with(List.of(), call.keywords()));
        return;
      }
    }
  }

  private static PyClass mostDerived(PyClass metaclass, List<Value> bases) {
    PyClass winner = metaclass;
    for (Value base : bases) {
      if (base instanceof PyClass type && type.metaclass() != null) {
        PyClass other = Types.of(type);
        winner = winner == Types.TYPE || other.isSubclassOf(winner) ? other : winner;
      }
    }
    return winner;
  }
}
