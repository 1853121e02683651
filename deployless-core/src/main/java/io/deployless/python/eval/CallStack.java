package io.deployless.python.eval;

import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.python.syntax.Node;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The bodies that are running, and the place that each has reached. */
final class CallStack {
  private Frame top = new Frame(null, "", null, "", null);
  private Span hostSpan = Span.ofFile("<host>");

  /** Most places are asked for several times in a row. */
  private Span lastSpan = hostSpan;

  /** A running module, class body, function or generator; or the host. */
  static final class Frame {
    final @Nullable Frame caller;
    final String function;
    final @Nullable PyModule module;
    final @Nullable SourceFile file;
    final String runningModule;
    final Call.@Nullable Trace callers;
    final int depth;

    /** What is being evaluated. */
    @Nullable Node node;

    /** The function's definition, and how many unknown conditions were open when it was called. */
    @Nullable Node definition;

    int openConditions;
    @Nullable Generator generator;

    private Frame(
        @Nullable Frame caller,
        String function,
        @Nullable PyModule module,
        String runningModule,
        Call.@Nullable Trace callers) {
      this.caller = caller;
      this.function = function;
      this.module = module;
      this.file = module == null || module.syntax().isEmpty() ? null : module.syntax().get().file();
      this.runningModule = runningModule;
      this.callers = callers;
      this.depth = caller == null ? 0 : caller.depth + 1;
    }
  }

  Frame top() {
    return top;
  }

  void at(Node node) {
    top.node = node;
  }

  Frame push(String function, PyModule module) {
    return push(function, module, top.runningModule);
  }

  Frame push(String function, @Nullable PyModule module, String runningModule) {
    if (top.depth >= Limits.MAX_DEPTH) {
      throw new Limits.Exceeded(
          Limits.describe("nesting", Limits.MAX_DEPTH, "calls or imports inside one another"));
    }
    top = new Frame(top, function, module, runningModule, trace());
    return top;
  }

  void pop(Frame frame) {
    top = Objects.requireNonNull(frame.caller);
  }

  /** Runs an action as if it were written at a place. */
  Value at(Span span, Supplier<Value> action) {
    Span outer = hostSpan;
    Frame frame = push("", null, top.runningModule);
    hostSpan = span;
    try {
      return action.get();
    } finally {
      hostSpan = outer;
      pop(frame);
    }
  }

  Span span() {
    return span(top.node);
  }

  /** Where a node of the running code is. */
  @SuppressWarnings("ReferenceEquality")
  Span span(@Nullable Node node) {
    SourceFile file = top.file;
    if (file == null) {
      return hostSpan;
    }
    int start = node == null ? 0 : node.start();
    int end = node == null ? 0 : node.end();
    if (lastSpan.start() != start || lastSpan.end() != end || lastSpan.file() != file) {
      lastSpan = file.span(start, end);
    }
    return lastSpan;
  }

  Call.@Nullable Trace trace() {
    return top.module == null
        ? top.callers
        : new Call.Trace(new StackEntry(top.function, top.module.name(), span()), top.callers);
  }

  /** The module that holds the running code; empty for the host. */
  String codeModule() {
    return top.module == null ? "" : top.module.name();
  }
}
