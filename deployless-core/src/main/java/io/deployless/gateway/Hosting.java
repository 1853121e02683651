package io.deployless.gateway;

import io.deployless.model.Contents;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Lambda;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells whether one function could do another's work, where the gateway cannot part the two. */
final class Hosting {
  private final Map<String, Lambda> lambdas = new HashMap<>();
  private final Map<List<String>, Boolean> verdicts = new HashMap<>();

  Hosting(List<Lambda> all) {
    all.forEach(lambda -> lambdas.put(lambda.logicalId(), lambda));
  }

  /** Whether the host has all the code, permissions and settings of the guest. */
  boolean canServe(String host, String guest) {
    Lambda hosting = lambdas.get(host);
    Lambda hosted = lambdas.get(guest);
    return host.equals(guest)
        || (hosting != null
            && hosted != null
            && verdicts.computeIfAbsent(List.of(host, guest), key -> canServe(hosting, hosted)));
  }

  /** Whether a function's bundle has this file of the project. */
  boolean holds(String function, String path) {
    Lambda lambda = lambdas.get(function);
    return lambda != null && holds(lambda.contents(), path);
  }

  Optional<String> feature(String function) {
    return Optional.ofNullable(lambdas.get(function)).flatMap(Lambda::feature);
  }

  private static boolean canServe(Lambda host, Lambda guest) {
    return !guest.role().equals(new Lambda.Http(true))
        && holds(host.contents(), guest.contents())
        && grants(host).containsAll(grants(guest))
        && isAtLeast(host.options(), guest.options());
  }

  private static boolean holds(Contents host, Contents guest) {
    return host.features().containsAll(guest.features())
        && guest.include().stream().allMatch(path -> holds(host, path) || !holds(guest, path))
        && host.exclude().stream().noneMatch(path -> holds(guest, path));
  }

  private static boolean holds(Contents contents, String path) {
    return depth(contents.include(), path) > depth(contents.exclude(), path);
  }

  /** The length of the longest listed path that leads to this one, or -1. */
  private static int depth(List<String> listed, String path) {
    return listed.stream()
        .filter(lead -> lead.isEmpty() || path.equals(lead) || path.startsWith(lead + "/"))
        .mapToInt(String::length)
        .max()
        .orElse(-1);
  }

  private static Set<String> grants(Lambda lambda) {
    Set<String> grants = new HashSet<>();
    lambda
        .grants()
        .forEach(grant -> grants.add(grant.resource().logicalId() + " " + grant.level()));
    return grants;
  }

  private static boolean isAtLeast(FunctionOptions host, FunctionOptions guest) {
    return host.memory() >= guest.memory()
        && host.timeout() >= guest.timeout()
        && host.ephemeralStorage().orElse(0) >= guest.ephemeralStorage().orElse(0)
        && host.env().entrySet().containsAll(guest.env().entrySet())
        && host.policies().containsAll(guest.policies())
        && host.layers().containsAll(guest.layers())
        && host.vpc().equals(guest.vpc());
  }
}
