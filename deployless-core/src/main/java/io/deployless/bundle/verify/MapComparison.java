package io.deployless.bundle.verify;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.gateway.Gateway;
import io.deployless.gateway.Operation;
import io.deployless.model.OpenPrefix;
import io.deployless.model.Project;
import io.deployless.model.Route;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reports where the live URL maps of the functions that started differ from the routes. */
final class MapComparison {
  private static final Pattern VARIABLE = Pattern.compile("<[^>]*>|\\{[^}]*}");
  private static final int NAMED_FUNCTIONS = 3;

  private final Project project;
  private final Gateway gateway;
  private final Diagnostics diagnostics;
  private final Set<String> started;

  /** For each live rule, the functions that know it and whether each has its real view. */
  private final Map<Key, Map<String, Boolean>> live = new LinkedHashMap<>();

  private record Key(String rule, List<String> methods, String endpoint) {
    @Override
    public String toString() {
      return (methods.isEmpty() ? "ANY" : String.join(",", methods))
          + " "
          + rule
          + " ("
          + endpoint
          + ")";
    }
  }

  MapComparison(
      Project project,
      Gateway gateway,
      Map<String, List<Started.LiveRule>> byFunction,
      Diagnostics diagnostics) {
    this.project = project;
    this.gateway = gateway;
    this.diagnostics = diagnostics;
    this.started = byFunction.keySet();
    byFunction.forEach(
        (function, rules) -> {
          for (Started.LiveRule rule : rules) {
            live.computeIfAbsent(
                    new Key(rule.rule(), rule.methods(), rule.endpoint()),
                    key -> new LinkedHashMap<>())
                .merge(function, !rule.standIn(), Boolean::logicalOr);
          }
        });
  }

  void run() {
    Set<Key> unknown = new LinkedHashSet<>(live.keySet());
    project.routes().forEach(route -> unknown.remove(keyOf(route)));
    for (Route route : project.routes()) {
      if (live.containsKey(keyOf(route))) {
        checkPresent(route);
      } else if (!started.isEmpty()) {
        reportAbsent(route, unknown);
      }
    }
    unknown.forEach(this::checkUnknown);
  }

  private void checkPresent(Route route) {
    Map<String, Boolean> holders = holders(keyOf(route));
    List<String> lacking = started.stream().filter(name -> !holders.containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      diagnostics.report(
          Code.E59,
          route.source(),
          "the template has " + keyOf(route) + ", but the app in " + names(lacking) + " does not",
          "register the route in the same way in every function, whatever its variables");
    } else if (!holders.getOrDefault(route.function(), true)) {
      diagnostics.report(
          Code.E59,
          route.source(),
          route.function() + " serves " + keyOf(route) + ", but does not hold its view",
          "import the view's module with a plain import statement in its feature");
    }
  }

  /** A live rule that differs in one respect is the same fault, and is not reported again. */
  private void reportAbsent(Route route, Set<Key> unknown) {
    Key key = keyOf(route);
    Optional<Key> near =
        unknown.stream()
            .filter(
                other ->
                    other.endpoint().equals(key.endpoint())
                        ? other.rule().equals(key.rule()) || other.methods().equals(key.methods())
                        : other.rule().equals(key.rule()) && other.methods().equals(key.methods()))
            .findFirst();
    near.ifPresent(unknown::remove);
    diagnostics.report(
        Code.E59,
        route.source(),
        "the template has "
            + key
            + ", but the running app "
            + near.map(other -> "has " + other).orElse("does not"),
        "make the route depend only on literals and on the variables in deployless.yaml");
  }

  private void checkUnknown(Key key) {
    String path = VARIABLE.matcher(key.rule()).replaceAll("0");
    Optional<OpenPrefix> open =
        project.openPrefixes().stream()
            .filter(prefix -> covers(prefix, key.rule()))
            .max(Comparator.comparingInt(prefix -> prefix.prefix().length()));
    List<String> methods = key.methods().isEmpty() ? List.of("GET") : key.methods();
    boolean served =
        methods.stream()
            .filter(method -> methods.size() == 1 || !method.equals("OPTIONS"))
            .allMatch(method -> serves(method, path, key));
    if (open.isPresent() && served) {
      diagnostics.report(
          Code.W02,
          open.get().source(),
          "the running app has " + key + ", which is served through " + open.get().prefix(),
          "nothing, unless the route needs an auth of its own");
      return;
    }
    diagnostics.report(
        Code.E59,
        open.map(OpenPrefix::source).orElseGet(() -> project.settings().origin().at("app")),
        "the app in "
            + names(List.copyOf(holders(key).keySet()))
            + " has "
            + key
            + ", but the template does not"
            + (served ? "" : ", so no request reaches it"),
        "register the route with a literal rule, in code that the app's start-up always runs");
  }

  private boolean serves(String method, String path, Key key) {
    return gateway
        .match(method, path)
        .map(Gateway.Match::operation)
        .filter(Operation::admitsUnknown)
        .map(Operation::function)
        .filter(function -> holders(key).getOrDefault(function, !started.contains(function)))
        .isPresent();
  }

  private static boolean covers(OpenPrefix open, String rule) {
    String prefix = open.prefix();
    return (rule + "/").startsWith(prefix.endsWith("/") ? prefix : prefix + "/");
  }

  private Map<String, Boolean> holders(Key key) {
    return live.getOrDefault(key, Map.of());
  }

  private static Key keyOf(Route route) {
    return new Key(route.rule(), route.methods(), route.endpoint());
  }

  static String names(List<String> functions) {
    int more = functions.size() - NAMED_FUNCTIONS;
    return more <= 0
        ? String.join(", ", functions)
        : String.join(", ", functions.subList(0, NAMED_FUNCTIONS)) + " and " + more + " more";
  }
}
