package io.deployless.model;

import java.util.Optional;

/** What the gateway asks of a request before it calls the function. */
public record Auth(Optional<Authorizer> authorizer, boolean apiKey) {
  /** A public route. */
  public static final Auth NONE = new Auth(Optional.empty(), false);

  /** Whether every request that passes this auth would also pass the other. */
  public boolean isAtLeast(Auth other) {
    return (other.authorizer.isEmpty() || other.authorizer.equals(authorizer))
        && (apiKey || !other.apiKey);
  }

  /**
   * As in {@code routes.json}: {@code none}, {@code api_key}, {@code cognito+api_key} and so on.
   */
  public String label() {
    return authorizer
        .map(found -> found.type() + (apiKey ? "+api_key" : ""))
        .orElse(apiKey ? "api_key" : "none");
  }
}
