package io.deployless;

import java.util.List;

/** What a deploy would do to a stack. */
public record PlanResult(String stackName, List<Change> changes) {

  /**
   * One line of the plan.
   *
   * @param subject {@code function}, {@code route}, {@code permission} or {@code resource}
   * @param action {@code add}, {@code change}, {@code replace} or {@code remove}
   * @param name a logical ID, or a route's method and path
   * @param detail for people; it never holds the value of a variable
   */
  public record Change(String subject, String action, String name, String detail) {}

  public PlanResult {
    changes = List.copyOf(changes);
  }
}
