package io.deployless.discovery.routing;

import io.deployless.model.Document;
import io.deployless.python.eval.Value;
import java.util.List;

/**
 * Something that the app's start-up did to routing. The splitter reads these to decide which
 * modules a stand-in can replace. Keywords are those that bear on matching and URL building.
 */
public sealed interface Effect {

  /** A plain blueprint or router was made, with keywords that make an equal one. */
  record Created(RouteGroup group, Document.Mapping keywords) implements Effect {}

  /** A rule was added, before any prefix. The keywords always include {@code methods}. */
  record RuleAdded(
      RouteGroup target, String rule, String endpoint, Document.Mapping keywords, List<Value> views)
      implements Effect {}

  /** One group was registered on another, or on the app. */
  record Nested(RouteGroup parent, RouteGroup child, Document.Mapping keywords) implements Effect {}

  /** Code was attached that runs only for the routes in and below a blueprint or router. */
  record LocalHook(RouteGroup group, List<Value> code) implements Effect {}

  /** Code was attached that can run for any request: a hook, handler, filter or middleware. */
  record AppWide(List<Value> code) implements Effect {}

  /** Something that no stand-in can repeat, such as a rule with a computed default. */
  record Irreplaceable(String what) implements Effect {}
}
