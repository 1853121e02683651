package io.deployless.gateway;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.OpenPrefix;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reports what the gateway cannot keep apart, once for each pair whatever their methods. */
final class Conflicts {
  private static final String PART_THEM =
      "give one of the two a fixed path segment that the other lacks";

  private final Diagnostics diagnostics;
  private final Set<List<Integer>> reported = new HashSet<>();

  Conflicts(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void duplicate(String method, Claim first, Claim second) {
    pair(
        Code.E33,
        first,
        second,
        name(method, second) + " is also a route of " + first.function(),
        "remove one of the two, or change its path or method");
  }

  /** Two routes on one gateway path that no single operation can serve. */
  void merged(String method, Claim one, Claim another) {
    Claim first = one.index() < another.index() ? one : another;
    Claim second = one.index() < another.index() ? another : one;
    String same =
        name(method, second)
            + " and "
            + first.route().rule()
            + " are both "
            + first.shape().path()
            + " to API Gateway, but ";
    if (first.auth().equals(second.auth())) {
      String owners = "they belong to " + second.function() + " and " + first.function();
      pair(Code.E33, first, second, same + owners, "serve them from one function, or " + PART_THEM);
    } else {
      String auths = "their auth is " + second.auth().label() + " and " + first.auth().label();
      pair(Code.E46, first, second, same + auths, "give them the same auth, or " + PART_THEM);
    }
  }

  /** A route that would get what a narrower one refuses, if the operation could run it. */
  void cutOff(String method, Claim claim, Shape region, Target target) {
    if (reported.add(List.of(claim.index()))) {
      String receiver =
          claim.auth().equals(target.auth())
              ? "to " + target.function()
              : "with auth " + target.auth().label();
      diagnostics.report(
          new Diagnostic(
                  Code.W04,
                  claim.route().source(),
                  name(method, claim)
                      + " cannot answer requests for "
                      + region.path()
                      + ", since API Gateway sends all of them "
                      + receiver
                      + "; those that only this route matches get 404",
                  "if they matter, give both routes one function and one auth, or " + PART_THEM)
              .withNote(target.source(), "the route that takes that path"));
    }
  }

  void authInDoubt(OpenPrefix prefix, OpenPrefix other) {
    diagnostics.report(
        new Diagnostic(
                Code.E46,
                prefix.source(),
                "routes under "
                    + prefix.prefix()
                    + " are unknown at build time and have auth "
                    + prefix.auth().label()
                    + ", so they cannot be told from unknown ones under "
                    + other.prefix()
                    + " that have auth "
                    + other.auth().label(),
                "write the rules as constants, or put them under a prefix of their own")
            .withNote(other.source(), "the other auth comes from here"));
  }

  void twoOwners(OpenPrefix first, OpenPrefix second) {
    diagnostics.report(
        new Diagnostic(
                Code.E33,
                second.source(),
                "both "
                    + first.function()
                    + " and "
                    + second.function()
                    + " have routes under "
                    + second.prefix()
                    + " that are unknown at build time",
                "write the rules as constants, or give each feature a prefix of its own")
            .withNote(first.source(), "the other unknown routes"));
  }

  private void pair(Code code, Claim first, Claim second, String message, String fix) {
    if (reported.add(List.of(first.index(), second.index()))) {
      diagnostics.report(
          new Diagnostic(code, second.route().source(), message, fix)
              .withNote(first.route().source(), "the other route"));
    }
  }

  private static String name(String method, Claim claim) {
    return method + " " + claim.route().rule();
  }
}
