package io.deployless.python.eval;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One call of {@code str.format} or {@code str.format_map}. */
final class FormatString {
  private static final Pattern FIELD =
      Pattern.compile(
          "\\{([^{}.\\[!:]*+)((?:\\.\\w++|\\[[^\\]{}]++]){0,9})(?:!([rsa]))?(?::([^{}]*+(?:\\{[^{}]*+}[^{}]*+){0,9}))?}");
  private static final Pattern STEP = Pattern.compile("\\.(\\w+)|\\[([^\\]]+)]");

  private final Call call;
  private final Function<String, Value> named;
  private int automatic;
  private boolean numbered;

  private FormatString(Call call, Function<String, Value> named) {
    this.call = call;
    this.named = named;
  }

  static Value format(String template, Call call) {
    return new FormatString(
            call,
            name ->
                Optional.ofNullable(call.keywords().get(name))
                    .orElseThrow(() -> call.error("KeyError", name))
                    .value())
        .expand(template);
  }

  static Value formatMap(String template, Call call) {
    Value mapping = call.value(0);
    return new FormatString(
            call.shift(), name -> call.interpreter().getItem(mapping, new PyStr(name)))
        .expand(template);
  }

  /** A value after the conversion {@code s}, {@code r} or {@code a}. */
  static Value converted(Value value, String conversion, Call call) {
    return switch (conversion) {
      case "r" -> Formats.repr(value, call);
      case "a" -> Formats.ascii(value, call);
      default -> call.interpreter().str(value);
    };
  }

  private Value expand(String template) {
    TextJoiner out = new TextJoiner();
    Matcher field = FIELD.matcher(template);
    for (int at = 0; at < template.length(); ) {
      char c = template.charAt(at);
      boolean doubled = template.startsWith("{{", at) || template.startsWith("}}", at);
      if (doubled || (c != '{' && c != '}')) {
        out.add(String.valueOf(c));
        at += doubled ? 2 : 1;
      } else if (field.region(at, template.length()).lookingAt()) {
        out.add(replacement(field));
        at = field.end();
      } else {
        return out.add(call.unknown("a value in an unusual format")).value(call);
      }
    }
    return out.value(call);
  }

  private Value replacement(Matcher field) {
    Value value = argument(field.group(1));
    for (Matcher step = STEP.matcher(field.group(2)); step.find(); ) {
      value =
          step.group(1) != null
              ? call.interpreter().getAttribute(value, step.group(1))
              : call.interpreter()
                  .getItem(
                      value,
                      isIndex(step.group(2))
                          ? PyInt.of(Integer.parseInt(step.group(2)))
                          : new PyStr(step.group(2)));
    }
    Value shown = field.group(3) == null ? value : converted(value, field.group(3), call);
    Value spec = expand(Objects.requireNonNullElse(field.group(4), ""));
    return spec instanceof Unknown unknown
        ? unknown.derived(call.origin())
        : Formats.format(shown, spec.text().orElseThrow(), call);
  }

  private static boolean isIndex(String text) {
    return text.matches("\\d{1,9}");
  }

  private Value argument(String name) {
    if (!name.isEmpty() && !isIndex(name)) {
      return named.apply(name);
    }
    int index = name.isEmpty() ? automatic++ : Integer.parseInt(name);
    numbered |= !name.isEmpty();
    if (numbered && automatic > 0) {
      throw call.error("ValueError", "cannot switch between automatic and manual field numbering");
    } else if (index >= call.count()) {
      throw call.error(
          "IndexError", "Replacement index " + index + " out of range for positional args tuple");
    }
    return call.value(index);
  }
}
