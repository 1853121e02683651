package io.deployless.discovery.source;

import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One name of an import statement.
 *
 * @param module absolute
 * @param name what is taken from the module: empty for the module itself, or {@code *}
 * @param deferred whether it stands in a function
 */
public record Import(String module, String name, Stmt.Alias alias, boolean deferred) {

  /** The imports of a statement, given the package that relative ones start from. */
  static List<Import> of(Stmt statement, String home, boolean deferred) {
    List<Import> found = new ArrayList<>();
    if (statement instanceof Stmt.Import plain) {
      plain.names().forEach(alias -> found.add(new Import(alias.name(), "", alias, deferred)));
    } else if (statement instanceof Stmt.ImportFrom from) {
      String base = from.level() == 0 ? "" : home;
      for (int up = 1; up < from.level(); up++) {
        base = SourcePaths.packageOf(base);
      }
      String module = base + (base.isEmpty() || from.module().isEmpty() ? "" : ".") + from.module();
      from.names().forEach(alias -> found.add(new Import(module, alias.name(), alias, deferred)));
    }
    return found;
  }

  /** The variable that it binds. */
  public String variable() {
    return Objects.requireNonNullElseGet(alias.asName(), () -> name.isEmpty() ? top() : name);
  }

  /** What the variable holds, followed by some attributes. */
  public Reference reference(List<String> attributes) {
    if (name.isEmpty()) {
      return new Reference(alias.asName() == null ? top() : module, attributes);
    }
    List<String> path = new ArrayList<>(List.of(name));
    path.addAll(attributes);
    return new Reference(module, path);
  }

  private String top() {
    int dot = module.indexOf('.');
    return dot < 0 ? module : module.substring(0, dot);
  }
}
