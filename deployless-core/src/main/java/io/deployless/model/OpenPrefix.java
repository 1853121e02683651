package io.deployless.model;

import io.deployless.diagnostic.Span;

/**
 * A prefix under which the routes are not all known, as with a mount or a computed rule. Requests
 * at or below it that no known route takes go to its function.
 *
 * @param prefix whole segments in the framework's rule syntax; {@code /} for the whole app
 */
public record OpenPrefix(String prefix, String function, Auth auth, Span source) {}
