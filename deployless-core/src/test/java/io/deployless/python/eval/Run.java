package io.deployless.python.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Span;
import io.deployless.python.eval.stdlib.StandardLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The evaluation of a test program's {@code main.py}. Its built-ins include {@code show(x)} for a
 * value that must be known, {@code maybe(x)} for one that need not be, {@code effect(tag)}, and
 * {@code outcome(f)}, which gives the result of a call or the name of its exception. The variable
 * {@code KNOWN} is {@code "known"}, and {@code SECRET} is set but unknown.
 */
final class Run implements Observer, Environment {
  final List<Shown> shown = new ArrayList<>();
  final List<Call> effects = new ArrayList<>();
  final List<Failure> failures = new ArrayList<>();
  final List<String> events = new ArrayList<>();
  final Interpreter python;
  private final Value main;

  /**
   * A value at the time that it was shown.
   *
   * @param pattern matches the {@code repr} of all that it may be
   */
  record Shown(Span span, boolean mustBeKnown, boolean isKnown, String pattern) {}

  @SuppressWarnings("ConstructorLeaksThis")
  Run(String archive) {
    MemoryFiles files = MemoryFiles.unpack(archive);
    assertThat(files.parse("main.py")).as("the syntax of %s", archive).isPresent();
    python =
        Evaluator.create(
            files, StandardLibrary.modules().register("builtins", this::define), this, this);
    python.importModule("builtins");
    events.clear();
    main = python.importModule("main");
  }

  /** A global of {@code main.py}. */
  Value get(String name) {
    return python.findAttribute(main, name).orElseThrow();
  }

  Unknown unknown(String name) {
    assertThat(get(name)).as(name).isInstanceOf(Unknown.class);
    return (Unknown) get(name);
  }

  /** A global as text: its {@code repr}, {@code a|b} for alternatives, or {@code ?}. */
  String text(String name) {
    return Choices.of(get(name)).stream()
        .map(value -> python.call(python.builtin("repr"), value).text().orElse("?"))
        .sorted()
        .collect(Collectors.joining("|"));
  }

  /** The tags of the effects, with a question mark after those that may not happen. */
  List<String> tags() {
    return effects.stream()
        .map(
            call ->
                call.value(0).text().orElse("unknown") + (call.condition().isPresent() ? "?" : ""))
        .toList();
  }

  @Override
  public Map<String, String> known() {
    return Map.of("KNOWN", "known");
  }

  @Override
  public boolean isSetButUnknown(String name) {
    return name.equals("SECRET");
  }

  @Override
  public void failed(Failure failure) {
    failures.add(failure);
  }

  @Override
  public void importStarted(PyModule module) {
    events.add("start " + module.name());
  }

  @Override
  public void importFinished(PyModule module) {
    events.add("finish " + module.name());
  }

  @Override
  public void imported(String importer, String name, Value module, Call at) {
    events.add(importer + " imports " + name);
  }

  @Override
  public void moduleRead(PyModule module, String name, String reader) {
    events.add(reader + " reads " + module.name() + "." + name);
  }

  @Override
  public void opaqueCall(Unknown callee, Call call) {
    events.add("call " + callee.path() + " " + call.use());
  }

  @Override
  public void subclassedUnknown(PyClass type, Call at) {
    events.add("subclass " + type.name());
  }

  @Override
  public void mutated(PyObject target, List<Value> stored, Call at) {
    events.add(at.runningModule() + " changes " + target.typeName());
  }

  @Override
  public void environmentRead(String name, boolean missing, Call at) {
    events.add((missing ? "misses " : "getenv ") + name);
  }

  private void define(PyModule builtins) {
    builtins
        .function("show", call -> show(call, true))
        .function("maybe", call -> show(call, false))
        .function("outcome", Run::outcome)
        .function(
            "effect",
            call -> {
              effects.add(call);
              return call.value(0);
            });
  }

  private static Value outcome(Call call) {
    Evaluator python = (Evaluator) call.interpreter();
    List<Value> names = new ArrayList<>();
    Supplier<Value> action =
        () -> {
          try {
            return python.call(call.value(0));
          } catch (PythonException raised) {
            names.add(new PyStr(raised.value().typeName()));
            throw raised;
          }
        };
    return python.catchers.orElse(
        Types.named("Exception"),
        action,
        () -> names.isEmpty() ? call.unknown("an error") : names.remove(0));
  }

  private Value show(Call call, boolean mustBeKnown) {
    for (Value value : call.positionalValues()) {
      boolean isKnown = Formats.repr(value, call) instanceof PyStr;
      shown.add(new Shown(call.span(), mustBeKnown, isKnown, pattern(value, call, 0)));
    }
    return PyNone.NONE;
  }

  private static String pattern(Value value, Call call, int depth) {
    if (Formats.repr(value, call) instanceof PyStr text && !(value instanceof Unknown)) {
      return Pattern.quote(text.value());
    } else if (depth > 3) {
      return ".*";
    } else if (value instanceof Unknown unknown && Choices.isChoice(unknown)) {
      return unknown.alternatives().stream()
          .map(option -> pattern(option, call, depth + 1))
          .collect(Collectors.joining("|", "(?:", ")"));
    } else if (value instanceof Unknown unknown && unknown.prefix().isPresent()) {
      return "['\"]" + unknown.prefix().get().replaceAll("[^\\w/ ].*", "") + ".*";
    }
    StringBuilder parts = new StringBuilder();
    if (value instanceof PyList list && list.hiddenItems().isEmpty()) {
      for (int i = 0; i < list.size(); i++) {
        parts.append(
            "(?:"
                + pattern(list.get(i), call, depth + 1)
                + "(?:, )?)"
                + (list.conditionOf(i) == null ? "" : "?"));
      }
      return "\\[" + parts + "\\]";
    } else if (value instanceof PyTuple tuple) {
      tuple.items().forEach(item -> parts.append(pattern(item, call, depth + 1)).append(",? ?"));
      return "\\(" + parts + "\\)";
    }
    return ".*";
  }
}
