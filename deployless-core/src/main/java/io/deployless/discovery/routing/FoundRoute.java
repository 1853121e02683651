package io.deployless.discovery.routing;

import java.util.List;
import java.util.Set;

/**
 * A rule of the URL map, before it has an owner. See {@link io.deployless.model.Route}.
 *
 * @param describesApp whether its view reads the other views, as API documentation does
 */
public record FoundRoute(
    String rule,
    List<String> methods,
    String endpoint,
    boolean automaticOptions,
    boolean strictSlashes,
    Set<String> greedyVariables,
    boolean describesApp,
    Attachment attachment) {}
