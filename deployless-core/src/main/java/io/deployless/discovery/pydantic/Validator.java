package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Descriptor;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A function of the project that pydantic calls while it makes an instance.
 *
 * @param fields those that it checks; none if it checks the whole model
 */
record Validator(Value function, List<Value> fields, Mode mode, boolean always) {
  private static final String MARK = "<validator>";

  /** When it is called, and with what. */
  enum Mode {
    BEFORE,
    AFTER,
    /** After, and with a dict of the fields in place of the instance. */
    AFTER_ON_VALUES,
    /** In place of pydantic's own validation, or around it. */
    INSTEAD
  }

  static void export(PyModule module) {
    module
        .function("field_validator", call -> decorator(call, mode(call)))
        .function("model_validator", call -> decorator(call, mode(call)))
        .function("validator", call -> decorator(call, isPre(call) ? Mode.BEFORE : Mode.AFTER))
        .function(
            "root_validator",
            call ->
                call.count() > 0
                    ? mark(call.value(0), List.of(), Mode.AFTER_ON_VALUES, call)
                    : decorator(call, isPre(call) ? Mode.BEFORE : Mode.AFTER_ON_VALUES));
  }

  /** The validators that a model defines or inherits. */
  static List<Validator> of(PyClass model) {
    Map<String, Value> members = new LinkedHashMap<>();
    for (int i = model.mro().size() - 1; i >= 0; i--) {
      members.putAll(model.mro().get(i).attributes().byName());
    }
    List<Validator> validators = new ArrayList<>();
    for (Value member : members.values()) {
      if (member instanceof Descriptor method && method.own(MARK) instanceof PyTuple mark) {
        List<Value> parts = mark.items();
        Mode mode = Mode.valueOf(parts.get(0).text().orElseThrow());
        validators.add(
            new Validator(
                method.function(),
                parts.subList(2, parts.size()),
                mode,
                parts.get(1) == PyBool.TRUE));
      }
    }
    return validators;
  }

  boolean checks(String field) {
    return fields.contains(new PyStr(field)) || fields.contains(new PyStr("*"));
  }

  /**
   * What it makes of a value: unknown if it raises, as the app then does not start.
   *
   * @param earlier the fields so far, which version 1 hands to a validator that asks
   */
  Value apply(PyClass model, Value value, PyDict earlier, Call call) {
    Unknown unknown = call.unknown("the result of a pydantic validator");
    if (mode == Mode.INSTEAD || !(function instanceof PyFunction known)) {
      return unknown;
    }
    List<Parameter> parameters = known.parameters();
    boolean takesClass = !parameters.isEmpty() && parameters.get(0).name().equals("cls");
    List<Value> arguments = takesClass ? List.of(model, value) : List.of(value);
    Map<String, Value> keywords = new LinkedHashMap<>();
    for (Parameter extra :
        parameters.subList(Math.min(arguments.size(), parameters.size()), parameters.size())) {
      if (extra.kind() == Parameter.Kind.POSITIONAL_OR_KEYWORD
          || extra.kind() == Parameter.Kind.KEYWORD_ONLY) {
        keywords.put(
            extra.name(),
            extra.name().equals("values") && extra.annotation() == null ? earlier : unknown);
      }
    }
    Interpreter python = call.interpreter();
    return python
        .attempt("Exception", () -> python.call(function, arguments, keywords))
        .orElse(unknown);
  }

  private static Value decorator(Call call, Mode mode) {
    return new NativeFunction(
        "pydantic.validator",
        applied -> mark(applied.value(0), call.positionalValues(), mode, call));
  }

  private static Value mark(Value decorated, List<Value> fields, Mode mode, Call call) {
    Value function = decorated instanceof Descriptor method ? method.function() : decorated;
    Descriptor marked = new Descriptor(call.origin(), Descriptor.Kind.CLASS_METHOD, function);
    List<Value> parts =
        new ArrayList<>(List.of(new PyStr(mode.name()), call.keyword("always", PyBool.FALSE)));
    parts.addAll(fields);
    marked.attributes().put(MARK, new PyTuple(parts));
    return marked;
  }

  private static Mode mode(Call call) {
    return switch (call.keyword("mode", new PyStr("after")).text().orElse("")) {
      case "after" -> Mode.AFTER;
      case "before" -> Mode.BEFORE;
      default -> Mode.INSTEAD;
    };
  }

  private static boolean isPre(Call call) {
    return call.keyword("pre", PyBool.FALSE) == PyBool.TRUE;
  }
}
