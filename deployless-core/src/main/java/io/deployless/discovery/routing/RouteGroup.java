package io.deployless.discovery.routing;

import io.deployless.diagnostic.Span;
import io.deployless.model.Framework;

/** An app, blueprint or router, as the evaluator's value for it. Compared by identity. */
public interface RouteGroup {
  Framework framework();

  /** A blueprint's name; empty for an app or a router. */
  String groupName();

  /** The call that made it. */
  Span createdAt();

  boolean isApp();

  /** The URL map that it has as things stand. A blueprint's is empty: register it on an app. */
  UrlMap urlMap();
}
