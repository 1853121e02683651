package io.deployless.discovery.flask;

import io.deployless.diagnostic.Spelling;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A {@code werkzeug.routing.Rule}. Its options are its attributes. */
final class Rule extends PyInstance {
  private static final List<String> OPTIONS =
      List.of(
          "defaults",
          "subdomain",
          "methods",
          "build_only",
          "endpoint",
          "strict_slashes",
          "merge_slashes",
          "redirect_to",
          "alias",
          "host",
          "websocket");

  /** The view that came with it, which the app may since have replaced. */
  Value view = PyNone.NONE;

  private boolean rejected;

  Rule(PyClass type, Call call) {
    super(type, call);
  }

  Value field(String name) {
    return Objects.requireNonNullElse(own(name), PyNone.NONE);
  }

  boolean isRejected() {
    return rejected;
  }

  /** A copy in which one text starts with a prefix. */
  Rule prefixed(String field, Text prefix, Call call) {
    return with(field, prefix.plus(Text.of(field(field), call)).value(call), call);
  }

  Rule with(String field, Value value, Call call) {
    Rule copy = new Rule(type(), call);
    attributes().byName().forEach(copy.attributes()::put);
    copy.attributes().put(field, value);
    copy.rejected = rejected;
    return copy;
  }

  Value initialize(Setup setup, Call call) {
    BoundArguments given =
        call.bind(
            Stream.of(List.of("string"), OPTIONS, List.of("**"))
                .flatMap(List::stream)
                .toArray(String[]::new));
    Placement at = setup.placement(call, null);
    Value rule = given.required("string").value();
    attributes().put("rule", rule);
    OPTIONS.forEach(
        name -> given.get(name).ifPresent(option -> attributes().put(name, option.value())));
    for (String name : given.surplusKeywords().keySet()) {
      setup.reject(
          at,
          call,
          "TypeError",
          "a rule has no option '" + name + "'",
          Spelling.fix(name, OPTIONS));
      rejected = true;
    }
    if (!(rule instanceof Unknown) && !rule.text().orElse("").startsWith("/")) {
      String shown =
          rule.text()
              .map(text -> "the rule '" + text + "'")
              .orElse("a rule of type " + rule.typeName());
      setup.reject(
          at,
          call,
          "ValueError",
          shown + " does not start with a slash",
          "give a path that starts with '/'");
      rejected = true;
    }
    Value methods = given.value("methods");
    if (!Routing.acceptsMethods(methods, setup, at, call)) {
      rejected = true;
    } else if (methods != PyNone.NONE) {
      Methods named = Methods.of(methods, call);
      attributes()
          .put(
              "methods",
              (named.names().contains("GET") ? named.plus(Methods.of("HEAD")) : named).set(call));
    }
    return PyNone.NONE;
  }
}
