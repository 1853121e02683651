package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Reporter;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variables in Starlette's paths, as in {@code {name:int}}, and what they can match. */
final class Convertors {
  private static final Pattern VARIABLE =
      Pattern.compile("\\{([a-zA-Z_]\\w*)(?::([a-zA-Z_]\\w*))?}");

  /** A slash, a bare dot or a negated class: the parts of a pattern that can match a slash. */
  private static final Pattern MAY_MATCH_SLASH = Pattern.compile("[/.]|\\[\\^|\\\\[DSW]");

  /** The parts of a pattern that look like those, and cannot. */
  private static final Pattern MATCHES_NO_SLASH =
      Pattern.compile("\\\\[^DSW/]|\\[\\^[^\\]]*/[^\\]]*]|\\[[^^/\\]][^/\\]]*]");

  private final Reporter reporter;

  /** For each convertor, whether it can match a slash. */
  private final Map<String, Boolean> greedy =
      new TreeMap<>(
          Map.of("str", false, "int", false, "float", false, "uuid", false, "path", true));

  Convertors(Reporter reporter) {
    this.reporter = reporter;
  }

  void export(PyModule module) {
    module.function("register_url_convertor", this::register);
  }

  /** The variables of a path that can match a slash. */
  Set<String> greedyVariables(String path) {
    Set<String> names = new TreeSet<>();
    for (Matcher variable = VARIABLE.matcher(path); variable.find(); ) {
      if (variable.group(2) != null && greedy.getOrDefault(variable.group(2), false)) {
        names.add(variable.group(1));
      }
    }
    return names;
  }

  /** Reports the variables for which Starlette refuses a path. */
  void check(String path, Placement at, Call call) {
    Set<String> seen = new HashSet<>();
    for (Matcher variable = VARIABLE.matcher(path); variable.find(); ) {
      String convertor = variable.group(2);
      if (!seen.add(variable.group(1))) {
        reporter.reject(
            at,
            call,
            "ValueError",
            "the path '" + path + "' has two variables named '" + variable.group(1) + "'",
            "rename one");
      } else if (convertor != null && !greedy.containsKey(convertor)) {
        reporter.reject(
            at,
            call,
            "AssertionError",
            "the path '" + path + "' uses the unknown convertor '" + convertor + "'",
            "use one of " + String.join(", ", greedy.keySet()) + ", or register it first");
      }
    }
  }

  private Value register(Call call) {
    BoundArguments given = call.bind("key", "convertor");
    Value convertor = given.required("convertor").value();
    reporter.record(new Effect.AppWide(List.of(Types.of(convertor))), call);
    Optional<String> pattern =
        call.interpreter().findAttribute(convertor, "regex").flatMap(Value::text);
    given
        .required("key")
        .value()
        .text()
        .ifPresent(key -> greedy.put(key, pattern.map(Convertors::mayMatchSlash).orElse(true)));
    return PyNone.NONE;
  }

  private static boolean mayMatchSlash(String pattern) {
    return MAY_MATCH_SLASH.matcher(MATCHES_NO_SLASH.matcher(pattern).replaceAll("")).find();
  }
}
