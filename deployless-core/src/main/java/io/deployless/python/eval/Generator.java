package io.deployless.python.eval;

import io.deployless.python.syntax.Stmt;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running generator function. It suspends after a statement that has yielded, and each statement
 * around that one saves its position. It runs ahead while it is inside an unknown condition of its
 * own. What is sent to it is unknown.
 */
final class Generator extends PyIterator {
  private final Evaluator python;
  private final PyFunction function;
  private final List<Stmt> body;
  private final Scope scope;
  private final Deque<Object> positions = new ArrayDeque<>();
  private final Deque<Output> outputs = new ArrayDeque<>();
  private @Nullable PythonException thrown;
  private Value result = PyNone.NONE;
  private int outerDepth;
  private boolean running;
  private boolean finished;

  private record Output(Value value, @Nullable Unknown condition) {}

  Generator(Evaluator python, PyFunction function, List<Stmt> body, Scope scope) {
    super(python.origin(), "generator");
    this.python = python;
    this.function = function;
    this.body = body;
    this.scope = scope;
  }

  @Override
  protected @Nullable Value advance() {
    if (outputs.isEmpty() && !finished) {
      run();
    }
    Output output = outputs.poll();
    if (output == null) {
      return null;
    }
    onlyIf(output.condition());
    return output.value();
  }

  /** Raises an exception where it is suspended, and gives what it yields next, if anything. */
  @Nullable Value raise(PythonException exception) {
    outputs.clear();
    if (positions.isEmpty()) {
      finished = true;
      throw exception;
    }
    thrown = exception;
    return next();
  }

  /** What it returned. */
  Value result() {
    return result;
  }

  void give(Value value, @Nullable Unknown condition) {
    Limits.checkSize(outputs.size() + 1L);
    Unknown own = python.branches.depth() > outerDepth ? python.branches.condition() : null;
    if (own != null && python.timeline.isRepeating()) {
      addDoubt(own);
    }
    outputs.add(new Output(value, own != null ? own : condition));
  }

  /** Does {@code yield from}, all at once. */
  Value giveAll(Value iterable) {
    PyList all = python.iteration.toList(iterable);
    all.hiddenItems().ifPresent(this::addDoubt);
    for (int i = 0; i < all.size(); i++) {
      give(all.get(i), all.conditionOf(i));
    }
    if (iterable instanceof Unknown unknown) {
      return python.derive(unknown);
    }
    return iterable instanceof Generator inner ? inner.result : PyNone.NONE;
  }

  boolean shouldSuspend() {
    return !outputs.isEmpty() && python.branches.canSuspend(outerDepth);
  }

  Flow suspendAt(Object position) {
    positions.push(position);
    return Flow.SUSPEND;
  }

  boolean isResuming() {
    return !positions.isEmpty();
  }

  Object resume() {
    return positions.pop();
  }

  /** The index at which a block goes on. The innermost block raises what was thrown in. */
  int resumeBlock() {
    int index = (Integer) resume();
    PythonException exception = thrown;
    if (positions.isEmpty() && exception != null) {
      thrown = null;
      throw exception;
    }
    return index;
  }

  private void run() {
    if (running) {
      throw python.error("ValueError", "generator already executing");
    }
    CallStack.Frame frame = python.stack.push(function.qualifiedName(), function.module());
    frame.generator = this;
    frame.definition = function.definition();
    outerDepth = python.branches.depth();
    frame.openConditions = outerDepth;
    running = true;
    finished = true;
    try {
      Flow flow = python.branches.suspending(true, () -> python.functions.runBody(body, scope));
      finished = flow != Flow.SUSPEND;
      result = flow.value;
    } finally {
      running = false;
      python.stack.pop(frame);
    }
  }
}
