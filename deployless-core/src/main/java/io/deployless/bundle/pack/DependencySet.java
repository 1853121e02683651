package io.deployless.bundle.pack;

import static java.util.Objects.requireNonNull;

import io.deployless.bundle.Bundle;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Requirements that are installed once, for the functions that share them and an architecture. */
record DependencySet(
    String logicalId, Requirements requirements, Target target, List<String> functions) {

  private record Identity(Map<String, String> files, String architecture) {}

  /** The sets of a project, in the order of their first functions. */
  static List<DependencySet> of(Project project, List<Bundle> bundles) {
    Map<String, Requirements> needs = new HashMap<>();
    bundles.forEach(bundle -> needs.put(bundle.function(), bundle.requirements()));
    Map<Identity, List<Lambda>> groups = new LinkedHashMap<>();
    for (Lambda lambda : project.lambdas()) {
      Requirements requirements = requireNonNull(needs.get(lambda.logicalId()));
      if (!Installer.isEmpty(requirements)) {
        Identity identity = new Identity(requirements.files(), lambda.options().architecture());
        groups.computeIfAbsent(identity, key -> new ArrayList<>()).add(lambda);
      }
    }
    Set<String> taken = new HashSet<>();
    List<DependencySet> sets = new ArrayList<>();
    for (List<Lambda> group : groups.values()) {
      Lambda first = group.get(0);
      Requirements requirements = requireNonNull(needs.get(first.logicalId()));
      String stem = stem(project, first, requirements);
      String id = stem + "Layer";
      for (int number = 2; !taken.add(id); number++) {
        id = stem + number + "Layer";
      }
      sets.add(
          new DependencySet(
              id,
              requirements,
              new Target(project.settings().globals().runtime(), first.options().architecture()),
              group.stream().map(Lambda::logicalId).toList()));
    }
    return sets;
  }

  /** Named after the first function that has more than the project's requirements, if any. */
  private static String stem(Project project, Lambda lambda, Requirements requirements) {
    boolean own = !requirements.files().equals(project.dependencies().project().files());
    String owner = own ? lambda.logicalId().replaceFirst("Function$", "") : "";
    return owner
        + "Dependencies"
        + (lambda.options().architecture().equals("arm64") ? "Arm64" : "");
  }
}
