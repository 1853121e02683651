package io.deployless.discovery.routing;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A rule of the URL map, before it has an owner. See {@link io.deployless.model.Route}.
 *
 * @param describesApp whether its view reads the other views, as API documentation does
 * @param staticFolder the folder that it serves, if it is the framework's rule for static files
 * @param hidden whether the app keeps it from a library's URL discovery
 */
public record FoundRoute(
    String rule,
    List<String> methods,
    String endpoint,
    boolean automaticOptions,
    boolean strictSlashes,
    Set<String> greedyVariables,
    boolean describesApp,
    Attachment attachment,
    Optional<String> staticFolder,
    boolean hidden) {

  /** A route that a view serves, and that is not hidden. */
  public FoundRoute(
      String rule,
      List<String> methods,
      String endpoint,
      boolean automaticOptions,
      boolean strictSlashes,
      Set<String> greedyVariables,
      boolean describesApp,
      Attachment attachment) {
    this(
        rule,
        methods,
        endpoint,
        automaticOptions,
        strictSlashes,
        greedyVariables,
        describesApp,
        attachment,
        Optional.empty(),
        false);
  }
}
