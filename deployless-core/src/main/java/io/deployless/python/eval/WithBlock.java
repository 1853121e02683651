package io.deployless.python.eval;

import io.deployless.python.syntax.Stmt;
import java.util.List;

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
    List<Branches.Detour> raised = python.branches.take(mark, Flow.Kind.RAISE);
    python.stack.at(item.context());
    Flow ending = flow;
    flow = python.branches.unbroken(true, () -> leave(manager, ending));
    return python.catchers.handleOthers(
        exit,
        raised,
        flow,
        exception ->
            exit.catches(exception.value().type(), true) || isFromUnknown(exception, exit)
                ? Flow.NEXT
                : Flow.raising(exception));
  }

  private static boolean isFromUnknown(PythonException exception, Exit exit) {
    return exit.catchesUnknown() && !exception.value().type().unknownBases().isEmpty();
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
            manager, "__exit__", raised.type(), raised, python.unknown("a traceback"));
    boolean suppressed = manager instanceof PyInstance instance && instance.suppresses(raised);
    Value swallows = suppressed ? PyBool.TRUE : python.conditions.truth(result);
    if (swallows instanceof Unknown unknown) {
      return python.branches.fork(unknown, () -> Flow.NEXT, () -> flow);
    }
    return swallows == PyBool.TRUE ? Flow.NEXT : flow;
  }

  /** What a context manager is known beforehand to swallow. */
  private final class Exit extends Catchers.Catcher {
    private final Value manager;

    Exit(Value manager) {
      this.manager = manager;
    }

    @Override
    boolean catches(PyClass type, boolean forGood) {
      return manager instanceof PyInstance instance
          && instance.suppresses(new PyInstance(type, python.origin()));
    }

    @Override
    boolean catchesUnknown() {
      return catches(Types.named("Exception"), true);
    }
  }
}
