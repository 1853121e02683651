package io.deployless.deploy.plan;

/**
 * One line of a plan.
 *
 * @param name a logical ID, or a route's method and path
 * @param detail never holds the value of a variable
 */
public record Change(Subject subject, Action action, String name, String detail) {

  /** The sections of a plan, in order. */
  public enum Subject {
    FUNCTION,
    ROUTE,
    PERMISSION,
    RESOURCE
  }

  /** What happens to the subject. */
  public enum Action {
    ADD,
    CHANGE,
    REPLACE,
    REMOVE
  }
}
