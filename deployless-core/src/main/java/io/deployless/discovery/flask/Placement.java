package io.deployless.discovery.flask;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the project asked for a rule. A blueprint or an API adds the rule later, and elsewhere.
 *
 * @param groups the blueprints that are being registered, outermost first
 * @param condition what decides whether the rule is added at all, where that is unknown
 * @param describesApp whether the rule's view reads the other views
 */
record Placement(
    List<RouteGroup> groups,
    String module,
    Span span,
    @Nullable Unknown condition,
    boolean describesApp) {

  Placement inside(RouteGroup group) {
    List<RouteGroup> longer = new ArrayList<>(groups);
    longer.add(group);
    return inGroupsOf(List.copyOf(longer));
  }

  Placement inGroupsOf(List<RouteGroup> others) {
    return new Placement(others, module, span, condition, describesApp);
  }

  /** This request, carried out as part of a later one. */
  Placement during(Placement later) {
    return inGroupsOf(later.groups).onlyIf(later.condition);
  }

  Placement onlyIf(@Nullable Unknown further) {
    return condition != null || further == null
        ? this
        : new Placement(groups, module, span, further, describesApp);
  }

  Placement describingApp() {
    return new Placement(groups, module, span, condition, true);
  }

  boolean isCertain() {
    return condition == null;
  }

  Attachment attach(List<Value> views) {
    return new Attachment(views, groups, module, span);
  }
}
