package io.deployless.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.gateway.Gateway;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Variables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Holds split apps against whole ones, in real Python.
 *
 * <p>A request goes through the gateway's matcher to the handler of a bundle, which runs in its own
 * process with its own variables and cannot read the project's other files. The same request goes
 * to the source through the framework's test client. Python starts once for a call, so pass many
 * trials at once.
 */
public final class SameApp {
  private static final ObjectMapper JSON = new ObjectMapper();

  private SameApp() {}

  /** Runs the trials, and fails if any status, header or body differs. */
  public static void assertSame(Trial... trials) {
    run(trials);
    assertThat(Stream.of(trials).flatMap(trial -> trial.differences().stream())).isEmpty();
  }

  /** Runs the trials, after which each has its {@link Trial#exchanges()}. */
  public static void run(Trial... trials) {
    run(PythonTools.python(), trials);
  }

  /** Runs the trials in a Python that has their requirements. */
  public static void run(Path python, Trial... trials) {
    List<List<Map<String, Object>>> routed = Stream.of(trials).map(SameApp::route).toList();
    List<Object> jobs = new ArrayList<>();
    for (int i = 0; i < trials.length; i++) {
      jobs.add(job(trials[i], routed.get(i)));
    }
    List<List<List<Answer>>> answers = ask(python, jobs);
    for (int i = 0; i < trials.length; i++) {
      List<Trial.Exchange> exchanges = new ArrayList<>();
      for (int n = 0; n < trials[i].requests.size(); n++) {
        List<Answer> pair = answers.get(i).get(n);
        String function = String.valueOf(routed.get(i).get(n).getOrDefault("function", ""));
        exchanges.add(
            new Trial.Exchange(trials[i].requests.get(n), function, pair.get(0), pair.get(1)));
      }
      trials[i].exchanges = exchanges;
    }
  }

  private static List<Map<String, Object>> route(Trial trial) {
    Gateway gateway = Gateway.compile(trial.project, new Diagnostics());
    List<Map<String, Object>> routed = new ArrayList<>();
    for (WebRequest request : trial.requests) {
      Map<String, Object> call = new HashMap<>(Map.of("request", request));
      gateway
          .match(request.method(), request.path())
          .ifPresent(
              match -> {
                call.put("function", match.operation().function());
                call.put("resource", match.operation().path());
                call.put("parameters", match.parameters());
              });
      routed.add(call);
    }
    return routed;
  }

  private static Map<String, Object> job(Trial trial, List<Map<String, Object>> calls) {
    Project project = trial.project;
    Map<String, Map<String, String>> functions = new HashMap<>();
    Map<String, String> whole = new HashMap<>();
    for (Lambda lambda : project.lambdas()) {
      Map<String, String> variables = variables(project, lambda);
      whole.putAll(variables);
      variables.putAll(trial.splitVariables);
      functions.put(lambda.logicalId(), variables);
    }
    whole.putAll(trial.wholeVariables);
    return Map.of(
        "root",
        project.root().toString(),
        "source",
        project.sourceRoot(),
        "default_function",
        project.app().orElseThrow().defaultFunction(),
        "stage",
        trial.behindStage ? project.settings().stage() : "",
        "keeps_cookies",
        trial.keepsCookies,
        "functions",
        functions,
        "whole",
        whole,
        "calls",
        calls);
  }

  private static Map<String, String> variables(Project project, Lambda lambda) {
    Map<String, String> variables = new HashMap<>();
    project.envFile().secrets().forEach((name, secret) -> variables.put(name, secret.reveal()));
    Variables declared = Variables.of(project, lambda);
    variables.putAll(declared.literals());
    for (Resource resource : Variables.resourcesOf(lambda)) {
      variables.putIfAbsent(resource.variable(), resource.physicalName(project.settings()));
    }
    return variables;
  }

  private static List<List<List<Answer>>> ask(Path python, List<Object> jobs) {
    try {
      Path file = Files.createTempFile("trials", ".json");
      try {
        JSON.writeValue(file.toFile(), jobs);
        return JSON.readValue(
            PythonTools.run(
                    file.getParent(),
                    Map.of(),
                    List.of(python, PythonTools.resource("scripts/same_app.py"), file))
                .succeeded(),
            new TypeReference<>() {});
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
