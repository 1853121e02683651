package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs both sides of an unknown condition, and joins them again. A side that leaves early waits, as
 * a detour, until the other reaches the same place. A side that would stop the program with an
 * exception is taken not to happen.
 */
final class Branches {
  private final Evaluator python;
  private final Timeline timeline;
  private final List<Unknown> open = new ArrayList<>();
  private final List<Detour> detours = new ArrayList<>();

  private boolean mustNotSuspend;

  /** A path that has left by {@code return}, {@code break}, {@code continue} or {@code raise}. */
  record Detour(Flow flow, Timeline.State state) {}

  Branches(Evaluator python, Timeline timeline) {
    this.python = python;
    this.timeline = timeline;
  }

  /** What decides whether the running code runs at all, where that is unknown. */
  @Nullable Unknown condition() {
    if (!open.isEmpty()) {
      return open.get(open.size() - 1);
    }
    return detours.isEmpty() ? null : detours.get(detours.size() - 1).state().cause;
  }

  /** How many unknown conditions the running code depends on. */
  int depth() {
    return open.size() + detours.size();
  }

  /** A mark for {@link #rejoin} and {@link #take}, which look only at later detours. */
  int mark() {
    return detours.size();
  }

  Flow fork(Unknown condition, Supplier<Flow> first, Supplier<Flow> second) {
    python.limits.spend(Limits.OBJECT_STEPS);
    Timeline.State start = timeline.keep(condition);
    Flow one = under(condition, first);
    return alternative(one, start, second).orThrow();
  }

  /** Runs an action that may not happen at all. */
  Flow maybe(Unknown condition, Supplier<Flow> action) {
    Timeline.State start = timeline.keep(condition);
    return join(Flow.NEXT, start, under(condition, action)).orThrow();
  }

  Value choose(Unknown condition, Supplier<Value> first, Supplier<Value> second) {
    return fork(
            condition,
            () -> Flow.of(Flow.Kind.NEXT, first.get()),
            () -> Flow.of(Flow.Kind.NEXT, second.get()))
        .value;
  }

  /** Applies an operation to each value that an unknown may be. */
  Value forEach(Unknown choice, Function<Value, Value> operation) {
    return forEach(choice, choice.alternatives(), operation);
  }

  private Value forEach(Unknown choice, List<Value> options, Function<Value, Value> operation) {
    if (options.size() == 1) {
      return operation.apply(options.get(0));
    }
    return choose(
        choice,
        () -> operation.apply(options.get(0)),
        () -> forEach(choice, options.subList(1, options.size()), operation));
  }

  /** Runs another path from a kept state, and joins it with the present one, which has ended so. */
  Flow alternative(Flow present, Timeline.State start, Supplier<Flow> other) {
    Timeline.State end = timeline.keep(start.cause);
    timeline.switchTo(start);
    return join(present, end, under(start.cause, other));
  }

  /** Joins the present path with the detours of a kind, which go on from here. */
  Flow rejoin(int mark, Flow.Kind kind, Flow present) {
    Flow flow = present;
    if (detours.size() > mark) {
      for (Detour detour : take(mark, kind)) {
        Flow arriving = kind == Flow.Kind.RETURN ? detour.flow() : Flow.NEXT;
        flow = join(arriving, detour.state(), flow);
      }
    }
    return flow;
  }

  /** Runs code that each path has to pass, however it has ended, and joins the paths again. */
  Flow onEachPath(int mark, Flow present, Function<Flow, Flow> code) {
    List<Detour> leaving = take(mark, null);
    Flow flow =
        leaving.isEmpty()
            ? Flow.capture(() -> code.apply(present))
            : under(leaving.get(0).state().cause, () -> code.apply(present));
    for (Detour detour : leaving) {
      flow = alternative(flow, detour.state(), () -> code.apply(detour.flow()));
    }
    return flow;
  }

  /** Removes the detours of a kind, or of all kinds, and gives them latest first. */
  List<Detour> take(int mark, Flow.@Nullable Kind kind) {
    List<Detour> taken = new ArrayList<>();
    for (int i = detours.size() - 1; i >= mark; i--) {
      if (kind == null || detours.get(i).flow().kind == kind) {
        taken.add(detours.remove(i));
      }
    }
    return taken;
  }

  /** Forgets the paths that abandoned code has opened. */
  void abandonAfter(int epoch) {
    detours.removeIf(detour -> detour.state().epoch() > epoch);
    timeline.dropAfter(epoch);
  }

  Flow under(Unknown condition, Supplier<Flow> action) {
    open.add(condition);
    try {
      return Flow.capture(action);
    } finally {
      open.remove(open.size() - 1);
    }
  }

  /** Runs an action, which a generator does not suspend in if other paths wait for its end. */
  Flow unbroken(boolean othersWait, Supplier<Flow> action) {
    return suspending(!othersWait && !mustNotSuspend, () -> Flow.capture(action));
  }

  /** Runs an action in which a generator may or may not suspend. */
  Flow suspending(boolean allowed, Supplier<Flow> action) {
    boolean outer = mustNotSuspend;
    mustNotSuspend = !allowed;
    try {
      return action.get();
    } finally {
      mustNotSuspend = outer;
    }
  }

  /** Whether a generator that was resumed at this {@link #depth} has only one path. */
  boolean canSuspend(int outerDepth) {
    return !mustNotSuspend && depth() == outerDepth;
  }

  /** Joins a kept path with the present one. Exceptions come and go as flows. */
  Flow join(Flow kept, Timeline.State state, Flow present) {
    if (isFatal(present)) {
      timeline.switchTo(state);
      return kept;
    } else if (isFatal(kept)) {
      timeline.drop(state);
      return present;
    } else if (kept.kind == present.kind && kept.kind != Flow.Kind.RAISE) {
      timeline.merge(state);
      return Flow.of(kept.kind, python.either(state.cause, kept.value, present.value));
    } else if (kept.kind == Flow.Kind.NEXT || present.kind == Flow.Kind.RAISE) {
      detours.add(new Detour(present, timeline.keep(state.cause)));
      timeline.switchTo(state);
      return kept;
    }
    detours.add(new Detour(kept, state));
    return present;
  }

  private boolean isFatal(Flow flow) {
    return flow.exception != null && !python.catchers.wouldAbsorb(flow.exception.value().type());
  }
}
