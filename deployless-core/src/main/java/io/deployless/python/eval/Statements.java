package io.deployless.python.eval;

import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Stmt;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs statements. */
final class Statements {
  private final Evaluator python;
  private final Loops loops;
  private final Handlers handlers;

  Statements(Evaluator python) {
    this.python = python;
    this.loops = new Loops(python);
    this.handlers = new Handlers(python);
  }

  /** Runs a module's body. An exception that nothing would catch is reported and stepped over. */
  void runModule(List<Stmt> body, Scope scope) {
    for (Stmt statement : body) {
      int epoch = python.timeline.epoch();
      try {
        run(statement, scope);
      } catch (PythonException raised) {
        if (python.branches.condition() != null
            || python.catchers.wouldCatch(raised.value().type())) {
          throw raised;
        }
        python.recovery.forgetNames(statement, scope, python.recovery.abandon(raised, epoch));
      } catch (Limits.Exceeded | StackOverflowError exceeded) {
        python.stack.at(statement);
        Unknown cause = python.recovery.abandon(exceeded, epoch);
        if (!python.limits.grantSpare()) {
          scope.module.hideNames(cause);
          return;
        }
        python.recovery.forgetNames(statement, scope, cause);
      }
    }
  }

  Flow run(List<Stmt> block, Scope scope) {
    Generator generator = python.stack.top().generator;
    int index = generator != null && generator.isResuming() ? generator.resumeBlock() : 0;
    for (; index < block.size(); index++) {
      Flow flow = run(block.get(index), scope);
      if (generator != null && flow == Flow.SUSPEND) {
        return generator.suspendAt(index);
      } else if (flow.kind != Flow.Kind.NEXT) {
        return flow;
      } else if (generator != null && generator.shouldSuspend()) {
        return generator.suspendAt(index + 1);
      }
    }
    return Flow.NEXT;
  }

  /** The position that the running statement saved, if a generator is on its way back into it. */
  <T> @Nullable T resumed(Class<T> type) {
    Generator generator = python.stack.top().generator;
    return generator != null && generator.isResuming() ? type.cast(generator.resume()) : null;
  }

  /** Saves the running statement's position, if the flow is that of a generator that yields. */
  Flow saving(Object position, Flow flow) {
    return flow == Flow.SUSPEND
        ? Objects.requireNonNull(python.stack.top().generator).suspendAt(position)
        : flow;
  }

  private Flow run(Stmt statement, Scope scope) {
    int epoch = python.timeline.epoch();
    try {
      python.stack.at(statement);
      python.limits.spend(1);
      return dispatch(statement, scope);
    } catch (PythonException raised) {
      throw raised;
    } catch (RuntimeException abandoned) {
      if (abandoned instanceof Limits.Exceeded && python.limits.isExhausted()) {
        throw abandoned;
      }
      Unknown cause = python.recovery.abandon(abandoned, epoch);
      python.recovery.forgetNames(statement, scope, cause);
      return statement instanceof Stmt.Return ? Flow.of(Flow.Kind.RETURN, cause) : Flow.NEXT;
    }
  }

  private Flow dispatch(Stmt statement, Scope scope) {
    if (statement instanceof Stmt.Assign assign) {
      Value value = python.expressions.evaluate(assign.value(), scope);
      for (Expr target : assign.targets()) {
        python.assignments.assign(target, value, scope);
      }
    } else if (statement instanceof Stmt.FunctionDef function) {
      python.functions.define(function, scope);
    } else if (statement instanceof Stmt.Expression expression) {
      python.expressions.discard(expression.value(), scope);
    } else if (statement instanceof Stmt.Return exit) {
      return Flow.of(Flow.Kind.RETURN, python.expressions.orNone(exit.value(), scope));
    } else if (statement instanceof Stmt.If choice) {
      return runIf(choice, scope);
    } else if (statement instanceof Stmt.ImportFrom from) {
      python.importStatements.run(from, scope);
    } else if (statement instanceof Stmt.Import plain) {
      python.importStatements.run(plain, scope);
    } else if (statement instanceof Stmt.ClassDef type) {
      python.classes.define(type, scope);
    } else if (statement instanceof Stmt.AnnAssign assign) {
      python.assignments.annotated(assign, scope);
    } else if (statement instanceof Stmt.For loop) {
      return loops.runFor(loop, scope);
    } else {
      return dispatchRare(statement, scope);
    }
    return Flow.NEXT;
  }

  private Flow dispatchRare(Stmt statement, Scope scope) {
    if (statement instanceof Stmt.AugAssign assign) {
      python.assignments.augmented(assign, scope);
    } else if (statement instanceof Stmt.While loop) {
      return loops.runWhile(loop, scope);
    } else if (statement instanceof Stmt.Try attempt) {
      return handlers.runTry(attempt, scope);
    } else if (statement instanceof Stmt.With with) {
      return new WithBlock(python, with, scope).run();
    } else if (statement instanceof Stmt.Match match) {
      return new Patterns(python, scope).run(match);
    } else if (statement instanceof Stmt.Raise raise) {
      throw handlers.raise(raise, scope);
    } else if (statement instanceof Stmt.Break) {
      return Flow.BREAK;
    } else if (statement instanceof Stmt.Continue) {
      return Flow.CONTINUE;
    } else if (statement instanceof Stmt.Assert check) {
      runAssert(check, scope);
    } else if (statement instanceof Stmt.Delete delete) {
      for (Expr target : delete.targets()) {
        python.assignments.delete(target, scope);
      }
    } else if (statement instanceof Stmt.Global global) {
      global.names().forEach(scope::declareGlobal);
    } else if (statement instanceof Stmt.Nonlocal nonlocal) {
      nonlocal.names().forEach(scope::declareNonlocal);
    } else if (statement instanceof Stmt.TypeAlias alias) {
      scope.store(alias.name().id(), python.unknown("a type alias"));
    }
    return Flow.NEXT;
  }

  private Flow runIf(Stmt.If first, Scope scope) {
    List<?> resumed = resumed(List.class);
    if (resumed != null) {
      return runBranch(resumed.stream().map(Stmt.class::cast).toList(), scope);
    }
    Stmt.If choice = first;
    Value test = python.conditions.test(choice.test(), scope);
    while (test == PyBool.FALSE
        && choice.orElse().size() == 1
        && choice.orElse().get(0) instanceof Stmt.If next) {
      choice = next;
      test = python.conditions.test(choice.test(), scope);
    }
    return test instanceof Unknown unknown
        ? runBoth(choice, unknown, scope)
        : runBranch(test == PyBool.TRUE ? choice.body() : choice.orElse(), scope);
  }

  /** Runs the block that a statement has chosen, which a generator resumes without choosing. */
  Flow runBranch(List<Stmt> block, Scope scope) {
    return saving(block, run(block, scope));
  }

  private Flow runBoth(Stmt.If choice, Unknown condition, Scope scope) {
    return python.branches.fork(
        condition,
        () -> {
          python.conditions.assume(choice.test(), true, scope);
          return run(choice.body(), scope);
        },
        () -> {
          python.conditions.assume(choice.test(), false, scope);
          return run(choice.orElse(), scope);
        });
  }

  private void runAssert(Stmt.Assert check, Scope scope) {
    Value test = python.conditions.test(check.test(), scope);
    PyClass type = Types.named("AssertionError");
    if (test instanceof Unknown unknown) {
      python.catchers.mayRaise(unknown, type);
    } else if (test == PyBool.FALSE) {
      Expr message = check.message();
      throw message == null
          ? python.exceptions.of(type)
          : python.exceptions.of(type, python.expressions.evaluate(message, scope));
    }
  }
}
