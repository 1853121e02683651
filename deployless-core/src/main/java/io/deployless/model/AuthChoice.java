package io.deployless.model;

/** The {@code auth} argument of {@code dpl.configure} or {@code dpl.route}. */
public enum AuthChoice {
  INHERIT,
  PUBLIC,
  API_KEY;

  /** This choice, or the wider scope's where this one is silent. */
  public AuthChoice or(AuthChoice wider) {
    return this == INHERIT ? wider : this;
  }

  /** What the gateway asks of routes with this choice. */
  public Auth resolve(Api api) {
    return switch (this) {
      case INHERIT -> new Auth(api.authorizer(), api.keys().isPresent());
      case PUBLIC -> Auth.NONE;
      case API_KEY -> new Auth(api.authorizer(), true);
    };
  }
}
