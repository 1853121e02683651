package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Span;
import io.deployless.model.Alarms;
import io.deployless.model.Document;
import io.deployless.model.EnvValue;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Origin;
import io.deployless.model.Vpc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The function settings that one call gives. For alarms and the VPC, an empty inner value turns off
 * what would be inherited.
 */
public record Options(
    Optional<Integer> memory,
    Optional<Integer> timeout,
    Optional<String> description,
    Map<String, EnvValue> env,
    List<Document> layers,
    List<Document> policies,
    Optional<String> architecture,
    Optional<Boolean> tracing,
    Optional<Integer> reservedConcurrency,
    Optional<Integer> provisionedConcurrency,
    Optional<Integer> ephemeralStorage,
    Optional<Boolean> dlq,
    Optional<Integer> logRetention,
    Optional<Switch<Alarms>> alarms,
    Optional<Switch<Vpc>> vpc,
    Optional<Boolean> snapStart,
    Origin origin) {

  /** A setting that is on with this value, or off. */
  public record Switch<T>(Optional<T> value) {}

  /** These settings over wider ones. Variables, layers and policies add up; the rest replace. */
  FunctionOptions over(FunctionOptions wider, Span source) {
    Map<String, EnvValue> variables = new LinkedHashMap<>(wider.env());
    variables.putAll(env);
    Map<String, Span> parts = new HashMap<>(wider.origin().parts());
    origin
        .parts()
        .forEach(
            (path, span) -> {
              if (!path.startsWith("layers.") && !path.startsWith("policies.")) {
                parts.put(path, span);
              }
            });
    List<Document> allLayers = append(wider.layers(), layers, "layers.", parts);
    List<Document> allPolicies = append(wider.policies(), policies, "policies.", parts);
    return new FunctionOptions(
        memory.orElse(wider.memory()),
        timeout.orElse(wider.timeout()),
        description.or(wider::description),
        Collections.unmodifiableMap(variables),
        allLayers,
        allPolicies,
        architecture.orElse(wider.architecture()),
        tracing.orElse(wider.tracing()),
        reservedConcurrency.or(wider::reservedConcurrency),
        provisionedConcurrency.or(wider::provisionedConcurrency),
        ephemeralStorage.or(wider::ephemeralStorage),
        dlq.orElse(wider.dlq()),
        logRetention.orElse(wider.logRetention()),
        alarms.map(Switch::value).orElse(wider.alarms()),
        vpc.map(Switch::value).orElse(wider.vpc()),
        snapStart.orElse(wider.snapStart()),
        new Origin(source, parts));
  }

  /**
   * What a feature passes on to a function of its own. The code is the same, so what it needs
   * carries over. Sizes carry over only to a route, which would else have run in the feature's
   * function, and the dead-letter queue only to the rest, since the API calls synchronously.
   */
  Options inheritedBy(Handler.Kind kind) {
    boolean route = kind == Handler.Kind.ROUTE;
    Map<String, Span> parts = new HashMap<>(origin.parts());
    parts
        .keySet()
        .removeAll(List.of("description", "reserved_concurrency", "provisioned_concurrency"));
    parts
        .keySet()
        .removeAll(
            route
                ? List.of("dlq")
                : List.of("memory", "timeout", "ephemeral_storage", "snap_start"));
    return new Options(
        memory.filter(value -> route),
        timeout.filter(value -> route),
        Optional.empty(),
        env,
        layers,
        policies,
        architecture,
        tracing,
        Optional.empty(),
        Optional.empty(),
        ephemeralStorage.filter(value -> route),
        dlq.filter(value -> !route),
        logRetention,
        alarms,
        vpc,
        snapStart.filter(value -> route),
        new Origin(origin.span(), parts));
  }

  private List<Document> append(
      List<Document> inherited, List<Document> own, String prefix, Map<String, Span> parts) {
    List<Document> all = new ArrayList<>(inherited);
    for (int i = 0; i < own.size(); i++) {
      if (!all.contains(own.get(i))) {
        String from = prefix + i;
        String to = prefix + all.size();
        origin
            .parts()
            .forEach(
                (path, span) -> {
                  if (path.equals(from) || path.startsWith(from + ".")) {
                    parts.put(to + path.substring(from.length()), span);
                  }
                });
        all.add(own.get(i));
      }
    }
    return List.copyOf(all);
  }
}
