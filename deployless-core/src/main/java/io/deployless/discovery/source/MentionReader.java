package io.deployless.discovery.source;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.Node;
import io.deployless.python.syntax.Parameter;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Lists what a module mentions. Names that a function binds for itself are left out. */
final class MentionReader {
  private static final int MAX_TEXT = 200;
  private static final Set<String> IMPORTERS =
      Set.of("import_module", "import_string", "__import__");

  private final String module;
  private final String home;
  private final List<Mention> found = new ArrayList<>();
  private final Consumer<Node> visit = this::visit;

  /** For each enclosing function, its variables, with the imports that bind them. */
  private final List<Map<String, List<Import>>> scopes = new ArrayList<>();

  private MentionReader(String module, String home) {
    this.module = module;
    this.home = home;
  }

  /** The mentions, ordered by position. */
  static List<Mention> read(Module syntax, String module, String home) {
    MentionReader reader = new MentionReader(module, home);
    syntax.forEachChild(reader.visit);
    reader.found.sort(Comparator.comparingInt(Mention::at));
    return reader.found;
  }

  private void visit(Node node) {
    boolean deferred = !scopes.isEmpty();
    if (node instanceof Expr.Name || node instanceof Expr.Attribute || isLiteralKey(node)) {
      chain((Expr) node, deferred);
    } else if (node instanceof Expr.Str text) {
      if (text.value().length() <= MAX_TEXT) {
        found.add(new Mention.Text(node.start(), deferred, text.value()));
      }
    } else if (node instanceof Stmt.FunctionDef function) {
      function.decorators().forEach(visit);
      function(function.parameters(), function.body());
    } else if (node instanceof Expr.Lambda lambda) {
      function(lambda.parameters(), List.of(lambda.body()));
    } else if (node instanceof Stmt.If choice && Outline.neverRuns(choice)) {
      choice.orElse().forEach(visit);
    } else {
      if (node instanceof Expr.Call call) {
        dynamicImport(call, deferred);
      }
      node.forEachChild(visit);
    }
  }

  private void chain(Expr outermost, boolean deferred) {
    List<String> path = new ArrayList<>(2);
    Expr base = outermost;
    while (true) {
      if (base instanceof Expr.Attribute attribute) {
        path.add(0, attribute.name());
        found.add(new Mention.Attribute(attribute.end() - 1, deferred, attribute.name()));
        base = attribute.value();
      } else if (base instanceof Expr.Subscript item && item.index() instanceof Expr.Str key) {
        path.add(0, key.value());
        visit(key);
        base = item.value();
      } else {
        break;
      }
    }
    if (!(base instanceof Expr.Name name)) {
      visit(base);
      return;
    }
    for (int i = scopes.size() - 1; i >= 0; i--) {
      List<Import> binders = scopes.get(i).get(name.id());
      if (binders != null) {
        for (Import binder : binders) {
          found.add(new Mention.Use(name.start(), true, binder.reference(path)));
        }
        return;
      }
    }
    path.add(0, name.id());
    found.add(new Mention.Use(name.start(), deferred, new Reference(module, path)));
  }

  private void function(List<Parameter> parameters, List<? extends Node> body) {
    Map<String, List<Import>> variables = new HashMap<>();
    for (Parameter parameter : parameters) {
      parameter.forEachChild(visit);
      variables.put(parameter.name(), new ArrayList<>(0));
    }
    List<String> globals = new ArrayList<>();
    for (Node node : body) {
      if (node instanceof Stmt statement) {
        Outline.eachStatement(statement, inner -> declare(inner, variables, globals));
      }
    }
    globals.forEach(variables::remove);
    scopes.add(variables);
    body.forEach(visit);
    scopes.remove(scopes.size() - 1);
  }

  private void declare(Stmt statement, Map<String, List<Import>> variables, List<String> globals) {
    if (statement instanceof Stmt.Global global) {
      globals.addAll(global.names());
    } else if (statement instanceof Stmt.Import || statement instanceof Stmt.ImportFrom) {
      for (Import binder : Import.of(statement, home, true)) {
        variables.computeIfAbsent(binder.variable(), name -> new ArrayList<>()).add(binder);
      }
    } else {
      Outline.eachBoundName(statement, name -> variables.putIfAbsent(name, new ArrayList<>(0)));
    }
  }

  private void dynamicImport(Expr.Call call, boolean deferred) {
    String callee =
        call.function() instanceof Expr.Attribute attribute
            ? attribute.name()
            : call.function() instanceof Expr.Name name ? name.id() : "";
    if (IMPORTERS.contains(callee) && !call.arguments().isEmpty()) {
      Expr argument = call.arguments().get(0);
      Expr start = argument;
      while (start instanceof Expr.Binary sum && sum.operator() == BinaryOperator.ADD) {
        start = sum.left();
      }
      if (start instanceof Expr.FString text && !text.parts().isEmpty()) {
        start = text.parts().get(0);
      }
      String name = start instanceof Expr.Str text ? text.value() : "";
      found.add(
          new Mention.DynamicImport(
              call.start(),
              deferred,
              name.startsWith(".") ? home + name : name,
              argument instanceof Expr.Str));
    }
  }

  private static boolean isLiteralKey(Node node) {
    return node instanceof Expr.Subscript item && item.index() instanceof Expr.Str;
  }
}
