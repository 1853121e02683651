package io.deployless.discovery;

import io.deployless.discovery.dpl.Handler;
import io.deployless.discovery.routing.Attachment;
import io.deployless.model.LogicalIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * One function while it is being put together: whose it is, and what it has been given to serve.
 */
final class Unit {
  final String logicalId;
  final Optional<String> feature;

  /** The decorator that gives it a function of its own, if one does. */
  final Optional<Handler> handler;

  /** The routes and gaps whose views it runs. */
  final List<Attachment> attachments = new ArrayList<>();

  /** Other features whose routes may reach it, because they are not all known. */
  final Set<String> guests = new TreeSet<>();

  /** Whether one of its views reads all the others, as API documentation does. */
  boolean describesApp;

  /** The function of a feature, or else of the routes outside any. */
  Unit(Optional<String> feature) {
    this.logicalId = feature.map(LogicalIds::function).orElse(LogicalIds.APP_FUNCTION);
    this.feature = feature;
    this.handler = Optional.empty();
  }

  Unit(Optional<String> feature, Handler handler) {
    this.logicalId = LogicalIds.function(handler.name());
    this.feature = feature;
    this.handler = Optional.of(handler);
  }

  boolean isHttp() {
    return handler.map(own -> own.kind() == Handler.Kind.ROUTE).orElse(true);
  }

  /** The features whose code it runs. */
  Set<String> served() {
    Set<String> all = new TreeSet<>(guests);
    feature.ifPresent(all::add);
    return all;
  }
}
