package io.deployless.python.eval;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** The methods of {@code str} that look for a text between two optional bounds. */
final class StringSearch {
  private StringSearch() {}

  /** The part of a string between the bounds, and the index at which it starts. */
  private record Window(String text, int start) {}

  static void addTo(MethodTable<PyStr> table) {
    table
        .add("startswith", (self, call) -> hasEnd(self, String::startsWith, call))
        .add("endswith", (self, call) -> hasEnd(self, String::endsWith, call))
        .add("find", (self, call) -> PyInt.of(find(self, false, call)))
        .add("rfind", (self, call) -> PyInt.of(find(self, true, call)))
        .add("index", (self, call) -> found(find(self, false, call), call))
        .add("rindex", (self, call) -> found(find(self, true, call), call))
        .add(
            "count",
            (self, call) ->
                PyInt.of(
                    window(self, call)
                        .map(window -> count(window.text(), Known.text(call.value(0), call)))
                        .orElse(0)));
  }

  /** None if the start is after the end, where even the empty text is not found. */
  private static Optional<Window> window(PyStr self, Call call) {
    String text = self.value();
    int length = StringMethods.length(text);
    int start = bound(1, 0, call);
    int from = ListMethods.clamp(start, length);
    int to = ListMethods.clamp(bound(2, length, call), length);
    return start > length || from > to
        ? Optional.empty()
        : Optional.of(
            new Window(
                text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to)),
                from));
  }

  private static int bound(int index, int fallback, Call call) {
    Value given = call.value(index, "", PyNone.NONE);
    return given == PyNone.NONE ? fallback : Known.integer(given, call);
  }

  private static Value hasEnd(PyStr self, BiPredicate<String, String> test, Call call) {
    List<Value> ends =
        call.value(0) instanceof PyTuple tuple ? tuple.items() : List.of(call.value(0));
    Optional<Window> window = window(self, call);
    return PyBool.of(
        ends.stream()
            .map(end -> Known.text(end, call))
            .anyMatch(end -> window.isPresent() && test.test(window.get().text(), end)));
  }

  private static int find(PyStr self, boolean last, Call call) {
    String wanted = Known.text(call.value(0), call);
    return window(self, call)
        .map(
            window -> {
              int at = last ? window.text().lastIndexOf(wanted) : window.text().indexOf(wanted);
              return at < 0 ? -1 : window.start() + window.text().codePointCount(0, at);
            })
        .orElse(-1);
  }

  private static Value found(int index, Call call) {
    if (index < 0) {
      throw call.error("ValueError", "substring not found");
    }
    return PyInt.of(index);
  }

  private static int count(String text, String wanted) {
    return wanted.isEmpty()
        ? StringMethods.length(text) + 1
        : (text.length() - text.replace(wanted, "").length()) / wanted.length();
  }
}
