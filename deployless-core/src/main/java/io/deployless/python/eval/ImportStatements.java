package io.deployless.python.eval;

import io.deployless.python.syntax.Stmt;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs {@code import}, {@code from ... import} and {@code __import__}. */
final class ImportStatements {
  private final Evaluator python;

  ImportStatements(Evaluator python) {
    this.python = python;
  }

  void run(Stmt.Import statement, Scope scope) {
    for (Stmt.Alias alias : statement.names()) {
      Value module = python.imports.load(alias.name());
      int dot = alias.name().indexOf('.');
      if (alias.asName() != null || dot < 0) {
        scope.store(Objects.requireNonNullElse(alias.asName(), alias.name()), module);
      } else {
        String top = alias.name().substring(0, dot);
        scope.store(top, python.imports.load(top));
      }
    }
  }

  void run(Stmt.ImportFrom statement, Scope scope) {
    String name = absolute(statement.level(), statement.module(), scope.module);
    Value module = python.imports.load(name);
    for (Stmt.Alias alias : statement.names()) {
      if (alias.name().equals("*")) {
        importAll(module, name, scope);
      } else {
        scope.store(
            Objects.requireNonNullElse(alias.asName(), alias.name()),
            member(module, name, alias.name()));
      }
    }
  }

  Value call(Call call) {
    BoundArguments arguments = call.bind("name", "globals", "locals", "fromlist", "level");
    Value names = arguments.value("fromlist");
    Value wanted = python.conditions.truth(names);
    String given = arguments.value("name").text().orElse(null);
    PyModule holder = python.stack.top().module;
    if (given == null
        || holder == null
        || wanted instanceof Unknown
        || !(arguments.value("level", PyInt.of(0)) instanceof PyInt level)) {
      return python.calls.opaque(Unknown.library(call.origin(), "builtins.__import__"), call);
    }
    String name = absolute(level.value().intValue(), given, holder);
    Value module = python.imports.load(name);
    if (wanted == PyBool.FALSE) {
      return python.imports.load(name.split("\\.", 2)[0]);
    }
    for (Value each : python.iteration.toList(names).items()) {
      if (each instanceof PyStr member
          && module instanceof PyModule from
          && from.own(member.value()) == null) {
        submodule(from, name, member.value());
      }
    }
    return module;
  }

  private String absolute(int level, String name, PyModule holder) {
    if (level <= 0) {
      return name;
    }
    String base = holder.own("__package__") instanceof PyStr own ? own.value() : "";
    for (int i = 1; i < level && !base.isEmpty(); i++) {
      base = base.substring(0, Math.max(0, base.lastIndexOf('.')));
    }
    if (base.isEmpty()) {
      throw python.error(
          "ImportError",
          level == 1
              ? "attempted relative import with no known parent package"
              : "attempted relative import beyond top-level package");
    }
    return name.isEmpty() ? base : base + "." + name;
  }

  private Value member(Value source, String sourceName, String name) {
    if (!(source instanceof PyModule module)) {
      return python.imports.isModelled(sourceName + "." + name)
          ? python.imports.load(sourceName + "." + name)
          : python.attributes.get(source, name);
    }
    PyDict.Entry entry = module.ownEntry(name);
    if (entry != null && entry.condition() != null) {
      python.catchers.mayRaise(entry.condition(), Types.named("ImportError"));
    }
    boolean isSubmodule =
        entry != null
            && entry.value() instanceof PyModule inner
            && inner.name().equals(sourceName + "." + name);
    if (entry != null && !isSubmodule) {
      return python.attributes.get(module, name);
    }
    Value found = submodule(module, sourceName, name);
    if (found != null) {
      return found;
    }
    return python
        .catchers
        .attempt(Types.named("AttributeError"), () -> python.attributes.get(module, name))
        .orElseThrow(
            () ->
                python.error(
                    "ImportError", "cannot import name '" + name + "' from '" + sourceName + "'"));
  }

  private @Nullable Value submodule(PyModule module, String moduleName, String name) {
    String full = moduleName + "." + name;
    boolean mayHaveIt =
        module.isNative() ? python.imports.isModelled(full) : module.own("__path__") != null;
    return mayHaveIt ? python.imports.child(module, full) : null;
  }

  private void importAll(Value source, String sourceName, Scope scope) {
    if (!(source instanceof PyModule module)) {
      scope.module.hideNames(
          source instanceof Unknown unknown ? unknown : python.unknown("a star import"));
      return;
    }
    Value listed = module.own("__all__");
    PyList names = listed == null ? null : python.iteration.toList(listed);
    Unknown hidden = names == null ? null : Values.firstUnknown(names).orElse(null);
    if (names != null) {
      for (Value name : names.items()) {
        if (name instanceof PyStr text) {
          scope.store(text.value(), member(module, sourceName, text.value()));
        }
      }
    }
    if (names == null || hidden != null) {
      importPublic(module, scope);
      hidden =
          module.isNative() ? Unknown.library(python.origin(), sourceName) : module.hiddenNames();
    }
    if (hidden != null) {
      scope.module.hideNames(hidden);
    }
  }

  private void importPublic(PyModule module, Scope scope) {
    python.limits.spend(module.attributes().size());
    for (PyDict.Entry entry : module.attributes().entries()) {
      if (entry.key() instanceof PyStr name && !name.value().startsWith("_")) {
        Value value = python.attributes.get(module, name.value());
        Value old = entry.condition() == null ? null : scope.variables.get(name.value());
        scope.store(
            name.value(),
            old == null
                ? value
                : python.either(Objects.requireNonNull(entry.condition()), value, old));
      }
    }
  }
}
