package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Parameter;
import io.deployless.python.syntax.Stmt;
import io.deployless.python.syntax.TypeParameter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Defines, decorates and runs the project's functions. */
final class Functions {
  private final Evaluator python;
  private final IdentityHashMap<Node, Set<String>> locals = new IdentityHashMap<>();

  Functions(Evaluator python) {
    this.python = python;
  }

  void define(Stmt.FunctionDef definition, Scope scope) {
    List<Value> decorators = decorators(definition.decorators(), scope);
    Scope outer = withTypeParameters(definition.typeParameters(), scope);
    Value function = create(definition, definition.parameters(), outer);
    scope.store(
        definition.name(), decorate(function, definition.decorators(), decorators, definition));
  }

  PyFunction create(Node definition, List<Parameter> parameters, Scope scope) {
    Map<String, Value> defaults = Map.of();
    for (Parameter parameter : parameters) {
      if (parameter.defaultValue() != null) {
        defaults = defaults.isEmpty() ? new LinkedHashMap<>() : defaults;
        defaults.put(
            parameter.name(), python.expressions.evaluate(parameter.defaultValue(), scope));
      }
    }
    python.stack.at(definition);
    Origin origin = python.origin();
    return new PyFunction(origin, definition, origin.span(), scope, defaults);
  }

  /** The scope in which a generic definition's type parameters are bound. */
  Scope withTypeParameters(List<TypeParameter> parameters, Scope scope) {
    if (parameters.isEmpty()) {
      return scope;
    }
    Scope inner =
        new Scope(Scope.Kind.FUNCTION, new PyDict(python.origin()), scope, scope.qualifier);
    for (TypeParameter parameter : parameters) {
      inner.store(parameter.name(), Unknown.library(python.origin(), "typing.TypeVar()"));
    }
    return inner;
  }

  List<Value> decorators(List<Expr> expressions, Scope scope) {
    List<Value> decorators = new ArrayList<>(expressions.size());
    for (Expr expression : expressions) {
      decorators.add(python.expressions.evaluate(expression, scope));
    }
    return decorators;
  }

  /** Applies decorators. One that cannot be read is taken to keep what it decorates usable. */
  Value decorate(Value definedValue, List<Expr> written, List<Value> decorators, Node definition) {
    Value value = definedValue;
    for (int i = decorators.size() - 1; i >= 0; i--) {
      python.stack.at(written.get(i));
      List<Argument> argument = List.of(new Argument(value, python.stack.span(definition)));
      Call call = new Call(python.site(Call.Use.DECORATOR), argument, Map.of(), null);
      Value result = python.calls.call(decorators.get(i), call);
      Unknown opaque = opaquePart(result, value);
      if (opaque != null && value instanceof PyFunction function) {
        value = function.standIn(call.origin(), opaque);
      } else if (opaque != null && value instanceof PyClass type && type.definition().isPresent()) {
        type.decorateWith(opaque);
      } else {
        value = result;
      }
    }
    return value;
  }

  Value invoke(PyFunction function, Call call) {
    Unknown decorated = function.decoratorResult().orElse(null);
    if (decorated == null) {
      return run(function, call);
    }
    // The decorator may supply arguments, handle errors, and change or replace the result.
    Value result =
        python
            .catchers
            .attempt(Types.BASE_EXCEPTION, () -> run(function, call))
            .orElse(PyNone.NONE);
    return result instanceof PyInstance || result instanceof PyFunction || result instanceof PyClass
        ? result
        : decorated.result(call.origin(), call.values());
  }

  /** Runs a body to its end, on all of its paths. */
  Flow runBody(List<Stmt> body, Scope scope) {
    int mark = python.branches.mark();
    Flow flow;
    try {
      flow = python.statements.run(body, scope);
    } catch (PythonException raised) {
      flow = Flow.raising(raised);
    }
    flow = flow == Flow.NEXT ? Flow.of(Flow.Kind.RETURN, PyNone.NONE) : flow;
    return python.branches.rejoin(mark, Flow.Kind.RETURN, flow).orThrow();
  }

  Value annotation(PyFunction function, Expr annotation) {
    CallStack.Frame frame = python.stack.push(function.qualifiedName(), function.module());
    try {
      frame.node = annotation;
      return python.expressions.annotation(annotation, function.scope());
    } finally {
      python.stack.pop(frame);
    }
  }

  /** The unknown that a decorator gave in place of its argument, if it gave nothing else. */
  private static @Nullable Unknown opaquePart(Value result, Value argument) {
    Unknown opaque = null;
    for (Value option : Choices.of(result)) {
      if (option instanceof Unknown unknown) {
        opaque = unknown;
      } else if (option != argument) {
        return null;
      }
    }
    return opaque;
  }

  private Value run(PyFunction function, Call call) {
    python.limits.spend(Limits.OBJECT_STEPS);
    Scope scope =
        new Scope(
            Scope.Kind.FUNCTION,
            new PyDict(python.origin()),
            function.scope(),
            function.qualifiedName() + ".<locals>.");
    if (function.definition() instanceof Stmt.FunctionDef def) {
      if (!locals.containsKey(def)) {
        locals.put(def, BoundNames.of(def.body()));
      }
      scope.locals = Objects.requireNonNull(locals.get(def));
    }
    new ArgumentBinding(python, function, call).bindInto(scope);
    if (function.definition() instanceof Stmt.FunctionDef def && def.isAsync()) {
      return python.calls.opaque(
          python.unknown("the result of the async function " + def.name()), call);
    }
    Unknown undecided = isAbstract(function) ? unknownBase(call) : undecidedRecursion(function);
    if (undecided != null) {
      return python.derive(undecided);
    } else if (function.definition() instanceof Stmt.FunctionDef def && def.isGenerator()) {
      return new Generator(python, function, def.body(), scope);
    }
    CallStack.Frame frame = python.stack.push(function.qualifiedName(), function.module());
    frame.node = function.definition();
    frame.definition = function.definition();
    frame.openConditions = python.branches.depth();
    try {
      return function.definition() instanceof Stmt.FunctionDef def
          ? runBody(def.body(), scope).value
          : python.expressions.evaluate(((Expr.Lambda) function.definition()).body(), scope);
    } finally {
      python.stack.pop(frame);
    }
  }

  /** Whether a function does nothing but raise {@code NotImplementedError}. */
  private static boolean isAbstract(PyFunction function) {
    return function.definition() instanceof Stmt.FunctionDef def
        && def.body().size() <= 2
        && def.body().get(def.body().size() - 1) instanceof Stmt.Raise raise
        && (def.body().size() == 1
            || (def.body().get(0) instanceof Stmt.Expression first
                && !(first.value() instanceof Expr.Call)))
        && (raise.exception() instanceof Expr.Call made ? made.function() : raise.exception())
            instanceof Expr.Name name
        && name.id().equals("NotImplementedError");
  }

  /** A base of the receiver that cannot be read, and that may have the method's real body. */
  private static @Nullable Unknown unknownBase(Call call) {
    return call.count() > 0 && call.value(0) instanceof PyInstance receiver
        ? receiver.type().unknownBases().stream().findFirst().orElse(null)
        : null;
  }

  /** The unknown that keeps a recursion going, once the function has been followed twice. */
  private @Nullable Unknown undecidedRecursion(PyFunction function) {
    int open = python.branches.depth();
    int undecided = 0;
    for (CallStack.Frame frame = python.stack.top();
        frame != null && open > 0;
        frame = frame.caller) {
      if (frame.definition == function.definition() && frame.openConditions < open) {
        open = frame.openConditions;
        undecided++;
      }
    }
    return undecided >= 2 ? python.branches.condition() : null;
  }
}
