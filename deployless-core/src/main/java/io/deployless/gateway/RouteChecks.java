package io.deployless.gateway;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Api;
import io.deployless.model.Auth;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Route;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What single routes and functions ask of API Gateway that it cannot give. */
final class RouteChecks {

  private final Project project;
  private final Api api;
  private final Diagnostics diagnostics;

  RouteChecks(Project project, Diagnostics diagnostics) {
    this.project = project;
    this.api = project.settings().api();
    this.diagnostics = diagnostics;
  }

  void run() {
    Set<String> keyless = new HashSet<>();
    for (Route route : project.routes()) {
      if (route.auth().apiKey() && api.keys().isEmpty() && keyless.add(route.function())) {
        diagnostics.report(
            Code.E53,
            route.source(),
            route.rule() + " has auth=\"api_key\", but the API has no key",
            "set api.api_keys in deployless.yaml to true, or to the ID of an existing key");
      }
      checkMethods(route);
      checkReservedPath(route);
    }
    project.lambdas().stream().filter(Lambda::isHttp).forEach(this::checkTimeout);
  }

  private void checkMethods(Route route) {
    List<String> methods = route.methods();
    List<String> foreign = methods.stream().filter(one -> !Claims.METHODS.contains(one)).toList();
    if (!foreign.isEmpty()) {
      diagnostics.report(
          Code.W04,
          route.source(),
          "API Gateway does not pass on " + String.join(", ", foreign) + " for " + route.rule(),
          "use one of " + String.join(", ", Claims.METHODS));
    }
    boolean answersOptions =
        methods.isEmpty()
            ? api.cors().isPresent()
            : methods.contains("OPTIONS") && !route.automaticOptions();
    if (answersOptions && !route.auth().equals(Auth.NONE)) {
      diagnostics.report(
          Code.W04,
          route.source(),
          "the view of "
              + route.rule()
              + " handles OPTIONS itself, so preflights keep its auth ("
              + route.auth().label()
              + "), which browsers do not send",
          "if browsers call it from another origin, take OPTIONS out of its methods and set up"
              + " CORS for the whole app or in api.cors");
    }
  }

  private void checkReservedPath(Route route) {
    boolean atDomainRoot = api.domain().filter(domain -> domain.basePath().isEmpty()).isPresent();
    if (atDomainRoot && List.of("/ping", "/sping").contains(route.rule())) {
      diagnostics.report(
          Code.W04,
          route.source(),
          "API Gateway answers " + route.rule() + " itself on a custom domain",
          "use another path, such as /health");
    }
  }

  /** The default timeout of 30 s is one more than the gateway's, and is let pass. */
  private void checkTimeout(Lambda lambda) {
    int waits = api.integrationTimeout().orElse(ApiChecks.DEFAULT_INTEGRATION_TIMEOUT);
    FunctionOptions options = lambda.options();
    if (options.timeout() > waits + 1) {
      boolean global =
          !options.origin().has("timeout")
              && options.timeout() == project.settings().globals().timeout();
      diagnostics.report(
          Code.W07,
          global
              ? project.settings().origin().at("globals.timeout")
              : options.origin().at("timeout"),
          "the timeout is "
              + options.timeout()
              + " s, but API Gateway answers 504 after "
              + waits
              + " s while the function runs on",
          "lower the timeout, raise api.integration_timeout, or move the work to a queue");
    }
  }
}
