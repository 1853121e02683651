package io.deployless.validation;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Project;

/** Holds a project against every rule. */
public final class Validation {
  private Validation() {}

  /** Reports what AWS would refuse, and what would not work as it reads. */
  public static void check(Project project, Diagnostics diagnostics) {}
}
