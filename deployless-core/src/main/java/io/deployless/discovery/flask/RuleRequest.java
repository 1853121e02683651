package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Methods;
import io.deployless.model.Document;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Optional;

/** The arguments of {@code add_url_rule}. */
record RuleRequest(
    Value rule, Value endpoint, Value view, Value automaticOptions, Keywords options) {

  static RuleRequest of(Call call) {
    BoundArguments given =
        call.bind("rule", "endpoint", "view_func", "provide_automatic_options", "**");
    return new RuleRequest(
        given.required("rule").value(),
        given.value("endpoint"),
        given.value("view_func"),
        given.value("provide_automatic_options"),
        Keywords.of(given, call).spellingOut("methods"));
  }

  /** The endpoint, which by default is the view's name; {@code None} if there is neither. */
  Value endpointOrName(Call call) {
    return endpoint != PyNone.NONE || view == PyNone.NONE
        ? endpoint
        : call.interpreter().getAttribute(Views.named(view), "__name__");
  }

  /** The methods that were asked for, or else those of the view. */
  Methods chosenMethods(Call call) {
    if (options.get("methods") != PyNone.NONE) {
      return Methods.of(options.get("methods"), call);
    }
    Value source = Views.readable(view);
    Methods declared =
        Methods.of(source instanceof Unknown ? source : ofView("methods", call), call);
    return declared.isEmpty() ? Methods.of("GET") : declared;
  }

  Methods requiredMethods(Call call) {
    return Methods.of(ofView("required_methods", call), call);
  }

  /** Whether the call or the view asks Flask to answer OPTIONS; {@code None} if neither says. */
  Value chosenAutomaticOptions(Call call) {
    return automaticOptions != PyNone.NONE
        ? automaticOptions
        : ofView("provide_automatic_options", call);
  }

  /** The effect of adding the rule, in a form that does without the view. */
  Effect effect(Scaffold target, Call call) {
    Methods chosen = chosenMethods(call);
    Methods required = requiredMethods(call);
    Value automatic = chosenAutomaticOptions(call);
    if (automatic == PyNone.NONE && required.names().contains("OPTIONS")) {
      automatic = PyBool.of(!chosen.names().contains("OPTIONS"));
    }
    Optional<Document.Mapping> keywords =
        options
            .copy()
            .put("methods", chosen.plus(required).list(call))
            .putUnlessNone("provide_automatic_options", automatic)
            .literal();
    Optional<String> name = endpointOrName(call).text();
    if (keywords.isEmpty() || name.isEmpty() || rule.text().isEmpty()) {
      return new Effect.Irreplaceable("a rule with a computed option");
    }
    List<Value> code = Views.codeOf(view, chosen.names());
    return new Effect.RuleAdded(target, rule.text().get(), name.get(), keywords.get(), code);
  }

  private Value ofView(String attribute, Call call) {
    Value source = Views.readable(view);
    return source == PyNone.NONE || source instanceof Unknown
        ? PyNone.NONE
        : call.interpreter().findAttribute(source, attribute).orElse(PyNone.NONE);
  }
}
