package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs {@code try} and {@code raise}. */
final class Handlers {
  private final Evaluator python;
  private final Deque<PythonException> handling = new ArrayDeque<>();

  /** The block of a {@code try} in which a generator has yielded. */
  private record Position(Part part, List<Stmt> block, @Nullable PythonException exception) {}

  private enum Part {
    BODY,
    AFTER_BODY,
    FINALLY
  }

  Handlers(Evaluator python) {
    this.python = python;
  }

  PythonException raise(Stmt.Raise raise, Scope scope) {
    Expr expression = raise.exception();
    if (expression == null) {
      return handling.isEmpty()
          ? python.error("RuntimeError", "No active exception to reraise")
          : handling.getFirst();
    }
    Value value = python.expressions.evaluate(expression, scope);
    Value cause = python.expressions.orNone(raise.cause(), scope);
    python.stack.at(raise);
    PythonException raised = python.exceptions.raising(value);
    if (cause != PyNone.NONE) {
      raised.value().attributes().put("__cause__", python.exceptions.raising(cause).value());
    }
    return raised;
  }

  Flow runTry(Stmt.Try statement, Scope scope) {
    Object resumed = python.statements.resumed(Object.class);
    if (resumed instanceof Flow pending) {
      return runFinally(statement, scope, pending).orThrow();
    }
    int mark = python.branches.mark();
    Flow flow =
        resumed instanceof Position at && at.part() == Part.AFTER_BODY
            ? runAfterBody(at.block(), at.exception(), scope)
            : runBody(statement, scope);
    if (flow == Flow.SUSPEND || statement.finalBody().isEmpty()) {
      return flow.orThrow();
    }
    return python
        .branches
        .onEachPath(mark, flow, ending -> runFinally(statement, scope, ending))
        .orThrow();
  }

  private Flow runBody(Stmt.Try statement, Scope scope) {
    int mark = python.branches.mark();
    Clauses clauses = new Clauses(statement, scope);
    Flow flow =
        python.catchers.within(clauses, () -> python.statements.run(statement.body(), scope));
    if (flow == Flow.SUSPEND) {
      if (clauses.risk != null) {
        python.timeline.drop(clauses.risk);
      }
      return python.statements.saving(new Position(Part.BODY, statement.body(), null), flow);
    }
    List<Branches.Detour> raised = python.branches.take(mark, Flow.Kind.RAISE);
    Flow ending = flow;
    Supplier<Flow> rest =
        () -> {
          if (ending.exception != null) {
            return handle(statement.handlers(), ending.exception, scope);
          }
          return ending == Flow.NEXT ? runAfterBody(statement.orElse(), null, scope) : ending;
        };
    flow =
        raised.isEmpty()
            ? python.branches.unbroken(clauses.risk != null, rest)
            : python.branches.under(raised.get(0).state().cause, rest);
    return python.catchers.handleOthers(
        clauses, raised, flow, exception -> handle(statement.handlers(), exception, scope));
  }

  private Flow handle(List<Stmt.Handler> handlers, PythonException raised, Scope scope) {
    if (handlers.isEmpty()) {
      return Flow.raising(raised);
    }
    Stmt.Handler handler = handlers.get(0);
    Expr type = handler.type();
    Value match =
        type == null
            ? PyBool.TRUE
            : python.exceptions.matches(
                raised.value().type(), python.expressions.evaluate(type, scope));
    List<Stmt.Handler> rest = handlers.subList(1, handlers.size());
    if (match instanceof Unknown unknown) {
      return python.branches.fork(
          unknown, () -> enter(handler, raised, scope), () -> handle(rest, raised, scope));
    }
    return match == PyBool.TRUE ? enter(handler, raised, scope) : handle(rest, raised, scope);
  }

  private Flow enter(Stmt.Handler handler, PythonException raised, Scope scope) {
    String name = handler.name();
    if (name != null) {
      scope.store(name, raised.value());
    }
    Flow flow = runAfterBody(handler.body(), raised, scope);
    if (name != null && flow != Flow.SUSPEND) {
      scope.remove(name);
    }
    return flow;
  }

  /** Runs a handler's block, or the {@code else} block. */
  private Flow runAfterBody(List<Stmt> block, @Nullable PythonException raised, Scope scope) {
    if (raised != null) {
      handling.push(raised);
    }
    try {
      Flow flow = Flow.capture(() -> python.statements.run(block, scope));
      return python.statements.saving(new Position(Part.AFTER_BODY, block, raised), flow);
    } finally {
      if (raised != null) {
        handling.pop();
      }
    }
  }

  private Flow runFinally(Stmt.Try statement, Scope scope, Flow pending) {
    Flow flow = Flow.capture(() -> python.statements.run(statement.finalBody(), scope));
    return flow == Flow.NEXT ? pending : python.statements.saving(pending, flow);
  }

  /** The {@code except} clauses of a running {@code try}, whose classes are looked up early. */
  private final class Clauses extends Catchers.Catcher {
    private final List<Stmt.Handler> handlers;
    private final List<Value> types = new ArrayList<>();

    Clauses(Stmt.Try statement, Scope scope) {
      handlers = statement.handlers();
      for (Stmt.Handler handler : handlers) {
        types.add(peek(handler.type(), scope));
      }
    }

    @Override
    boolean catches(PyClass type, boolean forGood) {
      for (int i = 0; i < handlers.size(); i++) {
        Value match = python.exceptions.matches(type, types.get(i));
        if (match != PyBool.FALSE && !(forGood && raisesAgain(handlers.get(i)))) {
          return true;
        } else if (match == PyBool.TRUE) {
          return false;
        }
      }
      return false;
    }

    @Override
    boolean catchesUnknown() {
      for (int i = 0; i < handlers.size(); i++) {
        boolean onlyImports =
            types.get(i) instanceof PyClass type && type.isSubclassOf(Types.named("ImportError"));
        if (!onlyImports && !raisesAgain(handlers.get(i))) {
          return true;
        }
      }
      return false;
    }

    private boolean raisesAgain(Stmt.Handler handler) {
      return handler.body().size() == 1
          && handler.body().get(0) instanceof Stmt.Raise raise
          && raise.exception() == null;
    }

    /** The value of a clause's expression, found without running any code. */
    private Value peek(@Nullable Expr type, Scope scope) {
      Value found = null;
      if (type == null) {
        found = Types.BASE_EXCEPTION;
      } else if (type instanceof Expr.TupleDisplay tuple) {
        found = new PyTuple(tuple.elements().stream().map(each -> peek(each, scope)).toList());
      } else if (type instanceof Expr.Name name) {
        found = scope.lookup(name.id());
        found = found != null ? found : Types.builtin(name.id());
      } else if (type instanceof Expr.Attribute attribute) {
        Value owner = peek(attribute.value(), scope);
        if (owner instanceof Unknown unknown) {
          found = unknown.attribute(python.origin(), attribute.name());
        } else if (owner instanceof PyObject object) {
          found = object.own(attribute.name());
        }
      }
      return found != null ? found : python.unknown("a class of exception");
    }
  }
}
