package io.deployless.discovery.routing;

import io.deployless.python.eval.Unknown;
import io.deployless.shipped.Shipped;
import java.util.Set;
import java.util.stream.Collectors;

/** What is known about libraries that have no model. */
public final class Libraries {
  private static final Set<String> WITHOUT_ROUTES = read("libraries-without-routes.txt");

  private Libraries() {}

  /** Whether this code, given an app or a blueprint, may add routes to it. */
  public static boolean mayAddRoutes(Unknown code) {
    if (code.path().isEmpty() && !code.alternatives().isEmpty()) {
      return code.alternatives().stream()
          .anyMatch(each -> each instanceof Unknown other && mayAddRoutes(other));
    }
    String path = code.path() + ".";
    for (int end = 0; end < path.length(); end++) {
      if (".([".indexOf(path.charAt(end)) >= 0 && WITHOUT_ROUTES.contains(path.substring(0, end))) {
        return false;
      }
    }
    return true;
  }

  private static Set<String> read(String name) {
    return Shipped.lines(Libraries.class, name).collect(Collectors.toUnmodifiableSet());
  }
}
