package io.deployless.gateway;

import io.deployless.diagnostic.Span;
import io.deployless.model.Auth;
import java.util.SortedSet;

/**
 * Where the requests of one method and one shape go.
 *
 * @param routes the indexes of the routes that they may run
 * @param source where the winner was declared
 */
record Target(
    String function,
    Auth auth,
    SortedSet<Integer> routes,
    boolean admitsUnknown,
    Winner winner,
    Span source) {

  /** What the requests are meant for. */
  enum Winner {
    ROUTE,
    ANY_METHOD_ROUTE,
    PREFIX,
    FALLBACK
  }

  boolean isForUnknown() {
    return winner == Winner.PREFIX || winner == Winner.FALLBACK;
  }

  /** Whether either could take the other's requests with no change of function or of auth. */
  boolean isLike(Target other) {
    return function.equals(other.function)
        && auth.equals(other.auth)
        && admitsUnknown == other.admitsUnknown;
  }
}
