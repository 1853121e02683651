package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Argument;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.Limits;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** {@code re}, for the patterns of {@link RegexSyntax}, short texts and a bounded search. */
final class Regex extends PyInstance {
  private static final int MAX_TEXT = 1000;
  private static final int MAX_READS = 100_000;
  private static final Pattern TEMPLATE =
      Pattern.compile("\\\\(?:([1-9])(?!\\d)|g<(\\w+)>|(\\\\))?");

  private final RegexSyntax.Compiled compiled;
  private final PyClass matchType;

  private Regex(PyClass type, PyClass matchType, RegexSyntax.Compiled compiled, Call call) {
    super(type, call);
    this.matchType = matchType;
    this.compiled = compiled;
  }

  /** A function of the module, which is also a method of a pattern. */
  private record Operation(String name, int flagsAt, NativeClass.Method<Regex> body) {}

  static void export(PyModule module) {
    NativeClass<PyInstance> type = NativeClass.plain("re.Pattern").partial();
    PyClass matchType =
        NativeClass.plain("re.Match")
            .partial()
            .method(
                "__getitem__",
                (self, call) -> call.interpreter().callMethod(self, "group", call.value(0)));
    for (Operation operation :
        List.of(
            new Operation("compile", 1, (self, call) -> self),
            new Operation("match", 2, (self, call) -> self.first(Matcher::lookingAt, call)),
            new Operation("fullmatch", 2, (self, call) -> self.first(Matcher::matches, call)),
            new Operation("search", 2, (self, call) -> self.first(Matcher::find, call)),
            new Operation("findall", 2, Regex::findAll),
            new Operation("split", 3, Regex::split),
            new Operation("sub", 4, Regex::substitute))) {
      type.method(
          operation.name(),
          Known.method((self, call) -> operation.body().call((Regex) self, call)));
      module.function(
          operation.name(),
          Known.function(
              call -> {
                Regex regex =
                    of(
                        type,
                        matchType,
                        call.value(operation.flagsAt(), "flags", PyInt.of(0)),
                        call);
                Map<String, Argument> keywords = new LinkedHashMap<>(call.keywords());
                keywords.remove("flags");
                return operation
                    .body()
                    .call(
                        regex,
                        call.with(
                            call.positional()
                                .subList(1, Math.min(call.count(), operation.flagsAt())),
                            keywords));
              }));
    }
    module.define("I", PyInt.of(2)).define("IGNORECASE", PyInt.of(2));
    module.define("S", PyInt.of(16)).define("DOTALL", PyInt.of(16));
  }

  private static Regex of(PyClass type, PyClass matchType, Value flags, Call call) {
    if (call.count() > 0 && call.value(0) instanceof Regex regex) {
      return regex;
    }
    String source = Known.text(call.value(0, "", PyNone.NONE), call);
    Regex regex =
        new Regex(
            type,
            matchType,
            RegexSyntax.compile(source, Known.integer(flags, call))
                .orElseThrow(() -> beyondReach(call)),
            call);
    regex.attributes().put("pattern", new PyStr(source));
    return regex;
  }

  private static RuntimeException beyondReach(Call call) {
    return Known.giveUp(call, "the result of a regular expression");
  }

  /** A text that gives up when a search has read too much of it. */
  private record Metered(String text, AtomicInteger readsLeft, Call call) implements CharSequence {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      if (readsLeft.decrementAndGet() < 0) {
        throw beyondReach(call);
      }
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private Matcher matcher(String text, Call call) {
    if (text.length() > MAX_TEXT || !RegexSyntax.isPlain(text)) {
      throw beyondReach(call);
    }
    return compiled.pattern().matcher(new Metered(text, new AtomicInteger(MAX_READS), call));
  }

  private static String onlyText(Call call) {
    return Known.text(call.values().size() == 1 ? call.values().get(0) : PyNone.NONE, call);
  }

  /** After an empty match Python tries for a longer one at the same place, and Java does not. */
  private List<MatchResult> all(String text, int limit, Call call) {
    List<MatchResult> found =
        matcher(text, call)
            .results()
            .limit(limit == 0 ? Integer.MAX_VALUE : Math.max(0, limit))
            .toList();
    String source = compiled.pattern().pattern();
    if ((source.contains("|") || source.matches("(?s).*[*+?}]\\?.*"))
        && found.stream().anyMatch(each -> each.group().isEmpty())) {
      throw beyondReach(call);
    }
    return found;
  }

  private Value first(Predicate<Matcher> search, Call call) {
    Matcher matcher = matcher(onlyText(call), call);
    return search.test(matcher) ? match(matcher.toMatchResult(), call) : PyNone.NONE;
  }

  private Value match(MatchResult result, Call at) {
    PyInstance match = new PyInstance(matchType, at);
    BiConsumer<String, NativeFunction.Body> add =
        (name, body) ->
            match
                .attributes()
                .put(name, new NativeFunction("re.Match." + name, Known.function(body)));
    add.accept(
        "group",
        call ->
            call.count() > 1
                ? new PyTuple(
                    call.values().stream()
                        .map(key -> group(result, index(result, key, call), PyNone.NONE))
                        .toList())
                : group(result, index(result, call.value(0, "", PyInt.of(0)), call), PyNone.NONE));
    add.accept(
        "groups", call -> new PyTuple(groups(result, call.value(0, "default", PyNone.NONE))));
    add.accept(
        "start",
        call -> PyInt.of(result.start(index(result, call.value(0, "", PyInt.of(0)), call))));
    add.accept(
        "end", call -> PyInt.of(result.end(index(result, call.value(0, "", PyInt.of(0)), call))));
    add.accept(
        "groupdict",
        call -> {
          PyDict named = new PyDict(call.origin());
          compiled
              .groups()
              .forEach(
                  (name, index) ->
                      named.put(name, group(result, index, call.value(0, "default", PyNone.NONE))));
          return named;
        });
    return match;
  }

  private int index(MatchResult result, Value key, Call call) {
    int index =
        key.text()
            .map(name -> compiled.groups().getOrDefault(name, -1))
            .orElseGet(() -> Known.integer(key, call));
    if (index < 0 || index > result.groupCount()) {
      throw call.error("IndexError", "no such group");
    }
    return index;
  }

  private static Value group(MatchResult result, int index, Value absent) {
    return result.group(index) == null ? absent : new PyStr(result.group(index));
  }

  private static List<Value> groups(MatchResult result, Value absent) {
    return IntStream.rangeClosed(1, result.groupCount())
        .mapToObj(index -> group(result, index, absent))
        .toList();
  }

  private Value findAll(Call call) {
    Value empty = new PyStr("");
    return Known.list(
        all(onlyText(call), 0, call).stream()
            .map(
                each ->
                    each.groupCount() > 1
                        ? new PyTuple(groups(each, empty))
                        : group(each, each.groupCount(), empty))
            .toList(),
        call);
  }

  private Value split(Call call) {
    String text = Known.text(call.value(0, "string", PyNone.NONE), call);
    List<Value> parts = new ArrayList<>();
    int from = 0;
    for (MatchResult each :
        all(text, Known.integer(call.value(1, "maxsplit", PyInt.of(0)), call), call)) {
      parts.add(new PyStr(text.substring(from, each.start())));
      parts.addAll(groups(each, PyNone.NONE));
      from = each.end();
    }
    parts.add(new PyStr(text.substring(from)));
    return Known.list(parts, call);
  }

  private Value substitute(Call call) {
    Value replacement = call.value(0, "repl", PyNone.NONE);
    String text = Known.text(call.value(1, "string", PyNone.NONE), call);
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (MatchResult each :
        all(text, Known.integer(call.value(2, "count", PyInt.of(0)), call), call)) {
      out.append(text, from, each.start());
      out.append(
          replacement
              .text()
              .map(template -> expand(template, each, call))
              .orElseGet(
                  () -> Known.text(call.interpreter().call(replacement, match(each, call)), call)));
      from = each.end();
      if (out.length() > Limits.MAX_SIZE) {
        throw beyondReach(call);
      }
    }
    return new PyStr(out + text.substring(from));
  }

  private String expand(String template, MatchResult result, Call call) {
    if (template.length() > MAX_TEXT) {
      throw beyondReach(call);
    }
    return TEMPLATE
        .matcher(template)
        .replaceAll(
            escape -> {
              String name = escape.group(1) != null ? escape.group(1) : escape.group(2);
              if (name == null && escape.group(3) == null) {
                throw beyondReach(call);
              } else if (name == null) {
                return Matcher.quoteReplacement("\\");
              }
              Value key =
                  name.matches("\\d{1,2}") ? PyInt.of(Integer.parseInt(name)) : new PyStr(name);
              return Matcher.quoteReplacement(
                  Objects.requireNonNullElse(result.group(index(result, key, call)), ""));
            });
  }
}
