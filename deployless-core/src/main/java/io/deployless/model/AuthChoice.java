package io.deployless.model;

import java.util.Optional;

/** The {@code auth} argument of {@code dpl.configure} or {@code dpl.route}. */
public enum AuthChoice {
  /** No argument. */
  INHERIT,
  /** {@code None}. */
  PUBLIC,
  /** {@code "api_key"}. A key is not authentication, so the authorizer stays as well. */
  API_KEY,
  /** {@code "iam"}: signed requests, whatever {@code api.auth} says. */
  IAM,
  /** {@code "cognito"} or {@code "lambda"}: what {@code api.auth} sets up. */
  AUTHORIZER;

  /** The choice that a string argument makes. An authorizer has to be the one in the settings. */
  public static Optional<AuthChoice> named(String name, Api api) {
    return switch (name) {
      case "api_key" -> Optional.of(API_KEY);
      case "iam" -> Optional.of(IAM);
      default -> api.authorizer().filter(set -> set.type().equals(name)).map(set -> AUTHORIZER);
    };
  }

  /** This choice, or the wider scope's where this one is silent. */
  public AuthChoice or(AuthChoice wider) {
    return this == INHERIT ? wider : this;
  }

  /**
   * The choice for a split route, given its feature's. A feature's {@code auth=None} does not open
   * its split routes: the Python tool protects them, and switching tools must not open a route.
   */
  public AuthChoice inFeature(AuthChoice feature) {
    return feature == PUBLIC ? this : or(feature);
  }

  /** What the gateway asks of routes with this choice. */
  public Auth resolve(Api api) {
    return switch (this) {
      case INHERIT, AUTHORIZER -> new Auth(api.authorizer(), api.keys().isPresent());
      case PUBLIC -> Auth.NONE;
      case API_KEY -> new Auth(api.authorizer(), true);
      case IAM -> new Auth(Optional.of(new Authorizer.Iam()), api.keys().isPresent());
    };
  }
}
