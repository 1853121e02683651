package io.deployless.discovery.routing;

import java.util.List;

/**
 * An app's routing.
 *
 * @param routes in the order of registration
 * @param folders static and template folders and configuration files, as paths of the evaluator's
 *     file system
 */
public record UrlMap(List<FoundRoute> routes, List<Gap> gaps, List<String> folders) {}
