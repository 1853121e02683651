package io.deployless.discovery.routing;

import io.deployless.diagnostic.Span;
import java.util.Optional;

/**
 * A place in the URL map whose routes are not all known.
 *
 * @param prefix the nearest known prefix, in whole segments; {@code /} for the whole app
 * @param reason what is unknown, for the warning; empty where none is due, as for static files
 * @param unknownOrigin where the unknown value came from
 */
public record Gap(
    String prefix, Optional<String> reason, Optional<Span> unknownOrigin, Attachment attachment) {}
