package io.deployless.discovery.routing;

import io.deployless.diagnostic.Span;
import java.util.Optional;

/**
 * A place in the URL map whose routes are not all known.
 *
 * @param prefix the nearest known prefix, in whole segments; {@code /} for the whole app
 * @param reason what is unknown, for the warning; empty where none is due, as for static files
 * @param unknownOrigin where the unknown value came from
 * @param describesApp whether its routes may read the other views, as API documentation does
 */
public record Gap(
    String prefix,
    Optional<String> reason,
    Optional<Span> unknownOrigin,
    Attachment attachment,
    boolean describesApp) {

  /** One whose routes read no other views. */
  public Gap(
      String prefix, Optional<String> reason, Optional<Span> unknownOrigin, Attachment attachment) {
    this(prefix, reason, unknownOrigin, attachment, false);
  }
}
