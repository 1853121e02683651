package io.deployless.gateway;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.AuthChoice;
import io.deployless.model.Framework;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Routes from a small alphabet, so that they overlap often, and requests that are near them. */
final class RandomApp {
  private static final List<String> LITERALS =
      List.of("a", "a", "b", "b", "7", "x.json", "é", "@me");
  private static final List<String> FLASK_PARTS =
      List.of(
          "<V>",
          "<V>",
          "<V>",
          "<int:V>",
          "<float:V>",
          "<V>.json",
          "x<V>",
          "<any(a,c):V>",
          "<string(length=2):V>",
          "<path:V>",
          "<path:V>");
  private static final List<String> FASTAPI_PARTS =
      List.of("{V}", "{V}", "{V}", "{V:int}", "{V:float}", "{V}.json", "x{V}", "{V:path}");
  private static final List<String> VALUES =
      List.of("a", "b", "c", "7", "12", "1.5", "x.json", "y.json", "xy", "%C3%A9", "@me", "zzz");
  private static final List<String> METHODS =
      List.of("GET", "GET", "GET", "POST", "GET,POST", "GET,OPTIONS", "HEAD");
  private static final List<String> SETTINGS =
      List.of("", "api: {api_keys: true}", "api: {auth: {type: iam}, api_keys: true}");

  /** An ordinary request encodes only what it has to. */
  record Request(String method, String path, boolean ordinary) {}

  final Model model;
  private final Random random;

  /** Routes that would make the build fail are left out. */
  RandomApp(Path root, Framework framework, long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    model = new Model(root, framework, pick(SETTINGS));
    model.function("Both", 30, false, List.of("App", "A", "Both"));
    boolean flask = framework == Framework.FLASK;
    for (int i = 2 + random.nextInt(10); i > 0; i--) {
      model.route(
          (flask && random.nextInt(15) == 0 ? "*" : pick(METHODS))
              + " "
              + (!model.routes.isEmpty() && random.nextInt(6) == 0
                  ? pick(model.routes).rule()
                  : rule(flask ? FLASK_PARTS : FASTAPI_PARTS)),
          pick(List.of("App", "A", "B", "Both")),
          model.auth(pick(List.of(AuthChoice.INHERIT, AuthChoice.INHERIT, AuthChoice.PUBLIC))),
          !flask || random.nextInt(5) > 0);
      Diagnostics trial = new Diagnostics();
      Gateway.compile(model.project(), trial);
      if (trial.hasErrors()) {
        model.routes.remove(model.routes.size() - 1);
      }
    }
  }

  Request request() {
    List<String> segments = new ArrayList<>();
    for (String part : Shape.split(pick(model.routes).rule())) {
      boolean keep = LITERALS.contains(part) && random.nextInt(8) > 0;
      segments.add(keep ? part.replace("é", "%C3%A9") : pick(VALUES));
    }
    if (random.nextInt(6) == 0) {
      segments.add(pick(VALUES));
    } else if (random.nextInt(8) == 0 && !segments.isEmpty()) {
      segments.remove(segments.size() - 1);
    }
    String path = "/" + String.join("/", segments);
    path += !segments.isEmpty() && random.nextInt(4) == 0 ? "/" : "";
    String spelt = random.nextInt(3) == 0 ? misspell(path) : path;
    String method = pick(List.of("GET", "GET", "GET", "POST", "HEAD", "OPTIONS", "PUT"));
    return new Request(method, spelt, spelt.equals(path));
  }

  private String misspell(String path) {
    return switch (random.nextInt(5)) {
      case 0 -> path.replaceFirst("/a", "/%61");
      case 1 -> path.replace("/b", "/%62").replace("/7", "/%37");
      case 2 -> "/" + path.substring(1).replaceFirst("/", "%2F");
      case 3 -> "/" + path.substring(1).replaceFirst("/", "//");
      default -> path.replace("/a", "/%61").replace("/x", "/%78");
    };
  }

  private String rule(List<String> variables) {
    StringBuilder rule = new StringBuilder();
    for (int i = pick(List.of(0, 1, 1, 1, 2, 2, 2, 2, 3, 3)); i > 0; i--) {
      rule.append('/');
      rule.append(random.nextBoolean() ? pick(LITERALS) : pick(variables).replace("V", "v" + i));
    }
    return rule.isEmpty() || random.nextInt(5) == 0 ? rule + "/" : rule.toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
