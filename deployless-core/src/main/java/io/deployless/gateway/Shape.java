package io.deployless.gateway;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A gateway path without its variables' names. Shapes sort as the gateway prefers them: of two that
 * take the same request, the first gets it.
 *
 * @param steps literals, {@link #ONE} for a variable, and {@link #REST} for a final greedy one
 */
record Shape(List<String> steps) implements Comparable<Shape> {
  static final String ONE = "{}";
  static final String REST = "{+}";
  static final Shape ROOT = new Shape(List.of());

  static Shape ofPath(String path) {
    List<String> steps = new ArrayList<>();
    for (String segment : split(path)) {
      steps.add(segment.endsWith("+}") ? REST : segment.startsWith("{") ? ONE : segment);
    }
    return new Shape(steps);
  }

  /** The segments of a path that are not empty. */
  static List<String> split(String path) {
    List<String> segments = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      if (!segment.isEmpty()) {
        segments.add(segment);
      }
    }
    return segments;
  }

  static boolean isLiteral(String step) {
    return !step.equals(ONE) && !step.equals(REST);
  }

  int size() {
    return steps.size();
  }

  String step(int index) {
    return steps.get(index);
  }

  boolean isGreedy() {
    return !steps.isEmpty() && step(size() - 1).equals(REST);
  }

  Shape first(int count) {
    return new Shape(steps.subList(0, count));
  }

  Shape then(String step) {
    List<String> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Shape(longer);
  }

  /** The requests that both shapes take, given that there are some. */
  Shape intersect(Shape other) {
    List<String> both = new ArrayList<>();
    for (int i = 0; i < Math.max(size(), other.size()); i++) {
      String mine = i < size() ? step(i) : REST;
      String theirs = i < other.size() ? other.step(i) : REST;
      both.add(breadth(mine) <= breadth(theirs) ? mine : theirs);
    }
    return new Shape(both);
  }

  /** Variables are named by position, since a resource can have only one variable child. */
  String path() {
    StringJoiner path = new StringJoiner("/", "/", "");
    for (int i = 0; i < size(); i++) {
      path.add(
          isLiteral(step(i)) ? step(i) : step(i).equals(ONE) ? "{" + name(i) + "}" : "{proxy+}");
    }
    return path.toString();
  }

  /** The values that the variables take in a request of this shape. */
  Map<String, String> bind(List<String> segments) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      if (step(i).equals(ONE)) {
        values.put(name(i), segments.get(i));
      } else if (step(i).equals(REST)) {
        values.put("proxy", String.join("/", segments.subList(i, segments.size())));
      }
    }
    return values;
  }

  @Override
  public int compareTo(Shape other) {
    for (int i = 0; i < Math.min(size(), other.size()); i++) {
      int order = breadth(step(i)) - breadth(other.step(i));
      order = order != 0 ? order : step(i).compareTo(other.step(i));
      if (order != 0) {
        return order;
      }
    }
    return size() - other.size();
  }

  private static String name(int index) {
    return "p" + (index + 1);
  }

  private static int breadth(String step) {
    return step.equals(REST) ? 2 : step.equals(ONE) ? 1 : 0;
  }
}
