package io.deployless.python.eval;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One use of the {@code %} operator on a string. */
final class PercentFormat {
  private static final Pattern FIELD =
      Pattern.compile(
          "%(?:\\(([^()]*)\\))?([-+ #0]*+)(\\d{0,5})(?:\\.(\\d{0,3}))?([sradiuxXoeEfFgG%])");

  private final String template;
  private final Value arguments;
  private final Deque<Value> pending;
  private final Call call;

  PercentFormat(String template, Value arguments, Call call) {
    this.template = template;
    this.arguments = arguments;
    this.pending =
        new ArrayDeque<>(
            arguments.plain() instanceof PyTuple tuple ? tuple.items() : List.of(arguments));
    this.call = call;
  }

  Value apply() {
    TextJoiner out = new TextJoiner();
    Matcher field = FIELD.matcher(template);
    int from = 0;
    for (int at = template.indexOf('%'); at >= 0; at = template.indexOf('%', from)) {
      out.add(template.substring(from, at));
      if (!field.region(at, template.length()).lookingAt()
          || (field.group(5).equals("%") && !field.group().equals("%%"))) {
        return out.add(call.unknown("a value in an unusual format")).value(call);
      }
      out.add(field.group().equals("%%") ? new PyStr("%") : convert(field, next(field.group(1))));
      from = field.end();
    }
    boolean mayBeMapping = arguments instanceof PyObject && !(arguments.plain() instanceof PyTuple);
    if (!pending.isEmpty() && !mayBeMapping && !(arguments instanceof PyBytes)) {
      throw call.error("TypeError", "not all arguments converted during string formatting");
    }
    return out.add(template.substring(from)).value(call);
  }

  private Value next(@Nullable String key) {
    if (key != null) {
      pending.clear();
      return call.interpreter().getItem(arguments, new PyStr(key));
    } else if (arguments instanceof Unknown unknown && unknown.prefix().isEmpty()) {
      return unknown.derived(call.origin());
    } else if (pending.isEmpty()) {
      throw call.error("TypeError", "not enough arguments for format string");
    }
    return pending.removeFirst();
  }

  private Value convert(Matcher field, Value value) {
    String flags = field.group(2);
    String type = field.group(5);
    boolean isText = "sra".contains(type);
    boolean zeros = flags.contains("0") && !flags.contains("-") && !isText;
    FormatSpec spec =
        new FormatSpec(
            "",
            flags.contains("-") ? "<" : zeros ? "=" : ">",
            flags.contains("+") ? "+" : flags.contains(" ") ? " " : "",
            flags.contains("#"),
            zeros,
            Integer.parseInt("0" + field.group(3)),
            "",
            field.group(4) == null ? -1 : Integer.parseInt("0" + field.group(4)),
            type);
    if (isText) {
      Value text = FormatString.converted(value, type, call);
      return field.group().endsWith("%" + type) || field.group().endsWith(")" + type)
          ? text
          : Known.orUnknown(() -> new PyStr(spec.text(Known.text(text, call))));
    }
    return Known.orUnknown(() -> new PyStr(number(spec, value.plain())));
  }

  private String number(FormatSpec spec, Value value) {
    if (value instanceof PyStr || value instanceof PyBytes || value == PyNone.NONE) {
      throw call.error(
          "TypeError",
          "%" + spec.type() + " format: a real number is required, not " + value.typeName());
    } else if ("eEfFgG".contains(spec.type())) {
      return spec.decimal(((PyFloat) Numbers.toFloat(value, call)).value(), call);
    }
    Value whole =
        value instanceof PyFloat && "diu".contains(spec.type())
            ? call.interpreter().call(Types.INT, value)
            : value;
    return spec.integer(Numbers.integer(whole, call), call);
  }
}
