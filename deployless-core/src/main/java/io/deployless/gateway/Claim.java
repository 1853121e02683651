package io.deployless.gateway;

import io.deployless.model.Auth;
import io.deployless.model.Framework;
import io.deployless.model.Route;

/**
 * A route's interest in the requests of one method and one shape.
 *
 * @param index the route's place in the order of registration
 * @param auth what these requests need, which for a preflight is not the route's
 */
record Claim(Kind kind, int index, Route route, Rule rule, Shape shape, Auth auth) {
  private static final int BARE = 1;
  private static final int SLASHED = 2;
  private static final int BOTH = BARE | SLASHED;

  /** From the strongest to the weakest. */
  enum Kind {
    /** Its view answers. */
    VIEW,
    /** Its view answers, with a greedy variable that is empty. */
    EMPTY_TAIL,
    /** Flask matches it and answers OPTIONS by itself. */
    AUTOMATIC,
    /** It lacks the method, but the request should get to its function, for CORS or for a 405. */
    COURTESY
  }

  boolean runsView() {
    return kind == Kind.VIEW || kind == Kind.EMPTY_TAIL;
  }

  String function() {
    return route.function();
  }

  /** Whether the framework surely prefers this claim in all requests that the other could take. */
  boolean shadows(Claim other, Shape region, Framework framework) {
    if (kind == Kind.COURTESY
        || index == other.index
        || (other.runs(framework) & ~takes(framework)) != 0
        || !rule.covers(other.rule, region)) {
      return false;
    }
    if (framework == Framework.FASTAPI) {
      return index < other.index;
    }
    return rule.equals(other.rule) ? index < other.index : rule.precedes(other.rule);
  }

  /** The endings of the requests for which the view can run. */
  private int runs(Framework framework) {
    boolean lenient = framework == Framework.FLASK && !route.strictSlashes();
    return shape.size() > 0 && (lenient || swallowsSlash()) ? BOTH : own();
  }

  /** The endings of the requests at which the framework stops, if only to redirect. */
  private int takes(Framework framework) {
    boolean lenient = !route.strictSlashes() && !shape.isGreedy();
    boolean either = framework == Framework.FLASK && (rule.slash() || lenient);
    return either || swallowsSlash() ? BOTH : own();
  }

  private int own() {
    return rule.slash() ? SLASHED : BARE;
  }

  private boolean swallowsSlash() {
    return !rule.slash() && rule.parts().get(shape.size() - 1).endsGreedily();
  }
}
