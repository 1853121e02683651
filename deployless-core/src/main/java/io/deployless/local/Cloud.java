package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deployless.model.EnvFile;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Variables;
import io.deployless.progress.Progress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/** The process that provides a template's resources and resolves its functions' variables. */
final class Cloud {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Options options;
  private final Progress progress;
  private final Child child;
  private final Map<String, String> shared = new HashMap<>();
  private final String lambdaUrl;
  private JsonNode lastRequest = Json.object();
  private JsonNode lastVariables = Json.object();

  /**
   * Starts it.
   *
   * @param lambdaUrl where the local functions can be invoked as through Lambda's API
   */
  Cloud(
      Options options,
      String runtime,
      Interpreters interpreters,
      Launcher launcher,
      String lambdaUrl,
      Log log) {
    this.options = options;
    this.progress = log;
    this.lambdaUrl = lambdaUrl;
    String mode = options.aws() ? "aws" : "local";
    Consumer<String> output = line -> log.output(options.aws() ? "aws" : "moto", line);
    Interpreter interpreter =
        interpreters.given().orElseGet(() -> interpreters.forCloud(runtime, options.aws()));
    Child started = launcher.start(interpreter, "cloud", mode, output);
    JsonNode greeting = await(started, Optional.empty());
    if (greeting.has("lacks") && interpreter.packages().isEmpty()) {
      started.close();
      started =
          launcher.start(interpreters.forCloud(runtime, options.aws()), "cloud", mode, output);
      greeting = await(started, Optional.empty());
    }
    if (greeting.has("lacks")) {
      throw Server.failure(
          "the local AWS cannot start: " + greeting.get("lacks").asText(),
          "delete the cache of dependencies, so that moto is installed again");
    }
    child = started;
    shared.put("AWS_REGION", greeting.path("region").asText());
    shared.put("AWS_DEFAULT_REGION", greeting.path("region").asText());
    if (!options.aws()) {
      shared.put("AWS_ENDPOINT_URL", greeting.path("endpoint").asText());
      shared.put("AWS_ENDPOINT_URL_LAMBDA", lambdaUrl);
    }
  }

  /** Moto's URL; empty where the real account is used. */
  Optional<String> endpoint() {
    return Optional.ofNullable(shared.get("AWS_ENDPOINT_URL"));
  }

  String region() {
    return shared.getOrDefault("AWS_REGION", "");
  }

  /** Provides the template's resources, and gives the variables of a function by its logical ID. */
  Function<String, Map<String, String>> provide(Project project, JsonNode template) {
    JsonNode request = request(project, template);
    if (!request.equals(lastRequest)) {
      JsonNode answer = await(child, Optional.of(request));
      answer.path("notes").forEach(note -> progress.status(note.asText()));
      lastRequest = request;
      lastVariables = answer.path("variables");
    }
    JsonNode all = lastVariables;
    return function -> {
      Map<String, String> variables = new TreeMap<>(shared);
      all.path(function).forEachEntry((name, value) -> variables.put(name, value.asText()));
      return variables;
    };
  }

  /**
   * The template's {@code resources} and {@code globals}, the values {@code given} for parameters
   * by path, and for the variable of each {@code existing} resource its logical ID.
   */
  private JsonNode request(Project project, JsonNode template) {
    ObjectNode request =
        Json.object().put("name", project.settings().name()).put("lambda", lambdaUrl);
    ObjectNode resources = request.putObject("resources");
    template
        .path("Resources")
        .forEachEntry(
            (id, resource) -> {
              if (!resource.path("Type").asText().equals("AWS::Serverless::Api")) {
                resources.set(id, resource);
              }
            });
    request.set("globals", template.at("/Globals/Function/Environment/Variables"));
    if (!request.get("globals").isObject()) {
      request.putObject("globals");
    }
    ObjectNode existing = request.putObject("existing");
    for (Resource resource : project.resources()) {
      if (resource.existing() && !options.aws()) {
        resources.set(resource.logicalId(), ExistingResources.entry(resource, project.settings()));
        existing.put(resource.variable(), resource.logicalId());
      }
    }
    ObjectNode given = request.putObject("given");
    for (Lambda lambda : project.lambdas()) {
      Variables.of(project, lambda)
          .parameters()
          .forEach(
              (name, parameter) ->
                  Optional.ofNullable(project.envFile().secrets().get(name))
                      .map(EnvFile.Secret::reveal)
                      .or(() -> Optional.ofNullable(options.environment().get(name)))
                      .ifPresent(value -> given.put(parameter.name(), value)));
    }
    return request;
  }

  private JsonNode await(Child process, Optional<JsonNode> request) {
    Optional<JsonNode> answer;
    try {
      answer =
          request.isPresent() ? process.ask(request.get(), PATIENCE) : process.receive(PATIENCE);
    } catch (TimeoutException e) {
      answer = Optional.empty();
    }
    if (answer.isEmpty()) {
      process.close();
      throw Server.failure(
          "the process that provides the resources has stopped answering",
          "see its output above, and start again");
    }
    if (answer.get().has("error")) {
      throw Server.failure(
          "the resources cannot be provided: " + answer.get().get("error").asText(),
          options.aws()
              ? "check the AWS credentials and region, or leave out deployless.aws"
              : "correct the resource's declaration");
    }
    return answer.get();
  }
}
