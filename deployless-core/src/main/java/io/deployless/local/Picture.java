package io.deployless.local;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deployless.model.EventSource;
import io.deployless.model.Grant;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Route;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the page draws: the functions, what calls them, and what they may touch. */
final class Picture {
  private Picture() {}

  static ObjectNode of(Release release) {
    Project project = release.project();
    Settings settings = project.settings();
    ObjectNode app = Json.object().put("name", settings.name()).put("stage", settings.stage());
    app.put("framework", project.app().map(found -> found.framework().name()).orElse(""));
    Map<String, List<Route>> routes =
        project.routes().stream().collect(Collectors.groupingBy(Route::function));
    ArrayNode functions = app.putArray("functions");
    for (Lambda lambda : project.lambdas()) {
      ObjectNode function = functions.addObject();
      describe(lambda, settings, function);
      ArrayNode own = function.putArray("routes");
      routes.getOrDefault(lambda.logicalId(), List.of()).forEach(route -> own.add(describe(route)));
    }
    ArrayNode resources = app.putArray("resources");
    for (Resource resource : project.resources()) {
      String name = resource.physicalName(settings);
      resources
          .addObject()
          .put("id", resource.logicalId())
          .put("kind", (resource.existing() ? "existing " : "") + resource.kind())
          .put("name", name.isEmpty() ? resource.name() : name)
          .put("variable", resource.variable());
    }
    return app;
  }

  private static void describe(Lambda lambda, Settings settings, ObjectNode function) {
    function
        .put("id", lambda.logicalId())
        .put("description", lambda.options().description().orElse(""))
        .put("memory", lambda.options().memory())
        .put("timeout", lambda.options().timeout())
        .put("policies", lambda.options().policies().size());
    ArrayNode grants = function.putArray("grants");
    for (Grant grant : lambda.grants()) {
      grants.addObject().put("resource", grant.resource().logicalId()).put("level", grant.level());
    }
    ArrayNode triggers = function.putArray("triggers");
    if (lambda.role() instanceof Lambda.Cron cron) {
      triggers.addObject().put("kind", "cron").put("text", cron.schedule());
    }
    for (EventSource source : SampleEvents.sources(lambda)) {
      triggers
          .addObject()
          .put("kind", SampleEvents.kind(source))
          .put("text", source.resource().map(Resource::name).orElse("outside the stack"))
          .put("resource", source.resource().map(Resource::logicalId).orElse(null));
    }
    if (!lambda.isHttp()) {
      function.set("event", SampleEvents.of(lambda, settings));
      if (triggers.isEmpty()) {
        triggers.addObject().put("kind", "invoke").put("text", "called directly");
      }
    }
  }

  private static ObjectNode describe(Route route) {
    List<String> methods = new ArrayList<>(route.methods());
    if (route.automaticOptions()) {
      methods.remove("OPTIONS");
    }
    if (methods.contains("GET")) {
      methods.remove("HEAD");
    }
    return Json.object()
        .put("rule", route.rule())
        .put("auth", route.auth().label())
        .put("key", route.auth().apiKey())
        .put("header", route.auth().authorizer().map(Admission::header).orElse(null))
        .put("source", route.source().toString())
        .set("methods", Json.of(methods));
  }
}
