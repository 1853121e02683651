package io.deployless.python.eval;

import org.jspecify.annotations.Nullable;

/** Joins strings. After an unknown one, the result is an unknown whose start is known. */
final class TextJoiner {
  private final StringBuilder text = new StringBuilder();
  private @Nullable Unknown rest;

  TextJoiner add(String part) {
    if (rest == null) {
      Limits.checkSize((long) text.length() + part.length());
      text.append(part);
    }
    return this;
  }

  /** Adds a {@link PyStr} or an {@link Unknown}. */
  TextJoiner add(Value part) {
    if (part.plain() instanceof Unknown unknown) {
      add(unknown.prefix().orElse(""));
      rest = rest == null ? unknown : rest;
      return this;
    }
    return add(part.text().orElseThrow());
  }

  boolean isKnown() {
    return rest == null;
  }

  Value value(Call call) {
    return rest == null
        ? new PyStr(text.toString())
        : rest.asString(call.origin(), text.toString());
  }
}
