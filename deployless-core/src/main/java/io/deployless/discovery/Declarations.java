package io.deployless.discovery;

import io.deployless.discovery.dpl.Configuration;
import io.deployless.discovery.dpl.Dpl;
import io.deployless.model.Api;
import io.deployless.model.Auth;
import io.deployless.model.AuthChoice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The calls of {@code dpl.configure} by feature, and the auth that follows from them. */
final class Declarations {
  private final Map<Optional<String>, List<Configuration>> byFeature = new HashMap<>();
  private final Api api;

  Declarations(Dpl dpl, Features features, Api api) {
    this.api = api;
    for (Configuration call : dpl.configurations()) {
      byFeature.computeIfAbsent(features.of(call), key -> new ArrayList<>()).add(call);
    }
  }

  /** A feature's calls, or those outside any feature. */
  List<Configuration> of(Optional<String> feature) {
    return byFeature.getOrDefault(feature, List.of());
  }

  /** The last choice that a feature makes. */
  AuthChoice choiceOf(Optional<String> feature) {
    AuthChoice choice = AuthChoice.INHERIT;
    for (Configuration call : of(feature)) {
      choice = call.auth().or(choice);
    }
    return choice;
  }

  /** The auth of the routes that a function serves. */
  Auth authOf(Unit unit) {
    AuthChoice feature = choiceOf(unit.feature);
    return unit.handler
        .map(own -> own.own().auth().inFeature(feature))
        .orElse(feature)
        .resolve(api);
  }

  /** The auth of paths that no route takes. */
  Auth global() {
    return AuthChoice.INHERIT.resolve(api);
  }
}
