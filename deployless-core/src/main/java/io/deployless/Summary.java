package io.deployless;

import io.deployless.model.App;
import io.deployless.model.Feature;
import io.deployless.model.Framework;
import io.deployless.model.Lambda;
import io.deployless.model.OpenPrefix;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Route;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** What the offline goals print about a project. */
final class Summary {
  /** A build lists this many routes; the {@code routes} goal lists all. */
  static final int ROUTES_IN_BUILD = 50;

  private Summary() {}

  static String valid(Compilation compilation) {
    Project project = compilation.project();
    return project.settings().name()
        + " is valid: "
        + String.join(
            ", ",
            count(project.lambdas().size(), "function"),
            count(project.routes().size(), "route"),
            count(project.resources().size(), "resource"),
            count(compilation.warnings().size(), "warning"));
  }

  static String info(Project project) {
    Settings settings = project.settings();
    TextTable features = new TextTable();
    for (Feature feature : project.features()) {
      String entry = feature.entry().file().path();
      features.row(
          feature.name(), entry.endsWith(".py") ? entry : String.join(", ", feature.paths()));
    }
    TextTable resources = new TextTable();
    for (Resource resource : project.resources()) {
      resources.row(
          resource.logicalId(),
          (resource.existing() ? "existing " : "") + resource.kind(),
          resource.physicalName(settings),
          resource.variable());
    }
    return String.join(
        "\n",
        "Project  : " + settings.name(),
        "Provider : aws",
        "Stage    : " + settings.stage(),
        "Runtime  : " + settings.globals().runtime(),
        "App      : " + project.app().map(Summary::app).orElse("none"),
        "",
        features.under("Features", project.features().size()),
        functions(project),
        resources.under("Resources", project.resources().size()));
  }

  static String functions(Project project) {
    Map<String, Integer> routes = new HashMap<>();
    project.routes().forEach(route -> routes.merge(route.function(), 1, Integer::sum));
    TextTable table = new TextTable();
    for (Lambda lambda : project.lambdas()) {
      StringJoiner grants = new StringJoiner(", ");
      lambda
          .grants()
          .forEach(grant -> grants.add(grant.resource().logicalId() + " (" + grant.level() + ")"));
      String role = count(routes.getOrDefault(lambda.logicalId(), 0), "route");
      if (lambda.role() instanceof Lambda.Cron cron) {
        role = cron.schedule();
      } else if (lambda.role() instanceof Lambda.Standalone standalone) {
        role =
            standalone.events().isEmpty()
                ? "standalone"
                : count(standalone.events().size(), "event source");
      }
      table.row(
          lambda.logicalId(),
          role,
          lambda.options().memory() + " MB",
          lambda.options().timeout() + " s",
          grants.toString());
    }
    return table.under("Functions", project.lambdas().size());
  }

  static String routes(Project project, int most) {
    List<Route> routes = project.routes();
    TextTable table = new TextTable();
    if (!routes.isEmpty()) {
      table.row("METHODS", "RULE", "FUNCTION", "AUTH", "SOURCE");
    }
    for (Route route : routes.subList(0, Math.min(most, routes.size()))) {
      table.row(
          methods(route),
          route.rule(),
          route.function(),
          route.auth().label(),
          RoutesJson.place(route.source()));
    }
    for (OpenPrefix open : project.openPrefixes()) {
      table.row(
          "any",
          open.prefix() + " and below",
          open.function(),
          open.auth().label(),
          RoutesJson.place(open.source()));
    }
    if (routes.size() > most) {
      table.row("and " + (routes.size() - most) + " more; deployless:routes lists them all");
    }
    return table.under("Routes", routes.size());
  }

  /** Without those that the framework adds. */
  private static String methods(Route route) {
    List<String> methods = new ArrayList<>(route.methods());
    if (methods.contains("GET")) {
      methods.remove("HEAD");
    }
    if (route.automaticOptions() && methods.size() > 1) {
      methods.remove("OPTIONS");
    }
    return methods.isEmpty() ? "any" : String.join(",", methods);
  }

  static String app(App app) {
    String framework = app.framework() == Framework.FLASK ? "Flask, " : "FastAPI, ";
    if (app.entry() instanceof App.Instance instance) {
      return framework + instance.symbol();
    }
    return framework
        + (app.entry() instanceof App.Factory factory
            ? factory.symbol() + "()"
            : "assembled from the features");
  }

  static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
