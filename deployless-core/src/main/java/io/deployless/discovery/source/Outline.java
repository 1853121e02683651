package io.deployless.discovery.source;

import io.deployless.python.syntax.CompareOperator;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a module imports, defines and mentions, whether or not that code was evaluated. */
public final class Outline {
  private final String name;
  private final String home;
  private final Module syntax;
  private final List<Import> imports = new ArrayList<>();
  private final Map<String, List<Import>> importedNames = new HashMap<>();
  private final Map<String, List<Stmt>> definitions = new HashMap<>();
  private volatile @Nullable List<Mention> mentions;

  Outline(String name, Module syntax) {
    this.name = name;
    this.syntax = syntax;
    this.home = syntax.file().path().endsWith("__init__.py") ? name : SourcePaths.packageOf(name);
    for (Stmt top : syntax.body()) {
      eachStatement(top, statement -> readTopLevel(statement, top));
    }
  }

  public String name() {
    return name;
  }

  public Module syntax() {
    return syntax;
  }

  /** Every import that can run in Lambda, those in functions included. */
  public List<Import> imports() {
    return imports;
  }

  /** The imports that bind a global; those of {@code *} are the star imports. */
  public List<Import> importsOf(String global) {
    return importedNames.getOrDefault(global, List.of());
  }

  /** The statements that bind a global, store into it, or call a method of it for the effect. */
  public List<Stmt> definitionsOf(String global) {
    return definitions.getOrDefault(global, List.of());
  }

  /** Everything that it mentions, ordered by position. It is read on first use. */
  public List<Mention> mentions() {
    List<Mention> read = mentions;
    if (read == null) {
      read = MentionReader.read(syntax, name, home);
      mentions = read;
    }
    return read;
  }

  /** The mentions from one offset up to another. */
  public List<Mention> mentions(int start, int end) {
    return mentions().subList(indexOf(start), indexOf(end));
  }

  private int indexOf(int offset) {
    List<Mention> all = mentions();
    int low = 0;
    int high = all.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (all.get(middle).at() < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void readTopLevel(Stmt statement, Stmt top) {
    for (Import found : Import.of(statement, home, false)) {
      imports.add(found);
      importedNames.computeIfAbsent(found.variable(), key -> new ArrayList<>()).add(found);
    }
    // In a loop or under a condition, the header decides the value too.
    boolean isDefinition =
        statement instanceof Stmt.FunctionDef || statement instanceof Stmt.ClassDef;
    Stmt whole = !isDefinition && top instanceof Stmt.For ? top : statement;
    eachBoundName(statement, global -> define(global, whole));
    changedName(statement).ifPresent(global -> define(global, whole));
    readBody(statement, statement);
  }

  /** Finds the imports in a function or class, and the globals that it assigns. */
  private void readBody(Stmt definition, Stmt top) {
    List<Stmt> body =
        definition instanceof Stmt.FunctionDef function
            ? function.body()
            : definition instanceof Stmt.ClassDef type ? type.body() : List.of();
    if (body.isEmpty()) {
      return;
    }
    Consumer<Stmt> read =
        inner -> {
          if (inner instanceof Stmt.Import || inner instanceof Stmt.ImportFrom) {
            imports.addAll(Import.of(inner, home, true));
          } else if (inner instanceof Stmt.Global global) {
            global.names().forEach(assigned -> define(assigned, top));
          } else {
            readBody(inner, top);
          }
        };
    for (Stmt statement : body) {
      eachStatement(statement, read);
    }
  }

  private void define(String global, Stmt statement) {
    definitions.computeIfAbsent(global, key -> new ArrayList<>()).add(statement);
  }

  private static Optional<String> changedName(Stmt statement) {
    Expr changed = null;
    if (statement instanceof Stmt.Assign assign
        && !(assign.targets().get(0) instanceof Expr.Name)) {
      changed = assign.targets().get(0);
    } else if (statement instanceof Stmt.Expression line
        && line.value() instanceof Expr.Call call) {
      changed = call.function() instanceof Expr.Attribute method ? method.value() : null;
    }
    while (changed instanceof Expr.Attribute || changed instanceof Expr.Subscript) {
      changed =
          changed instanceof Expr.Attribute attribute
              ? attribute.value()
              : ((Expr.Subscript) changed).value();
    }
    return changed instanceof Expr.Name base ? Optional.of(base.id()) : Optional.empty();
  }

  /** Visits a statement and those in its blocks, but not in functions, classes or dead branches. */
  static void eachStatement(Stmt statement, Consumer<Stmt> action) {
    action.accept(statement);
    if (statement instanceof Stmt.If choice) {
      eachOf(neverRuns(choice) ? List.of() : choice.body(), action);
      eachOf(choice.orElse(), action);
    } else if (statement instanceof Stmt.For loop) {
      eachOf(loop.body(), action);
      eachOf(loop.orElse(), action);
    } else if (statement instanceof Stmt.While loop) {
      eachOf(loop.body(), action);
      eachOf(loop.orElse(), action);
    } else if (statement instanceof Stmt.With block) {
      eachOf(block.body(), action);
    } else if (statement instanceof Stmt.Try attempt) {
      eachOf(attempt.body(), action);
      attempt.handlers().forEach(handler -> eachOf(handler.body(), action));
      eachOf(attempt.orElse(), action);
      eachOf(attempt.finalBody(), action);
    } else if (statement instanceof Stmt.Match match) {
      match.cases().forEach(option -> eachOf(option.body(), action));
    }
  }

  private static void eachOf(List<Stmt> block, Consumer<Stmt> action) {
    for (int i = 0; i < block.size(); i++) {
      eachStatement(block.get(i), action);
    }
  }

  /** Visits the names that a statement binds itself, other than by importing. */
  public static void eachBoundName(Stmt statement, Consumer<String> action) {
    if (statement instanceof Stmt.Assign assign) {
      assign.targets().forEach(target -> eachTarget(target, action));
    } else if (statement instanceof Stmt.AnnAssign assign) {
      eachTarget(assign.target(), action);
    } else if (statement instanceof Stmt.AugAssign assign) {
      eachTarget(assign.target(), action);
    } else if (statement instanceof Stmt.For loop) {
      eachTarget(loop.target(), action);
    } else if (statement instanceof Stmt.With block) {
      block.items().forEach(item -> eachTarget(item.target(), action));
    } else if (statement instanceof Stmt.FunctionDef function) {
      action.accept(function.name());
    } else if (statement instanceof Stmt.ClassDef type) {
      action.accept(type.name());
    } else if (statement instanceof Stmt.TypeAlias alias) {
      action.accept(alias.name().id());
    }
  }

  private static void eachTarget(@Nullable Expr target, Consumer<String> action) {
    if (target instanceof Expr.Name name) {
      action.accept(name.id());
    } else if (target instanceof Expr.Starred starred) {
      eachTarget(starred.value(), action);
    } else if (target instanceof Expr.TupleDisplay tuple) {
      tuple.elements().forEach(element -> eachTarget(element, action));
    } else if (target instanceof Expr.ListDisplay list) {
      list.elements().forEach(element -> eachTarget(element, action));
    }
  }

  /** Whether a block is for type checkers only, or for running the file as a script. */
  static boolean neverRuns(Stmt.If choice) {
    Expr test = choice.test();
    return (test instanceof Expr.Name name && name.id().equals("TYPE_CHECKING"))
        || (test instanceof Expr.Attribute attribute && attribute.name().equals("TYPE_CHECKING"))
        || (test instanceof Expr.Compare compare
            && compare.operators().equals(List.of(CompareOperator.EQUAL))
            && compare.left() instanceof Expr.Name left
            && left.id().equals("__name__")
            && compare.comparators().get(0) instanceof Expr.Str right
            && right.value().equals("__main__"));
  }
}
