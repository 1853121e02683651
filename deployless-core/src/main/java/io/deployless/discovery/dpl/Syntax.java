package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Span;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.PyModule;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the source text behind values, which do not know where their items were written. */
final class Syntax {
  private final Map<String, Module> byPath = new HashMap<>();
  private int modulesSeen;

  /** Takes note of the modules that have been imported since the last time. */
  void update(Interpreter interpreter, Span wanted) {
    if (!byPath.containsKey(wanted.file().path())) {
      List<PyModule> modules = interpreter.modules();
      for (PyModule module :
          modules.subList(Math.min(modulesSeen, modules.size()), modules.size())) {
        module.syntax().ifPresent(tree -> byPath.put(tree.file().path(), tree));
      }
      modulesSeen = modules.size();
    }
  }

  /** Where each item stands in the list or tuple that is written here; none if it is computed. */
  List<Span> items(Span display, int count) {
    for (Node node : around(display)) {
      List<Expr> items =
          node instanceof Expr.ListDisplay list
              ? list.elements()
              : node instanceof Expr.TupleDisplay tuple ? tuple.elements() : List.of();
      if (node.start() == display.start()
          && node.end() == display.end()
          && items.size() == count
          && count > 0
          && items.stream().noneMatch(Expr.Starred.class::isInstance)) {
        return items.stream().map(item -> display.file().span(item.start(), item.end())).toList();
      }
    }
    return List.of();
  }

  /** Where the value of each literal key stands in the dict that is written here. */
  Map<String, Span> entries(Span display) {
    Map<String, Span> found = new HashMap<>();
    for (Node node : around(display)) {
      if (node instanceof Expr.DictDisplay dict && dict.start() == display.start()) {
        for (Expr.DictItem item : dict.items()) {
          if (item.key() instanceof Expr.Str key) {
            found.put(key.value(), display.file().span(item.value().start(), item.value().end()));
          }
        }
      }
    }
    return found;
  }

  /** The whole of {@code name=value}, given the place of its value. */
  Span keyword(Span value) {
    return around(value).stream()
        .filter(node -> node instanceof Expr.Keyword && node.end() == value.end())
        .reduce((outer, inner) -> inner)
        .map(node -> value.file().span(node.start(), node.end()))
        .orElse(value);
  }

  /** Whether the code at this place stands in a branch or a loop of its own file. */
  boolean isConditional(Span span) {
    return around(span).stream()
        .anyMatch(
            node ->
                node instanceof Stmt.If
                    || node instanceof Stmt.For
                    || node instanceof Stmt.While
                    || node instanceof Stmt.Match
                    || node instanceof Expr.Conditional
                    || node instanceof Expr.Logical);
  }

  private List<Node> around(Span span) {
    List<Node> found = new ArrayList<>();
    Module module = byPath.get(span.file().path());
    if (module == null) {
      return found;
    }
    List<Stmt> body = module.body();
    int low = 0;
    int high = body.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (body.get(middle).end() < span.end()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low < body.size()) {
      // A definition's span may start after its decorators.
      body.get(low)
          .walk(
              node ->
                  node instanceof Stmt.FunctionDef
                      ? span.end() <= node.end()
                      : node.start() <= span.start()
                          && span.end() <= node.end()
                          && found.add(node));
    }
    return found;
  }
}
