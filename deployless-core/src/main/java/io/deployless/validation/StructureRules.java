package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Span;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules that relate the project's functions and resources to each other. */
final class StructureRules {
  private StructureRules() {}

  static void check(Project project, Findings findings) {
    functionNames(project, findings);
    physicalNames(project, findings);
  }

  private static void functionNames(Project project, Findings findings) {
    Map<String, Lambda> byId = new HashMap<>();
    for (Lambda lambda : project.lambdas()) {
      Lambda first = byId.putIfAbsent(lambda.logicalId(), lambda);
      if (first != null) {
        findings.report(
            lambda.logicalId(),
            new Diagnostic(
                    Code.E50,
                    lambda.source(),
                    "two functions would be called " + lambda.logicalId(),
                    "rename one of them: the name comes from the feature or the Python function")
                .withNote(first.source(), "the other comes from here"));
      }
    }
  }

  /** Names that differ as they are declared, and meet only in the account. */
  private static void physicalNames(Project project, Findings findings) {
    Settings settings = project.settings();
    Map<String, Span> taken = new HashMap<>();
    for (String secret : project.envFile().secrets().keySet()) {
      taken.put(
          "parameter '" + settings.secretPrefix() + secret + "'",
          project.envFile().origin().at(secret));
    }
    for (Resource resource : project.resources()) {
      List<String> names = new ArrayList<>(List.of(resource.physicalName(settings)));
      if (resource instanceof Resource.Queue queue && queue.dlq()) {
        names.add(queue.dlqPhysicalName(settings));
      }
      for (String name : resource.existing() ? List.<String>of() : names) {
        String what = resource.kind() + " '" + name + "'";
        Span other = taken.putIfAbsent(what, resource.origin().span());
        if (other != null) {
          findings
              .on(resource.origin(), Code.E50)
              .report(
                  ResourceRules.namePart(resource),
                  "the " + what + " would be created twice",
                  "rename one of them",
                  other,
                  "the other comes from here");
        }
      }
    }
  }
}
