package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Span;
import io.deployless.model.Alarms;
import io.deployless.model.AuthChoice;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.EnvValue;
import io.deployless.model.EventSource;
import io.deployless.model.Grant;
import io.deployless.model.Origin;
import io.deployless.model.Vpc;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads the arguments that {@code configure} and the decorators share. */
final class OptionsReader {
  private final Arguments arguments;

  OptionsReader(Arguments arguments) {
    this.arguments = arguments;
  }

  Options options() {
    return new Options(
        arguments.get("memory").integer(),
        arguments.get("timeout").integer(),
        arguments.get("description").text(),
        env(),
        arguments.get("layers").documents(),
        arguments.get("policies").documents(),
        architecture(),
        arguments.get("tracing").flag(),
        arguments.get("reserved_concurrency").integer(),
        arguments.get("provisioned_concurrency").integer(),
        arguments.get("ephemeral_storage").integer(),
        arguments.get("dlq").flag(),
        arguments.get("log_retention").integer(),
        alarms(),
        vpc(),
        arguments.get("snap_start").flag(),
        arguments.origin());
  }

  AuthChoice auth() {
    Given auth = arguments.get("auth");
    if (auth.isAbsent()) {
      return arguments.has("auth") ? AuthChoice.PUBLIC : AuthChoice.INHERIT;
    }
    Optional<String> name = auth.value().text().or(() -> auth.expected("None or a string"));
    Optional<AuthChoice> choice =
        name.flatMap(text -> AuthChoice.named(text, arguments.settings().api()));
    if (name.isPresent() && choice.isEmpty()) {
      auth.invalid(
          "cannot be '" + name.get() + "'",
          "use None for public routes, \"api_key\", \"iam\", or the type that api.auth sets up");
    }
    return choice.orElse(AuthChoice.INHERIT);
  }

  /** The {@code resources} argument: a dict or list of resources, each perhaps with a level. */
  List<Grant> grants() {
    Given resources = arguments.get("resources");
    List<Grant> grants = new ArrayList<>();
    for (Given item :
        resources.isDict() ? List.copyOf(resources.entries().values()) : resources.items()) {
      boolean paired = Values.items(item.value()).filter(pair -> pair.size() == 2).isPresent();
      List<Given> pair = paired ? item.items() : List.of(item);
      if (pair.isEmpty()) {
        continue;
      }
      Given last = pair.get(pair.size() - 1);
      Optional<String> level = paired ? last.present().text() : Optional.of(Grant.DEFAULT_LEVEL);
      if (pair.get(0).present().value() instanceof ResourceObject object) {
        object
            .resource()
            .ifPresent(
                found -> level.ifPresent(text -> grants.add(new Grant(found, text, last.span()))));
      } else {
        pair.get(0).expected("a resource, or a resource and a level");
      }
    }
    return grants;
  }

  List<Supplier<EventSource>> events() {
    Given events = arguments.get("events");
    List<Supplier<EventSource>> sources = new ArrayList<>();
    for (Given item : events.value() instanceof Carrier ? List.of(events) : events.items()) {
      if (item.value() instanceof Carrier carrier && carrier.parameter().isEmpty()) {
        carrier.event().ifPresent(sources::add);
      } else {
        item.present().expected("an event source, such as dpl.SQSEvent(queue)");
      }
    }
    return sources;
  }

  private Map<String, EnvValue> env() {
    Map<String, EnvValue> env = new LinkedHashMap<>();
    arguments
        .get("env")
        .entries()
        .forEach(
            (name, given) -> envValue(given.present()).ifPresent(value -> env.put(name, value)));
    return env;
  }

  private static Optional<EnvValue> envValue(Given given) {
    if (given.value() instanceof Carrier carrier && carrier.event().isEmpty()) {
      return carrier.parameter().map(EnvValue.class::cast);
    }
    Document document = given.document().orElse(null);
    if (document == null) {
      return Optional.empty();
    } else if (document instanceof Document.Text text) {
      return Optional.of(new EnvValue.Literal(text.value()));
    } else if (document instanceof Document.Flag || document instanceof Document.Numeric) {
      return Optional.of(new EnvValue.Literal(DocumentJson.compact(document)));
    } else if (document.isIntrinsic()) {
      return Optional.of(new EnvValue.Intrinsic(document));
    }
    return given.expected("a string, a dpl.Ref or a dpl.SSMParam");
  }

  private Optional<String> architecture() {
    Given given = arguments.get("architectures");
    List<String> names = given.value().text().map(List::of).orElseGet(given::texts);
    if (names.size() > 1) {
      given.invalid("names more than one", "a function has one: [\"x86_64\"] or [\"arm64\"]");
    }
    return names.stream().findFirst();
  }

  private Optional<Options.Switch<Alarms>> alarms() {
    Given given = arguments.get("alarms");
    Optional<Alarms> global = arguments.settings().alarms();
    Alarms defaults = Alarms.defaults(new Origin(given.span()));
    if (!given.isDict()) {
      Optional<Boolean> on =
          given.value() instanceof PyBool ? given.flag() : given.expected("True, False or a dict");
      return on.map(
          value ->
              new Options.Switch<>(
                  value ? Optional.of(global.orElse(defaults)) : Optional.empty()));
    }
    Function<String, Given> field =
        given.fields("errors", "throttles", "duration", "sns_topic_arn");
    Alarms.Alarm errors = alarm(field.apply("errors"), "threshold", defaults.errors());
    Alarms.Alarm throttles = alarm(field.apply("throttles"), "threshold", defaults.throttles());
    Alarms.Alarm duration = alarm(field.apply("duration"), "threshold_pct", defaults.duration());
    Optional<String> topic =
        field.apply("sns_topic_arn").text().or(() -> global.flatMap(Alarms::snsTopicArn));
    Map<String, Span> parts = new HashMap<>();
    global.ifPresent(wider -> parts.put("sns_topic_arn", wider.origin().at("sns_topic_arn")));
    arguments
        .origin()
        .parts()
        .forEach(
            (path, span) -> {
              if (path.startsWith("alarms.")) {
                parts.put(path.substring("alarms.".length()), span);
              }
            });
    Alarms alarms = new Alarms(errors, throttles, duration, topic, new Origin(given.span(), parts));
    return Optional.of(new Options.Switch<>(Optional.of(alarms)));
  }

  private static Alarms.Alarm alarm(Given given, String threshold, Alarms.Alarm fallback) {
    Function<String, Given> field = given.fields(threshold, "period");
    return new Alarms.Alarm(
        field.apply(threshold).number().orElse(fallback.threshold()),
        field.apply("period").integer().orElse(fallback.period()));
  }

  private Optional<Options.Switch<Vpc>> vpc() {
    Given given = arguments.get("vpc");
    if (given.value() == PyBool.of(false)) {
      return Optional.of(new Options.Switch<>(Optional.empty()));
    } else if (!given.isDict()) {
      return given.expected("a dict or False");
    }
    Function<String, Given> field = given.fields("subnet_ids", "security_group_ids");
    Vpc vpc = new Vpc(field.apply("subnet_ids").texts(), field.apply("security_group_ids").texts());
    return Optional.of(new Options.Switch<>(Optional.of(vpc)));
  }
}
