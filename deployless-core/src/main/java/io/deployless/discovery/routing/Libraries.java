package io.deployless.discovery.routing;

import io.deployless.python.eval.Unknown;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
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
    try (InputStream in = Objects.requireNonNull(Libraries.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
