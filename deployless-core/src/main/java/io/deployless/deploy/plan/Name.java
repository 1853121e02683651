package io.deployless.deploy.plan;

/** The name of a resource in an account. It may hold {@code Fn::Sub} variables. */
public record Name(Kind kind, String value) {
  @Override
  public String toString() {
    return kind.noun() + " " + value;
  }
}
