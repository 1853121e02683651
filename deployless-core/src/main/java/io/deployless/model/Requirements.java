package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A set of requirements, as lines of pip's format with includes resolved.
 *
 * @param options lines such as {@code --index-url}
 */
public record Requirements(List<String> options, List<Line> lines, List<Line> constraints) {
  /** The empty set. */
  public static final Requirements NONE = new Requirements(List.of(), List.of(), List.of());

  /** One requirement, with the normalised name of its distribution where that is known. */
  public record Line(String text, Optional<String> name, Span source) {}

  /** Both sets together. */
  public Requirements plus(Requirements other) {
    return new Requirements(
        Stream.concat(options.stream(), other.options.stream()).distinct().toList(),
        Stream.concat(lines.stream(), other.lines.stream()).toList(),
        Stream.concat(constraints.stream(), other.constraints.stream()).toList());
  }

  /** The text of a bundle's {@code requirements.txt}. */
  public String render() {
    return Stream.concat(options.stream(), lines.stream().map(Line::text))
        .distinct()
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }
}
