package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rules, rule factories and map of {@code werkzeug.routing}. */
final class Routing {
  final PyClass rule;
  final PyClass map;
  private final PyClass factory = NativeClass.plain("werkzeug.routing.RuleFactory");

  /** What a factory does to each of its rules. */
  @FunctionalInterface
  private interface Change {
    Rule apply(Rule rule, Text argument, Call call);
  }

  Routing(Setup setup, Converters converters) {
    rule =
        new NativeClass<>("werkzeug.routing.Rule", Rule.class, Rule::new, factory)
            .partial()
            .method("__init__", (self, call) -> self.initialize(setup, call))
            .method("get_rules", (self, call) -> PyTuple.of(self));
    map =
        new NativeClass<>(
                "werkzeug.routing.Map",
                RuleMap.class,
                (type, call) -> new RuleMap(setup, converters, type, call))
            .partial()
            .method("__init__", RuleMap::initialize)
            .method("add", RuleMap::add);
  }

  void export(PyModule module) {
    module.define("Rule", rule).define("Map", map).define("RuleFactory", factory);
    export(
        module,
        "Submount",
        "path",
        (each, path, call) -> each.prefixed("rule", path.withoutTrailingSlashes(), call));
    export(
        module,
        "EndpointPrefix",
        "prefix",
        (each, prefix, call) -> each.prefixed("endpoint", prefix, call));
    export(
        module,
        "Subdomain",
        "subdomain",
        (each, name, call) -> each.with("subdomain", name.value(call), call));
  }

  /** The rules of some factories. An unknown stands for those that cannot be read. */
  static List<Value> rulesIn(Value factories, Value map, Call call) {
    List<Value> rules = new ArrayList<>();
    for (Value each : elements(factories, call)) {
      rules.addAll(
          each instanceof Unknown
              ? List.of(each)
              : elements(call.interpreter().callMethod(each, "get_rules", map), call));
    }
    return rules;
  }

  /** Reports methods that are given as one string. */
  static boolean acceptsMethods(Value methods, Setup setup, Placement at, Call call) {
    methods
        .text()
        .ifPresent(
            text ->
                setup.reject(
                    at,
                    call,
                    "TypeError",
                    "'methods' must be a list, not a string",
                    "write methods=[\"" + text + "\"]"));
    return methods.text().isEmpty();
  }

  private static List<Value> elements(Value iterable, Call call) {
    PyList list = call.interpreter().toList(iterable);
    return Stream.concat(list.items().stream(), list.doubt().stream()).toList();
  }

  private void export(PyModule module, String name, String parameter, Change change) {
    module.define(
        name,
        NativeClass.plain("werkzeug.routing." + name, factory)
            .method(
                "__init__",
                (self, call) -> {
                  BoundArguments given = call.bind(parameter, "rules");
                  self.attributes().put(parameter, given.required(parameter).value());
                  self.attributes().put("rules", given.required("rules").value());
                  return PyNone.NONE;
                })
            .method(
                "get_rules",
                (self, call) -> {
                  Text argument = Text.of(call.interpreter().getAttribute(self, parameter), call);
                  return new PyTuple(
                      rulesIn(call.interpreter().getAttribute(self, "rules"), call.value(0), call)
                          .stream()
                          .map(
                              each ->
                                  each instanceof Rule known
                                      ? change.apply(known, argument, call)
                                      : each)
                          .toList());
                }));
  }
}
