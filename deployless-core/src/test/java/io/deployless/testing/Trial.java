package io.deployless.testing;

import io.deployless.model.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Requests for one built project, which {@link SameApp} sends to its bundles and to its source. */
public final class Trial {
  final Project project;
  final List<WebRequest> requests = new ArrayList<>();
  final Map<String, String> splitVariables = new TreeMap<>();
  final Map<String, String> wholeVariables = new TreeMap<>();
  final Set<String> ignoredHeaders = new HashSet<>();
  boolean behindStage;
  boolean keepsCookies;
  List<Exchange> exchanges = List.of();

  /**
   * One request and both answers.
   *
   * @param function where the gateway sent it; empty if the gateway refused it
   */
  public record Exchange(WebRequest request, String function, Answer split, Answer whole) {}

  /** Takes a project whose bundles have been written to its build folder. */
  public Trial(Project project) {
    this.project = project;
  }

  /** Adds requests in the form of {@link WebRequest#of}. */
  public Trial send(String... lines) {
    return send(Stream.of(lines).map(WebRequest::of).toArray(WebRequest[]::new));
  }

  public Trial send(WebRequest... more) {
    requests.addAll(List.of(more));
    return this;
  }

  /** Sends the requests to an execute-api host, below the stage's prefix. */
  public Trial behindStage() {
    behindStage = true;
    return this;
  }

  /** Makes each side's client send back the cookies that it was given. */
  public Trial keepingCookies() {
    keepsCookies = true;
    return this;
  }

  /** Sets a variable for the functions and another value for the whole app, to part their data. */
  public Trial variable(String name, String split, String whole) {
    splitVariables.put(name, split);
    wholeVariables.put(name, whole);
    return this;
  }

  /** Leaves a header out of the comparison. */
  public Trial ignoring(String header) {
    ignoredHeaders.add(header.toLowerCase(Locale.ROOT));
    return this;
  }

  /** What happened, in order, once the trial has been run. */
  public List<Exchange> exchanges() {
    return exchanges;
  }

  /** The first exchange of a request, given in the form of {@link WebRequest#of}. */
  public Exchange exchange(String line) {
    String wanted = WebRequest.of(line).toString();
    return exchanges.stream()
        .filter(exchange -> exchange.request().toString().equals(wanted))
        .findFirst()
        .orElseThrow();
  }

  /** Describes each request to which the two sides gave different answers, or none. */
  public List<String> differences() {
    List<String> found = new ArrayList<>();
    for (Exchange exchange : exchanges) {
      Predicate<String> ignored = name -> isIgnored(name, exchange.whole());
      if (exchange.whole().status() == 502
          || !exchange.split().without(ignored).equals(exchange.whole().without(ignored))) {
        found.add(
            "%s in %s%n--- split (%s): %s%n--- whole: %s%n"
                .formatted(
                    exchange.request(),
                    project.root().getFileName(),
                    exchange.function(),
                    exchange.split(),
                    exchange.whole()));
      }
    }
    return found;
  }

  /** A copy of a file has its own time and path, and {@code api.cors} is not the app's doing. */
  private boolean isIgnored(String name, Answer whole) {
    boolean ofFile = !whole.header("last-modified").isEmpty();
    boolean addedCors =
        project.settings().api().cors().isPresent()
            && whole.header("access-control-allow-origin").isEmpty();
    return ignoredHeaders.contains(name)
        || (ofFile && (name.equals("last-modified") || name.equals("etag")))
        || (addedCors && (name.startsWith("access-control-") || name.equals("vary")));
  }
}
