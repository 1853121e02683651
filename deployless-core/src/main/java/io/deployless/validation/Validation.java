package io.deployless.validation;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Project;
import java.util.List;

/** Holds a project against every rule. */
public final class Validation {
  /** The Lambda runtimes that a project may use. */
  public static final List<String> RUNTIMES =
      List.of("python3.10", "python3.11", "python3.12", "python3.13", "python3.14");

  private Validation() {}

  /**
   * Reports what AWS would refuse, and what would not work as it reads. Rules on single values run
   * first, and those that relate values pass over one that has been reported.
   */
  public static void check(Project project, Diagnostics diagnostics) {
    Findings findings = new Findings(diagnostics, Secrecy.of(project));
    SettingsRules.check(project, findings);
    ResourceRules.check(project, findings);
    FunctionRules.check(project, findings);
    EventRules.check(project, findings);
    VariableRules.check(project, findings);
    VariableSize.check(project, findings);
    StructureRules.check(project, findings);
  }
}
