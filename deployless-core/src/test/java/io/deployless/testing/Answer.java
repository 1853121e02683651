package io.deployless.testing;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A response. A function that fails gives status 502, with its traceback as the body.
 *
 * @param headers by lower-case name
 */
public record Answer(int status, Map<String, List<String>> headers, String base64) {

  /** The body, with a replacement character for what is not UTF-8. */
  public String text() {
    return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
  }

  /** The values of a header; none if it is absent. */
  public List<String> header(String name) {
    return headers.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
  }

  Answer without(Predicate<String> ignored) {
    Map<String, List<String>> kept = new TreeMap<>(headers);
    kept.keySet().removeIf(ignored);
    return new Answer(status, kept, base64);
  }

  @Override
  public String toString() {
    String text = text();
    return status + " " + headers + "\n" + text.substring(0, Math.min(text.length(), 3000));
  }
}
