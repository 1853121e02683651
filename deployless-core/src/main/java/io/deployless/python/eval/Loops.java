package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Stmt;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs loops. Known turns are run one by one. For an unknown number of turns the body is run with
 * all that it changes unknown, so that what it does is seen and nothing false is kept.
 */
final class Loops {
  /** How often such a body is run again because it changed something that was still known. */
  private static final int MAX_ROUNDS = 4;

  /** The position of a generator that yielded in the {@code else} block. */
  private static final Object IN_ELSE = new Object();

  private final Evaluator python;

  Loops(Evaluator python) {
    this.python = python;
  }

  Flow runFor(Stmt.For loop, Scope scope) {
    Object resumed = python.statements.resumed(Object.class);
    int mark = python.branches.mark();
    if (resumed == IN_ELSE) {
      return finish(Flow.NEXT, loop.orElse(), scope, mark);
    }
    PyIterator elements =
        resumed != null
            ? (PyIterator) resumed
            : python.iteration.forLoop(python.expressions.evaluate(loop.iterable(), scope));
    Flow flow;
    try {
      flow = resumed == null ? Flow.NEXT : turn(loop.body(), scope);
      flow = turns(loop, elements, flow, scope);
    } catch (PythonException raised) {
      flow = Flow.raising(raised);
    }
    return flow == Flow.SUSPEND
        ? python.statements.saving(elements, flow)
        : finish(flow, loop.orElse(), scope, mark);
  }

  Flow runWhile(Stmt.While loop, Scope scope) {
    Object resumed = python.statements.resumed(Object.class);
    int mark = python.branches.mark();
    if (resumed == IN_ELSE) {
      return finish(Flow.NEXT, loop.orElse(), scope, mark);
    }
    Flow flow =
        Flow.capture(
            () -> turns(loop, resumed == null ? Flow.NEXT : turn(loop.body(), scope), scope, mark));
    return flow == Flow.SUSPEND
        ? python.statements.saving(loop, flow)
        : finish(flow, loop.orElse(), scope, mark);
  }

  private Flow turns(Stmt.For loop, PyIterator elements, Flow first, Scope scope) {
    Flow flow = first;
    for (int count = 0; flow == Flow.NEXT; count++) {
      python.stack.at(loop.iterable());
      Value element = elements.next();
      if (element == null || count == Limits.MAX_ITERATIONS) {
        Unknown more = element == null ? elements.hiddenItems() : tooMany();
        return more == null
            ? flow
            : unknownTurns(
                loop, more, scope, () -> turn(loop, python.iteration.elementOf(more), scope));
      }
      Unknown condition = elements.condition();
      flow =
          condition == null
              ? turn(loop, element, scope)
              : python.branches.maybe(condition, () -> turn(loop, element, scope));
    }
    return flow;
  }

  private Flow turns(Stmt.While loop, Flow first, Scope scope, int mark) {
    Flow flow = first;
    for (int count = 0; flow == Flow.NEXT; count++) {
      Value test = python.conditions.test(loop.test(), scope);
      if (test == PyBool.FALSE) {
        return flow;
      }
      Unknown more = test instanceof Unknown unknown ? unknown : null;
      if (more == null && python.branches.mark() > mark) {
        more = python.branches.condition();
      } else if (more == null && count == Limits.MAX_ITERATIONS) {
        more = tooMany();
      }
      if (more != null) {
        flow = unknownTurns(loop, more, scope, () -> testAndTurn(loop, scope));
        boolean endless = loop.test() instanceof Expr.Bool && python.branches.mark() > mark;
        return endless && flow == Flow.NEXT ? leaveByDetour(mark) : flow;
      }
      flow = turn(loop.body(), scope);
    }
    return flow;
  }

  /** {@code while True} ends only on one of the paths that have left it. */
  private Flow leaveByDetour(int mark) {
    List<Branches.Detour> exits = python.branches.take(mark, null);
    python.timeline.switchTo(exits.get(0).state());
    Flow flow = exits.get(0).flow();
    for (Branches.Detour exit : exits.subList(1, exits.size())) {
      flow = python.branches.join(exit.flow(), exit.state(), flow);
    }
    return flow;
  }

  private Flow testAndTurn(Stmt.While loop, Scope scope) {
    python.conditions.test(loop.test(), scope);
    return turn(loop.body(), scope);
  }

  private Flow turn(Stmt.For loop, Value element, Scope scope) {
    python.assignments.assign(loop.target(), element, scope);
    return turn(loop.body(), scope);
  }

  private Flow turn(List<Stmt> body, Scope scope) {
    int mark = python.branches.mark();
    Flow flow;
    try {
      flow = python.statements.run(body, scope);
    } catch (PythonException raised) {
      flow = Flow.raising(raised);
    }
    return python.branches.rejoin(
        mark, Flow.Kind.CONTINUE, flow == Flow.CONTINUE ? Flow.NEXT : flow);
  }

  private Flow unknownTurns(Node loop, Unknown cause, Scope scope, Supplier<Flow> turn) {
    for (String name : BoundNames.of(loop)) {
      if (!name.equals("*")) {
        scope.store(name, python.derive(cause));
      }
    }
    return repeat(cause, turn);
  }

  /** Runs an action that happens an unknown number of times. */
  Flow repeat(Unknown cause, Supplier<Flow> turn) {
    Flow flow = Flow.NEXT;
    boolean again = true;
    for (int round = 0; again && round < MAX_ROUNDS; round++) {
      Timeline.State before = python.timeline.keep(cause);
      flow = python.timeline.repeating(() -> python.branches.maybe(cause, turn));
      again = python.timeline.forgetChangesSince(before);
    }
    return flow;
  }

  private Flow finish(Flow ending, List<Stmt> orElse, Scope scope, int mark) {
    Flow flow = ending == Flow.BREAK ? Flow.NEXT : ending;
    if (ending != Flow.NEXT || orElse.isEmpty()) {
      return python.branches.rejoin(mark, Flow.Kind.BREAK, flow).orThrow();
    }
    // A break in the else block belongs to the loop around this one.
    List<Branches.Detour> breaks = python.branches.take(mark, Flow.Kind.BREAK);
    Supplier<Flow> block = () -> python.statements.run(orElse, scope);
    flow =
        breaks.isEmpty() ? block.get() : python.branches.under(breaks.get(0).state().cause, block);
    for (Branches.Detour detour : breaks) {
      flow = python.branches.join(Flow.NEXT, detour.state(), flow);
    }
    return python.statements.saving(IN_ELSE, flow.orThrow());
  }

  private Unknown tooMany() {
    return python.recovery.limit(Limits.describe("a loop", Limits.MAX_ITERATIONS, "turns"));
  }
}
