package io.deployless.discovery.routing;

import io.deployless.python.eval.Unknown;
import io.deployless.shipped.Shipped;
import java.util.Set;
import java.util.stream.Collectors;

/** What is known about libraries that have no model. */
public final class Libraries {
  private static final Set<String> WITHOUT_ROUTES = read("libraries-without-routes.txt");

  private static final Set<String> WITH_OWN_PAGES = read("libraries-with-own-pages.txt");

  private Libraries() {}

  /** Whether this code, given an app or a blueprint, may add routes to it. */
  public static boolean mayAddRoutes(Unknown code) {
    if (code.path().isEmpty() && !code.alternatives().isEmpty()) {
      return code.alternatives().stream()
          .anyMatch(each -> each instanceof Unknown other && mayAddRoutes(other));
    }
    return !isIn(WITHOUT_ROUTES, code);
  }

  /** Whether the routes that this code adds to an app may read its views, as documentation does. */
  public static boolean mayDescribeApp(Unknown code) {
    return !code.path().isEmpty() && !isIn(WITH_OWN_PAGES, code);
  }

  /** Whether this code, given a Flask app, puts settings of its own in place of the app's. */
  public static boolean replacesConfig(Unknown code) {
    return isIn(Set.of("dynaconf"), code);
  }

  private static boolean isIn(Set<String> modules, Unknown code) {
    String path = code.path() + ".";
    for (int end = 0; end < path.length(); end++) {
      if (".([".indexOf(path.charAt(end)) >= 0 && modules.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> read(String name) {
    return Shipped.lines(Libraries.class, name).collect(Collectors.toUnmodifiableSet());
  }
}
