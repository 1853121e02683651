package io.deployless.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.bundle.Bundle;
import io.deployless.bundle.Bundles;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Auth;
import io.deployless.model.Framework;
import io.deployless.model.Lambda;
import io.deployless.model.Route;
import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random apps, against the real framework and the real runtime guard. */
class GatewayPropertyTest {
  private static final int FIRST_SEED = Integer.getInteger("gateway.seed", 0);
  private static final int APPS = Integer.getInteger("gateway.apps", 100);
  private static final int REQUESTS = 50;

  @TempDir Path root;

  private record Case(long seed, Model model, Gateway gateway, List<RandomApp.Request> requests) {
    Operation operation(RandomApp.Request request) {
      return gateway.match(request.method(), request.path()).orElseThrow().operation();
    }

    Route route(String view) {
      return model.routes.get(Integer.parseInt(view.substring(1)));
    }

    boolean isReportedAsCutOff(Route route) {
      return model.diagnostics.all().stream()
          .anyMatch(
              found ->
                  found.span().equals(route.source()) && found.message().contains("cannot answer"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyRequestRunsTheFrameworksViewUnderItsAuthOrNoView(Framework framework)
      throws IOException {
    List<Case> cases = new ArrayList<>();
    List<Object> input = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + APPS; seed++) {
      RandomApp app = new RandomApp(root, framework, seed);
      Gateway gateway = app.model.compile();
      assertLegal(gateway);
      cases.add(
          new Case(
              seed, app.model, gateway, Stream.generate(app::request).limit(REQUESTS).toList()));
      input.add(describe(framework, cases.get(cases.size() - 1)));
    }
    ObjectMapper json = new ObjectMapper();
    json.writeValue(root.resolve("cases.json").toFile(), input);
    Path runtime = PythonTools.resource("io/deployless/bundle/runtime/bootstrap.py").getParent();

    JsonNode answers =
        json.readTree(PythonTools.script("gateway_dispatch.py", root, runtime, "cases.json"));

    Map<String, Integer> outcomes = new TreeMap<>();
    for (int i = 0; i < APPS; i++) {
      for (int j = 0; j < REQUESTS; j++) {
        JsonNode both = answers.get(i).get(j);
        Case tried = cases.get(i);
        String outcome =
            judge(tried, tried.requests().get(j), both.get(0).asText(), both.get(1).asText());
        outcomes.merge(outcome, 1, Integer::sum);
      }
    }
    assertThat(outcomes).containsKeys("view", "308 or 307", "404", "405", "guarded");
    assertThat(outcomes.get("view")).isGreaterThan(10 * outcomes.getOrDefault("reported", 0));
  }

  private static String judge(Case tried, RandomApp.Request request, String whole, String split) {
    Operation operation = tried.operation(request);
    Supplier<String> story =
        () ->
            "seed %d: %s by %s %s to %s: whole %s, split %s%n%s"
                .formatted(
                    tried.seed(),
                    request,
                    operation.method(),
                    operation.path(),
                    operation.function(),
                    whole,
                    split,
                    tried.model().routes.stream().map(GatewayPropertyTest::describe).toList());
    if (!whole.startsWith("v")) {
      assertThat(split).as(story).isEqualTo(whole);
      if (request.ordinary() && whole.equals("200") && operation.routes().isEmpty()) {
        assertThat(operation.auth()).as(story).isEqualTo(Auth.NONE);
      }
      return whole.startsWith("30") ? "308 or 307" : whole;
    }
    Route route = tried.route(whole);
    if (split.equals(whole)) {
      assertThat(operation.auth()).as(story).isEqualTo(route.auth());
      Lambda host = tried.model().project().lambda(operation.function()).orElseThrow();
      assertThat(host.contents().include()).as(story).contains(route.function());
      return "view";
    }
    assertThat(split).as(story).isEqualTo("404");
    if (request.ordinary()) {
      assertThat(tried.isReportedAsCutOff(route)).as(story).isTrue();
      return "reported";
    }
    return "guarded";
  }

  /** API Gateway's rules for paths, which neither SAM nor cfn-lint checks. */
  private static void assertLegal(Gateway gateway) {
    Map<String, String> variableChildren = new HashMap<>();
    assertThat(gateway.operations().stream().map(one -> one.method() + one.path()))
        .doesNotHaveDuplicates();
    for (String path : gateway.operations().stream().map(Operation::path).distinct().toList()) {
      assertThat(path).matches("/|/\\{proxy\\+}|(/[A-Za-z0-9._-]+|/\\{\\w+})+(/\\{proxy\\+})?");
      String parent = "";
      for (String segment : Shape.split(path)) {
        if (segment.startsWith("{")) {
          assertThat(variableChildren.computeIfAbsent(parent, key -> segment)).isEqualTo(segment);
        }
        parent += "/" + segment;
      }
    }
  }

  private static Map<String, Object> describe(Framework framework, Case tried) throws IOException {
    Map<String, List<String>> functions = new TreeMap<>();
    for (Bundle bundle :
        Bundles.plan(tried.model().project(), tried.gateway(), new Diagnostics())) {
      List<String> data = new ArrayList<>();
      for (String name : List.of("_deployless/function.json", "_deployless/routes.json")) {
        data.add(new String(bundle.entries().get(name).read(), StandardCharsets.UTF_8));
      }
      functions.put(bundle.function(), data);
    }
    List<Object> requests = new ArrayList<>();
    for (RandomApp.Request request : tried.requests()) {
      Operation operation = tried.operation(request);
      requests.add(
          Map.of(
              "method", request.method(),
              "path", request.path(),
              "resource", operation.path(),
              "function", operation.function()));
    }
    return Map.of(
        "framework", framework,
        "routes", tried.model().routes.stream().map(GatewayPropertyTest::describe).toList(),
        "functions", functions,
        "requests", requests);
  }

  private static Map<String, Object> describe(Route route) {
    return new TreeMap<>(
        Map.of(
            "rule", route.rule(),
            "methods", route.methods(),
            "endpoint", route.endpoint(),
            "automatic", route.automaticOptions(),
            "strict", route.strictSlashes(),
            "owner", route.function() + " " + route.auth().label()));
  }
}
