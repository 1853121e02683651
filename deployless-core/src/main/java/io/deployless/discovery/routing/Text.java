package io.deployless.discovery.routing;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A string of which perhaps only the start is known.
 *
 * @param rest why more may follow
 */
public record Text(String start, @Nullable Unknown rest) {

  public static Text of(String known) {
    return new Text(known, null);
  }

  /** The string that a value is or, like a path, stands for. */
  public static Text of(Value value, Call call) {
    Value string =
        value.text().isPresent() || value instanceof Unknown
            ? value
            : call.interpreter().str(value);
    return string instanceof Unknown unknown
        ? new Text(unknown.prefix().orElse(""), unknown)
        : of(string.text().orElse(""));
  }

  /** As {@link #of(Value, Call)}, with the empty string for {@code None}. */
  public static Text orEmpty(Value value, Call call) {
    return value == PyNone.NONE ? of("") : of(value, call);
  }

  public Optional<String> known() {
    return rest == null ? Optional.of(start) : Optional.empty();
  }

  public boolean isEmpty() {
    return rest == null && start.isEmpty();
  }

  public Text plus(String next) {
    return plus(of(next));
  }

  public Text plus(Text next) {
    return rest == null ? new Text(start + next.start, next.rest) : this;
  }

  public Text withoutLeading(char unwanted) {
    int from = 0;
    while (from < start.length() && start.charAt(from) == unwanted) {
      from++;
    }
    return new Text(start.substring(from), rest);
  }

  public Text withoutTrailingSlashes() {
    int to = start.length();
    while (rest == null && to > 0 && start.charAt(to - 1) == '/') {
      to--;
    }
    return new Text(start.substring(0, to), rest);
  }

  /** This prefix and a rule, with one slash between them. */
  public Text slash(Text rule) {
    return withoutTrailingSlashes().plus("/").plus(rule.withoutLeading('/'));
  }

  /** A file name that is taken from this folder, unless it is absolute. */
  public Text resolve(Text name) {
    return name.start.startsWith("/") ? name : slash(name);
  }

  /** The whole segments that every path with this text starts with. */
  public String knownSegments() {
    String whole = rest == null ? start : start.substring(0, start.lastIndexOf('/') + 1);
    return of("/").slash(of(whole).withoutTrailingSlashes()).start;
  }

  public Value value(Call call) {
    return rest == null ? new PyStr(start) : rest.asString(call.origin(), start);
  }
}
