package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.Map;

/**
 * Where a declaration was written, and where its parts were.
 *
 * @param parts by dotted path, such as {@code api.cors.max_age}, {@code gsi.0.name} or {@code
 *     env.LOG_LEVEL}
 */
public record Origin(Span span, Map<String, Span> parts) {
  public Origin {
    parts = Map.copyOf(parts);
  }

  public Origin(Span span) {
    this(span, Map.of());
  }

  /** Where a part was written; for one that was not, the nearest thing around it. */
  public Span at(String path) {
    Span found = parts.get(path);
    if (found != null) {
      return found;
    }
    int dot = path.lastIndexOf('.');
    return dot < 0 ? span : at(path.substring(0, dot));
  }

  /** Whether the user wrote this part, as opposed to leaving it to its default. */
  public boolean has(String path) {
    return parts.containsKey(path);
  }
}
