package io.deployless.discovery.startup;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.model.App;
import io.deployless.model.Document;
import io.deployless.model.Symbol;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.PythonParser;
import io.deployless.python.syntax.Stmt;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The value of the {@code app} key: {@code module:attribute}, or a call with literal arguments.
 *
 * @param called whether it was written with brackets
 */
record NamedEntry(
    Symbol symbol, boolean called, List<Document> arguments, Document.Mapping keywords) {

  /** A name without arguments. */
  static NamedEntry of(Symbol symbol) {
    return new NamedEntry(symbol, false, List.of(), Document.mapping().build());
  }

  /** Reads the key's text; none if an argument is not a literal. */
  static Optional<NamedEntry> parse(String text) {
    int colon = text.indexOf(':');
    int bracket = text.indexOf('(');
    String module = text.substring(0, colon);
    Symbol symbol =
        new Symbol(
            module.endsWith(".py") ? SourcePaths.moduleName(module) : module,
            text.substring(colon + 1, bracket < 0 ? text.length() : bracket).strip());
    if (bracket < 0) {
      return Optional.of(of(symbol));
    }
    List<Stmt> body =
        PythonParser.parse(new SourceFile("app", text.substring(colon + 1)), new Diagnostics())
            .map(Module::body)
            .orElse(List.of());
    if (body.size() != 1
        || !(body.get(0) instanceof Stmt.Expression line)
        || !(line.value() instanceof Expr.Call call)) {
      return Optional.empty();
    }
    List<Document> arguments = new ArrayList<>();
    call.arguments().forEach(argument -> literal(argument).ifPresent(arguments::add));
    Map<String, Document> keywords = new LinkedHashMap<>();
    for (Expr.Keyword keyword : call.keywords()) {
      String name = keyword.name();
      if (name != null) {
        literal(keyword.value()).ifPresent(value -> keywords.put(name, value));
      }
    }
    return arguments.size() + keywords.size() == call.arguments().size() + call.keywords().size()
        ? Optional.of(new NamedEntry(symbol, true, arguments, new Document.Mapping(keywords)))
        : Optional.empty();
  }

  App.Factory asFactory() {
    return new App.Factory(symbol, arguments, keywords);
  }

  /** Calls a factory with these arguments. */
  Value call(Interpreter python, PyObject factory) {
    Map<String, Value> named = new LinkedHashMap<>();
    keywords.entries().forEach((name, value) -> named.put(name, value(value)));
    List<Value> given = arguments.stream().map(NamedEntry::value).toList();
    return python.at(factory.origin().span(), () -> python.call(factory, given, named));
  }

  private static Optional<Document> literal(Expr expression) {
    if (expression instanceof Expr.Str text) {
      return Optional.of(Document.of(text.value()));
    } else if (expression instanceof Expr.Int number) {
      return Optional.of(new Document.Numeric(new BigDecimal(number.value())));
    } else if (expression instanceof Expr.Bool flag) {
      return Optional.of(Document.of(flag.value()));
    }
    return expression instanceof Expr.None ? Optional.of(new Document.Nothing()) : Optional.empty();
  }

  private static Value value(Document literal) {
    if (literal instanceof Document.Text text) {
      return new PyStr(text.value());
    } else if (literal instanceof Document.Numeric number) {
      return new PyInt(number.value().toBigInteger());
    } else if (literal instanceof Document.Flag flag) {
      return flag.value() ? PyBool.TRUE : PyBool.FALSE;
    }
    return PyNone.NONE;
  }
}
