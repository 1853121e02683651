package io.deployless.python.eval;

/** Values as text. Each result is a {@link PyStr} or an {@link Unknown}. */
final class Formats {
  private Formats() {}

  static Value repr(Value value, Call call) {
    return Repr.of(value, false, call);
  }

  static Value ascii(Value value, Call call) {
    return Repr.of(value, true, call);
  }

  /** {@code format(value, spec)}. */
  static Value format(Value value, String spec, Call call) {
    Interpreter python = call.interpreter();
    if (value instanceof PyInstance instance && instance.type().lookup("__format__") != null) {
      return python.str(python.callMethod(value, "__format__", new PyStr(spec)));
    } else if (spec.isEmpty() || (spec.equals("s") && value instanceof Unknown)) {
      return python.str(value);
    }
    return asString(
        Known.orUnknown(() -> new PyStr(FormatSpec.parse(spec, call).apply(value.plain(), call))),
        call);
  }

  /** {@code template % arguments}. */
  static Value percent(Value template, Value arguments, Call call) {
    Value result =
        Known.orUnknown(
            () -> new PercentFormat(Known.text(template, call), arguments, call).apply());
    return template.plain() instanceof PyStr ? asString(result, call) : result;
  }

  private static Value asString(Value result, Call call) {
    return new TextJoiner().add(result).value(call);
  }
}
