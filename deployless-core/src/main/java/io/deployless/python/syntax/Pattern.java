package io.deployless.python.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern of a {@code case}. */
public sealed interface Pattern extends Node {

  /** A literal or a dotted name. {@code None}, {@code True} and {@code False} match by identity. */
  record Value(int start, int end, Expr value) implements Pattern {}

  /** {@code pattern as name}. A bare name has no pattern, and {@code _} has neither. */
  record Capture(int start, int end, @Nullable Pattern pattern, @Nullable String name)
      implements Pattern {}

  /** {@code a | b} */
  record Or(int start, int end, List<Pattern> alternatives) implements Pattern {}

  /** {@code [a, *rest]} */
  record Sequence(int start, int end, List<Pattern> elements) implements Pattern {}

  /** {@code *name} in a sequence, without a name for {@code *_}. */
  record Star(int start, int end, @Nullable String name) implements Pattern {}

  /** {@code {key: value, **rest}} */
  record Mapping(int start, int end, List<Expr> keys, List<Pattern> values, @Nullable String rest)
      implements Pattern {}

  /** {@code Type(positional, keywordName=keywordValue)} */
  record Instance(
      int start,
      int end,
      Expr type,
      List<Pattern> positional,
      List<String> keywordNames,
      List<Pattern> keywordValues)
      implements Pattern {}
}
