package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Turns builds into releases. Whatever can fail comes before anything is written. */
final class Releases {
  private final Interpreters interpreters;
  private final CompletableFuture<Cloud> cloud;

  /** The cloud may still be starting, while the first release's dependencies are installed. */
  Releases(Interpreters interpreters, CompletableFuture<Cloud> cloud) {
    this.interpreters = interpreters;
    this.cloud = cloud;
  }

  Cloud cloud() {
    try {
      return cloud.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof DeploylessException known ? known : e;
    }
  }

  Release make(Build build, Optional<Release> previous) {
    Project project = build.project();
    Map<String, Interpreter> pythons = install(project);
    JsonNode template = Json.of(build.template());
    Function<String, Map<String, String>> resolved = cloud().provide(project, template);
    Set<String> written = Set.copyOf(build.write().get());

    int number = previous.map(Release::number).orElse(0) + 1;
    List<Path> sources = List.of(project.root().resolve(project.sourceRoot()), project.root());
    String framework =
        project.app().map(app -> app.framework().name().toLowerCase(Locale.ROOT)).orElse("json");
    Map<String, Program> programs = new LinkedHashMap<>();
    pythons.forEach(
        (name, interpreter) -> {
          JsonNode properties = template.path("Resources").path(name).path("Properties");
          Path folder = build.folders().apply(name);
          Map<String, String> variables = new TreeMap<>(resolved.apply(name));
          variables.put("AWS_LAMBDA_FUNCTION_NAME", name);
          variables.put("AWS_LAMBDA_FUNCTION_VERSION", "$LATEST");
          variables.put("AWS_LAMBDA_FUNCTION_MEMORY_SIZE", properties.path("MemorySize").asText());
          variables.put("LAMBDA_TASK_ROOT", folder.toString());
          variables.put("DEPLOYLESS_LOCAL", "true");
          int revision =
              previous
                  .filter(release -> !written.contains(name))
                  .map(release -> release.programs().get(name))
                  .map(Program::revision)
                  .orElse(number);
          int timeout = properties.path("Timeout").asInt();
          programs.put(
              name,
              new Program(
                  name, folder, revision, sources, interpreter, framework, variables, timeout));
        });
    return new Release(number, build, template, programs);
  }

  private Map<String, Interpreter> install(Project project) {
    String runtime = project.settings().globals().runtime();
    Map<Map<String, String>, Interpreter> byFiles = new HashMap<>();
    Map<String, Interpreter> byFunction = new LinkedHashMap<>();
    for (Lambda lambda : project.lambdas()) {
      Requirements requirements = project.dependencies().of(lambda.contents());
      byFunction.put(
          lambda.logicalId(),
          byFiles.computeIfAbsent(
              requirements.files(), files -> interpreters.forFunction(runtime, requirements)));
    }
    return byFunction;
  }
}
