package io.deployless.discovery.routing;

import io.deployless.diagnostic.Span;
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
public record Placement(
    List<RouteGroup> groups,
    String module,
    Span span,
    @Nullable Unknown condition,
    boolean describesApp) {

  public Placement inside(RouteGroup group) {
    List<RouteGroup> longer = new ArrayList<>(groups);
    longer.add(group);
    return inGroupsOf(List.copyOf(longer));
  }

  public Placement inGroupsOf(List<RouteGroup> others) {
    return new Placement(others, module, span, condition, describesApp);
  }

  /** This request, carried out as part of a later one. */
  public Placement during(Placement later) {
    return inGroupsOf(later.groups).onlyIf(later.condition);
  }

  public Placement onlyIf(@Nullable Unknown further) {
    return condition != null || further == null
        ? this
        : new Placement(groups, module, span, further, describesApp);
  }

  public Placement describingApp() {
    return new Placement(groups, module, span, condition, true);
  }

  public boolean isCertain() {
    return condition == null;
  }

  public Attachment attach(List<Value> views) {
    return new Attachment(views, groups, module, span);
  }
}
