package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Gaps;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Libraries;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code werkzeug.routing.Map}. */
final class RuleMap extends PyInstance {
  final List<Entry> entries = new ArrayList<>();
  final Gaps gaps = new Gaps();

  /** Whether code that cannot be read has had the chance to add converters. */
  boolean mayGainConverters;

  private final Setup setup;
  private final Converters converters;
  private final @Nullable Unknown existsIf;

  /**
   * A rule, with what the map's settings meant for it when it was added.
   *
   * @param methods empty for any method
   */
  record Entry(
      Rule rule,
      Text path,
      Text endpoint,
      Methods methods,
      boolean strictSlashes,
      Set<String> greedyVariables,
      Placement placement) {}

  RuleMap(Setup setup, Converters converters, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.converters = converters;
    this.existsIf = call.condition().orElse(null);
  }

  @Override
  public void passedTo(Unknown callee, Call call) {
    if (Libraries.mayAddRoutes(callee)) {
      unreadable(callee, call);
      mayGainConverters = true;
    }
  }

  Value initialize(Call call) {
    BoundArguments given =
        call.bind(
            "rules",
            "default_subdomain",
            "strict_slashes",
            "merge_slashes",
            "redirect_defaults",
            "converters",
            "sort_parameters",
            "sort_key",
            "host_matching");
    attributes().put("strict_slashes", given.value("strict_slashes", PyBool.TRUE));
    attributes().put("default_subdomain", given.value("default_subdomain", new PyStr("")));
    attributes().put("host_matching", given.value("host_matching", PyBool.FALSE));
    attributes()
        .put(
            "converters",
            converters.standard().putAll(Keywords.of(given.value("converters"))).dict(call));
    if (given.value("rules") != PyNone.NONE) {
      Routing.rulesIn(given.value("rules"), this, call).forEach(rule -> bind(rule, call));
    }
    return PyNone.NONE;
  }

  Value add(Call call) {
    setup.irreplaceable("a rule is added to the URL map", call);
    Routing.rulesIn(
            PyTuple.of(call.bind("rulefactory").required("rulefactory").value()), this, call)
        .forEach(rule -> bind(rule, call));
    return PyNone.NONE;
  }

  Value field(String name) {
    return Objects.requireNonNullElse(own(name), PyNone.NONE);
  }

  private void bind(Value given, Call call) {
    if (given instanceof Unknown unknown) {
      unreadable(unknown, call);
    } else if (given instanceof Rule rule && !rule.isRejected()) {
      Placement at = setup.placement(call, existsIf);
      Text path = Text.of(rule.field("rule"), call);
      Value strict =
          rule.field("strict_slashes") == PyNone.NONE
              ? field("strict_slashes")
              : rule.field("strict_slashes");
      converters
          .greedyVariables(path.known().orElse("/"), this, at, call)
          .ifPresent(
              greedy -> {
                warnIfUnreachable(rule, at, call);
                entries.add(
                    new Entry(
                        rule,
                        path,
                        Text.of(rule.field("endpoint"), call),
                        Methods.of(rule.field("methods"), call),
                        call.interpreter().truth(strict) != PyBool.FALSE,
                        greedy,
                        at));
              });
    }
  }

  private void unreadable(Unknown cause, Call call) {
    gaps.add(
        "/",
        "the rules that are added here cannot be read",
        cause,
        setup.placement(call, existsIf).attach(List.of()));
  }

  private void warnIfUnreachable(Rule rule, Placement at, Call call) {
    if (call.interpreter().truth(rule.field("websocket")) == PyBool.TRUE) {
      setup.warnUnreachable(
          at,
          "a REST API cannot carry this WebSocket route",
          "serve it from a WebSocket API, or remove it");
    }
    String part = field("host_matching") == PyBool.TRUE ? "host" : "subdomain";
    rule.field(part)
        .text()
        .filter(name -> !name.isEmpty())
        .ifPresent(
            name ->
                setup.warnUnreachable(
                    at,
                    "this route answers only on the "
                        + part
                        + " '"
                        + name
                        + "', which needs a domain of its own",
                    "map a custom domain of that name to the API, or use a URL prefix instead"));
  }
}
