package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The running {@code try} statements and their like: what would become of an exception. */
final class Catchers {
  private final Evaluator python;
  private final List<Catcher> active = new ArrayList<>();

  /** Something that catches exceptions. */
  abstract static class Catcher {
    /** The state in which unknown code may have raised something that this catches. */
    Timeline.@Nullable State risk;

    /** What that code would raise; null for anything. */
    @Nullable PyClass riskType;

    private String runningModule = "";

    /**
     * Whether it catches a class of exception.
     *
     * @param forGood whether to leave out handlers that raise it again
     */
    abstract boolean catches(PyClass type, boolean forGood);

    /** Whether it catches anything that a call of unknown code may raise. */
    abstract boolean catchesUnknown();
  }

  /** Catches one built-in exception for the evaluator or a model. */
  private static final class Attempt extends Catcher {
    private final PyClass caught;
    private final boolean tracksRisk;

    Attempt(PyClass caught, boolean tracksRisk) {
      this.caught = caught;
      this.tracksRisk = tracksRisk;
    }

    @Override
    boolean catches(PyClass type, boolean forGood) {
      return type.isSubclassOf(caught);
    }

    @Override
    boolean catchesUnknown() {
      return tracksRisk;
    }
  }

  Catchers(Evaluator python) {
    this.python = python;
  }

  /** Runs an action inside a catcher, and gives an exception as a flow. */
  Flow within(Catcher catcher, Supplier<Flow> action) {
    catcher.runningModule = python.stack.top().runningModule;
    active.add(catcher);
    try {
      return Flow.capture(action);
    } finally {
      active.remove(active.size() - 1);
    }
  }

  boolean isEmpty() {
    return active.isEmpty();
  }

  boolean wouldCatch(PyClass type) {
    return any(type, false);
  }

  /** Whether the program would go on after this exception. */
  boolean wouldAbsorb(PyClass type) {
    return any(type, true);
  }

  /**
   * Notes that unknown code may raise here. A {@code try} around the import of the running module
   * is not told: a module that the project imports is taken to load.
   *
   * @param type null for any exception
   */
  void mayRaise(Unknown cause, @Nullable PyClass type) {
    for (int i = active.size() - 1; i >= 0; i--) {
      Catcher catcher = active.get(i);
      if (!catcher.runningModule.equals(python.stack.top().runningModule)) {
        return;
      }
      if (type == null ? catcher.catchesUnknown() : catcher.catches(type, true)) {
        if (catcher.risk == null) {
          catcher.risk = python.timeline.keep(cause);
          catcher.riskType = type;
        } else {
          python.timeline.extend(catcher.risk);
          catcher.riskType = catcher.riskType == type ? type : null;
        }
        if (type != null || catcher.catches(Types.named("Exception"), true)) {
          return;
        }
      }
    }
  }

  /** The action's result, or the fallback if it raises this exception; unknown if it may. */
  Value orElse(PyClass caught, Supplier<Value> action, Supplier<Value> fallback) {
    return attempt(new Attempt(caught, true), action, fallback);
  }

  /** The action's result, or none if it is certain to raise this exception. */
  Optional<Value> attempt(PyClass caught, Supplier<Value> action) {
    Attempt attempt = new Attempt(caught, false);
    int mark = python.branches.mark();
    Flow flow = within(attempt, () -> Flow.of(Flow.Kind.NEXT, action.get()));
    for (Branches.Detour detour : python.branches.take(mark, Flow.Kind.RAISE)) {
      Flow other =
          isCaught(attempt, detour.flow())
              ? Flow.of(Flow.Kind.NEXT, python.derive(detour.state().cause))
              : detour.flow();
      flow = python.branches.join(other, detour.state(), flow);
    }
    if (attempt.risk != null) {
      python.timeline.drop(attempt.risk);
    }
    return isCaught(attempt, flow) ? Optional.empty() : Optional.of(flow.orThrow().value);
  }

  /**
   * Applies a catcher's handler to each path that has raised inside it, and joins all paths.
   *
   * @param present how the present path has ended, after its own exception has been handled
   */
  Flow handleOthers(
      Catcher catcher,
      List<Branches.Detour> raised,
      Flow present,
      Function<PythonException, Flow> handler) {
    Flow flow = present;
    for (Branches.Detour detour : raised) {
      PythonException exception = Objects.requireNonNull(detour.flow().exception);
      flow = python.branches.alternative(flow, detour.state(), () -> handler.apply(exception));
    }
    Timeline.State risk = catcher.risk;
    if (risk != null) {
      PythonException exception = python.exceptions.fromUnknown(risk.cause, catcher.riskType);
      flow = python.branches.alternative(flow, risk, () -> handler.apply(exception));
    }
    return flow;
  }

  private Value attempt(Attempt attempt, Supplier<Value> action, Supplier<Value> fallback) {
    int mark = python.branches.mark();
    Flow flow = within(attempt, () -> Flow.of(Flow.Kind.NEXT, action.get()));
    List<Branches.Detour> raised = python.branches.take(mark, Flow.Kind.RAISE);
    Function<PythonException, Flow> handler =
        exception ->
            attempt.catches(exception.value().type(), true)
                    || !exception.value().type().unknownBases().isEmpty()
                ? Flow.of(Flow.Kind.NEXT, fallback.get())
                : Flow.raising(exception);
    if (flow.exception != null) {
      flow = handler.apply(flow.exception);
    }
    return handleOthers(attempt, raised, flow, handler).orThrow().value;
  }

  private static boolean isCaught(Attempt attempt, Flow flow) {
    return flow.exception != null && attempt.catches(flow.exception.value().type(), true);
  }

  private boolean any(PyClass type, boolean forGood) {
    for (int i = active.size() - 1; i >= 0; i--) {
      if (active.get(i).catches(type, forGood)) {
        return true;
      }
    }
    return false;
  }
}
