package io.deployless.config;

import io.deployless.config.DependencyFolder.Text;
import io.deployless.diagnostic.Span;
import io.deployless.model.Requirements;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The packages of a lock file. Only those that the project's own dependencies lead to are pinned,
 * which leaves out development groups, unused extras and other members of a workspace.
 */
final class LockGraph {
  /** Past this many ways to reach a package, it is installed on every platform. */
  private static final int MAX_CONDITIONS = 32;

  /** A dependency. The version is empty unless it chooses among several of one package. */
  record Edge(String name, String version, List<String> extras, String marker) {}

  /**
   * A locked package.
   *
   * @param requirement empty if there is nothing to install but its dependencies
   * @param edges by extra, and under the empty name those that it always has
   */
  record Node(
      String name,
      String version,
      String requirement,
      String marker,
      Map<String, List<Edge>> edges) {}

  private record Visit(Edge edge, Set<String> markers) {}

  private final DependencyFolder files;
  private final Text file;
  private final String command;
  private final List<Edge> roots;
  private final Map<String, List<Node>> nodes = new TreeMap<>();
  private final Map<String, List<Set<String>>> conditions = new HashMap<>();

  LockGraph(DependencyFolder files, Text file, String command, List<Node> all, List<Edge> roots) {
    this.files = files;
    this.file = file;
    this.command = command;
    this.roots = roots;
    all.forEach(node -> nodes.computeIfAbsent(node.name(), name -> new ArrayList<>()).add(node));
  }

  /** The locked form of what the project declares. */
  Requirements pin(Requirements declared) {
    Set<String> locked = new HashSet<>();
    roots.stream().map(Edge::name).filter(nodes::containsKey).forEach(locked::add);
    for (Requirements.Line line : declared.lines()) {
      if (line.name().filter(name -> !locked.contains(name)).isPresent()
          && RequirementList.markerOf(line.text()).isEmpty()) {
        stale(line, "does not have " + line.name().get());
      }
      line.name().ifPresent(name -> checkExactPin(name, line));
    }
    walk();
    RequirementList list = new RequirementList(files);
    Map<String, Span> places = places();
    for (List<Node> versions : nodes.values()) {
      for (Node node : versions) {
        List<Set<String>> ways = conditions.get(key(node, ""));
        if (ways != null && !node.requirement().isEmpty()) {
          String marker = Markers.any(ways.stream().map(Markers::all).toList());
          list.add(
              RequirementList.withMarker(
                  node.requirement(), node.marker().isEmpty() ? marker : node.marker()),
              DependencyFolder.parent(file.path()),
              places.getOrDefault(node.name(), file.source().span(0, 0)));
        }
      }
    }
    return new Requirements(declared.options(), list.build().lines(), List.of());
  }

  private void checkExactPin(String name, Requirements.Line line) {
    String wanted = line.text().replaceFirst("^[^=;@]*+==\\s*+", "");
    List<Node> versions = nodes.getOrDefault(name, List.of());
    if (wanted.matches("[\\d.]++")
        && versions.size() == 1
        && !release(versions.get(0).version()).equals(release(wanted))) {
      stale(line, "has " + name + " " + versions.get(0).version());
    }
  }

  private static String release(String version) {
    return version
        .replaceFirst("\\+.*", "")
        .replaceAll("(?<!\\d)0++(?=\\d)", "")
        .replaceFirst("(\\.0)++$", "");
  }

  private void stale(Requirements.Line line, String how) {
    files.error(line.source(), file.path() + " is out of date: it " + how, "run " + command);
  }

  private void walk() {
    Deque<Visit> pending = new ArrayDeque<>();
    roots.forEach(edge -> pending.add(new Visit(edge, Set.of())));
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      Edge edge = visit.edge();
      Set<String> markers = new TreeSet<>(visit.markers());
      if (!edge.marker().isEmpty()) {
        markers.add(edge.marker());
      }
      for (Node node : nodes.getOrDefault(edge.name(), List.of())) {
        if (!node.name().equals("deployless")
            && (edge.version().isEmpty() || edge.version().equals(node.version()))) {
          for (String extra : Stream.concat(Stream.of(""), edge.extras().stream()).toList()) {
            widen(key(node, extra), markers)
                .ifPresent(
                    way ->
                        node.edges()
                            .getOrDefault(extra, List.of())
                            .forEach(next -> pending.add(new Visit(next, way))));
          }
        }
      }
    }
  }

  /** Records one more way to reach something, and returns it unless a known way covers it. */
  private Optional<Set<String>> widen(String key, Set<String> markers) {
    List<Set<String>> ways = conditions.computeIfAbsent(key, unused -> new ArrayList<>());
    if (ways.stream().anyMatch(markers::containsAll)) {
      return Optional.empty();
    }
    Set<String> way = ways.size() < MAX_CONDITIONS ? markers : Set.of();
    ways.removeIf(known -> known.containsAll(way));
    ways.add(way);
    return Optional.of(way);
  }

  private static String key(Node node, String extra) {
    return node.name() + " " + node.version() + " " + extra;
  }

  /** Where each package's entry starts. */
  private Map<String, Span> places() {
    String text = file.value();
    String opening = "\nname = \"";
    Map<String, Span> places = new HashMap<>();
    for (int at = text.indexOf(opening); at >= 0; at = text.indexOf(opening, at + 1)) {
      int start = at + opening.length();
      int end = Math.max(start, text.indexOf('"', start));
      places.putIfAbsent(
          RequirementList.normal(text.substring(start, end)), file.source().span(start, end));
    }
    return places;
  }
}
