package io.deployless.discovery.split;

import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stretch of one module's text. */
public record CodeRange(String module, int start, int end) {

  public static CodeRange whole(String module) {
    return new CodeRange(module, 0, Integer.MAX_VALUE);
  }

  /** The definition of a function or class of the project, with its decorators. */
  public static Optional<CodeRange> of(Value code) {
    if (code instanceof PyFunction function) {
      return Optional.of(of(function.module().name(), function.definition()));
    } else if (code instanceof PyClass type && type.definition().isPresent()) {
      return type.module().map(module -> of(module.name(), type.definition().orElseThrow()));
    }
    return Optional.empty();
  }

  /** The definitions among some values, and among those that they wrap. */
  public static List<CodeRange> ofAll(Collection<Value> code) {
    List<CodeRange> ranges = new ArrayList<>();
    for (Value value : code) {
      Values.unwrap(value).forEach(inner -> of(inner).ifPresent(ranges::add));
    }
    return ranges;
  }

  static CodeRange of(String module, Node node) {
    List<Expr> decorators =
        node instanceof Stmt.FunctionDef function
            ? function.decorators()
            : node instanceof Stmt.ClassDef type ? type.decorators() : List.of();
    return new CodeRange(
        module, decorators.isEmpty() ? node.start() : decorators.get(0).start(), node.end());
  }

  boolean contains(int offset) {
    return start <= offset && offset < end;
  }

  @Override
  public int hashCode() {
    return module.hashCode() * 31 + start;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodeRange that
        && start == that.start
        && end == that.end
        && module.equals(that.module);
  }
}
