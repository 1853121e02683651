package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Parameter;
import io.deployless.python.syntax.Stmt;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A function or lambda of the project. A decorator that cannot be read gives a second function,
 * with the same definition, that stands for the first.
 */
public final class PyFunction extends PyObject {
  private final Node definition;
  private final Span span;
  private final Scope scope;
  private final Map<String, Value> defaults;
  private @Nullable Unknown decorated;

  PyFunction(Origin origin, Node definition, Span span, Scope scope, Map<String, Value> defaults) {
    super(origin);
    this.definition = definition;
    this.span = span;
    this.scope = scope;
    this.defaults = defaults;
  }

  /** A {@link Stmt.FunctionDef} or an {@link Expr.Lambda}. */
  public Node definition() {
    return definition;
  }

  public Span span() {
    return span;
  }

  /** The module that holds its definition. */
  public PyModule module() {
    return scope.module;
  }

  /** Its {@code __name__}, which {@code functools.wraps} may have changed. */
  public String name() {
    Value assigned = own("__name__");
    return assigned == null ? definedName() : assigned.text().orElse(definedName());
  }

  /** The name after {@code def}. */
  public String definedName() {
    return definition instanceof Stmt.FunctionDef def ? def.name() : "<lambda>";
  }

  /** The qualified name of its definition, such as {@code create_app.<locals>.index}. */
  public String qualifiedName() {
    return scope.qualifier + definedName();
  }

  public List<Parameter> parameters() {
    return definition instanceof Stmt.FunctionDef def
        ? def.parameters()
        : ((Expr.Lambda) definition).parameters();
  }

  /** The values of its parameters' defaults. */
  public Map<String, Value> defaults() {
    return Collections.unmodifiableMap(defaults);
  }

  /** What a name that is not local means in its body now: a closure's variable or a global. */
  public Optional<Value> lookup(String name) {
    return Optional.ofNullable(enclosing().lookup(name));
  }

  /** The variables of enclosing functions that its body names, with their present values. */
  public Map<String, Value> closure() {
    Map<String, Value> captured = new LinkedHashMap<>();
    Scope outer = enclosing();
    if (outer.kind != Scope.Kind.MODULE) {
      definition.walk(
          node -> {
            if (node instanceof Expr.Name name) {
              Scope holder = outer.holder(name.id());
              Value value = outer.lookup(name.id());
              if (holder != null && value != null && holder.kind != Scope.Kind.MODULE) {
                captured.put(name.id(), value);
              }
            }
            return true;
          });
      parameters().forEach(parameter -> captured.remove(parameter.name()));
    }
    return captured;
  }

  /** The result of the unreadable decorator that this function stands in for, if it does. */
  public Optional<Unknown> decoratorResult() {
    return Optional.ofNullable(decorated);
  }

  PyFunction standIn(Origin origin, Unknown result) {
    PyFunction copy = new PyFunction(origin, definition, span, scope, defaults);
    copy.decorated = result;
    attributes().entries().forEach(entry -> copy.attributes().restore(entry.key(), entry));
    copy.attributes().put("__wrapped__", this);
    return copy;
  }

  Scope scope() {
    return scope;
  }

  private Scope enclosing() {
    Scope outer = scope;
    while (outer.kind == Scope.Kind.CLASS && outer.parent != null) {
      outer = outer.parent;
    }
    return outer;
  }

  @Override
  public String typeName() {
    return "function";
  }

  @Override
  public String toString() {
    return "<function " + qualifiedName() + ">";
  }
}
