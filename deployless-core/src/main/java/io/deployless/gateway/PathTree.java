package io.deployless.gateway;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values by {@link Shape}, arranged so that a search visits only the shapes that can matter. */
final class PathTree<T> {
  private final Map<String, PathTree<T>> children = new LinkedHashMap<>();
  private final List<T> values = new ArrayList<>();

  void add(Shape shape, T value) {
    PathTree<T> node = this;
    for (String step : shape.steps()) {
      node = node.children.computeIfAbsent(step, key -> new PathTree<>());
    }
    node.values.add(value);
  }

  /** The values of each shape that takes a request, the gateway's favourite first. */
  List<List<T>> matching(List<String> segments) {
    List<List<T>> found = new ArrayList<>();
    match(segments, 0, found);
    return found;
  }

  /** The values of this shape, and of those that lose some of their requests to it. */
  List<T> yieldingTo(Shape shape) {
    List<T> found = new ArrayList<>();
    collect(shape, 0, false, found);
    return found;
  }

  private void match(List<String> segments, int depth, List<List<T>> found) {
    if (depth == segments.size()) {
      found.add(values);
      return;
    }
    String segment = segments.get(depth);
    for (String step :
        Shape.isLiteral(segment) ? List.of(segment, Shape.ONE) : List.of(Shape.ONE)) {
      PathTree<T> child = children.get(step);
      if (child != null) {
        child.match(segments, depth + 1, found);
      }
    }
    found.add(rest());
  }

  /** Once the shape is {@code ahead} by an earlier step, it wins even against later literals. */
  private void collect(Shape shape, int depth, boolean ahead, List<T> found) {
    if (depth == shape.size()) {
      found.addAll(values);
      return;
    }
    String step = shape.step(depth);
    if (ahead && !Shape.isLiteral(step)) {
      children.forEach(
          (key, child) -> {
            if (step.equals(Shape.REST) || key.equals(Shape.REST)) {
              child.collectAll(found);
            } else {
              child.collect(shape, depth + 1, true, found);
            }
          });
      return;
    }
    PathTree<T> same = children.get(step);
    if (same != null && !step.equals(Shape.REST)) {
      same.collect(shape, depth + 1, ahead, found);
    }
    PathTree<T> variable = children.get(Shape.ONE);
    if (variable != null && Shape.isLiteral(step)) {
      variable.collect(shape, depth + 1, true, found);
    }
    found.addAll(rest());
  }

  private void collectAll(List<T> found) {
    found.addAll(values);
    children.values().forEach(child -> child.collectAll(found));
  }

  private List<T> rest() {
    PathTree<T> rest = children.get(Shape.REST);
    return rest == null ? List.of() : rest.values;
  }
}
