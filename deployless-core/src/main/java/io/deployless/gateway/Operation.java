package io.deployless.gateway;

import io.deployless.model.Auth;
import io.deployless.model.Route;
import java.util.List;

/**
 * One method of one gateway resource.
 *
 * @param path in the gateway's syntax, as an event's {@code resource} has it
 * @param method upper case, or {@link #ANY} for those that the path does not list
 * @param routes the only known routes that a request delivered by this operation may run
 * @param admitsUnknown whether it may also run routes that were not found at build time
 */
public record Operation(
    String path,
    String method,
    String function,
    Auth auth,
    List<Route> routes,
    boolean admitsUnknown) {
  public static final String ANY = "ANY";
}
