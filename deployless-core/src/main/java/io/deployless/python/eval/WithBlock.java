package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Stmt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one {@code with} statement. A context manager that is unknown swallows no exception. */
final class WithBlock {
  private final Evaluator python;
  private final Stmt.With statement;
  private final Scope scope;

  WithBlock(Evaluator python, Stmt.With statement, Scope scope) {
    this.python = python;
    this.statement = statement;
    this.scope = scope;
  }

  Flow run() {
    return run(0).orThrow();
  }

  private Flow run(int index) {
    if (index == statement.items().size()) {
      return python.statements.run(statement.body(), scope);
    }
    Stmt.WithItem item = statement.items().get(index);
    Value resumed = python.statements.resumed(Value.class);
    Value manager = resumed != null ? resumed : enter(item);
    int mark = python.branches.mark();
    Exit exit = new Exit(manager);
    Flow flow = python.catchers.within(exit, () -> run(index + 1));
    if (flow == Flow.SUSPEND) {
      if (exit.risk != null) {
        python.timeline.drop(exit.risk);
      }
      return python.statements.saving(manager, flow);
    }
    python.stack.at(item.context());
    if (exit.method != null) {
      flow = python.branches.onEachPath(mark, flow, ending -> leave(manager, ending));
      return python.catchers.handleOthers(
          exit, List.of(), flow, raised -> leave(manager, Flow.raising(raised)));
    }
    // A model keeps its state in Java, for all paths at once, and so is left only once.
    List<Branches.Detour> raised = python.branches.take(mark, Flow.Kind.RAISE);
    Flow ending = flow;
    flow = python.branches.unbroken(true, () -> leave(manager, ending));
    return python.catchers.handleOthers(
        exit,
        raised,
        flow,
        exception ->
            exit.catches(exception.value().type(), true) ? Flow.NEXT : Flow.raising(exception));
  }

  private Value enter(Stmt.WithItem item) {
    Value manager = python.expressions.evaluate(item.context(), scope);
    python.stack.at(item.context());
    Value entered = python.calls.method(manager, "__enter__");
    if (item.target() != null) {
      python.assignments.assign(item.target(), entered, scope);
    }
    return manager;
  }

  private Flow leave(Value manager, Flow flow) {
    if (Choices.isBlank(manager)) {
      return flow;
    } else if (flow.exception == null) {
      python.calls.method(manager, "__exit__", PyNone.NONE, PyNone.NONE, PyNone.NONE);
      return flow;
    }
    PyInstance raised = flow.exception.value();
    Value result =
        python.calls.method(
            manager,
            "__exit__",
            raised.type().unknownBases().isEmpty() || raised.type().definition().isPresent()
                ? raised.type()
                : raised.type().unknownBases().get(0),
            raised,
            python.unknown("a traceback"));
    boolean suppressed = manager instanceof PyInstance instance && instance.suppresses(raised);
    Value swallows = suppressed ? PyBool.TRUE : python.conditions.truth(result);
    if (swallows instanceof Unknown unknown) {
      return python.branches.fork(unknown, () -> Flow.NEXT, () -> flow);
    }
    return swallows == PyBool.TRUE ? Flow.NEXT : flow;
  }

  /** What a context manager may swallow. */
  private final class Exit extends Catchers.Catcher {
    private final Value manager;

    /** The project's {@code __exit__}; null for a model's. */
    private final @Nullable PyFunction method;

    private boolean mayReturnTrue;

    Exit(Value manager) {
      this.manager = manager;
      this.method = Types.of(manager).lookup("__exit__") instanceof PyFunction own ? own : null;
      if (method != null) {
        method.definition().walk(this::visit);
      }
    }

    @Override
    boolean catches(PyClass type, boolean forGood) {
      return mayReturnTrue
          || (manager instanceof PyInstance instance
              && instance.suppresses(new PyInstance(type, python.origin())));
    }

    @Override
    boolean catchesUnknown() {
      return catches(Types.named("Exception"), true);
    }

    private boolean visit(Node node) {
      if (node instanceof Stmt.Return exit && exit.value() != null) {
        mayReturnTrue |=
            !(exit.value() instanceof Expr.None
                || (exit.value() instanceof Expr.Bool constant && !constant.value()));
      }
      return true;
    }
  }
}
