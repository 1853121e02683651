package io.deployless.deploy.plan;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * A change that destroys data or cuts the app off from it.
 *
 * @param possible whether CloudFormation can carry it out at all; if not, nothing can allow it
 * @param remedy what to do in order to keep the data
 */
public record Hazard(String logicalId, String message, String remedy, boolean possible) {

  /** Reports as W01 each hazard that the user has not allowed by its logical ID. */
  public static void report(
      List<Hazard> hazards,
      Set<String> allowed,
      Function<String, Span> sources,
      Diagnostics diagnostics) {
    Set<String> needed = new TreeSet<>();
    hazards.stream().filter(Hazard::possible).forEach(hazard -> needed.add(hazard.logicalId));
    for (Hazard hazard : hazards) {
      if (!hazard.possible || !allowed.contains(hazard.logicalId)) {
        String override =
            hazard.possible
                ? "; to go ahead, pass -Ddeployless.allowDataLoss=" + String.join(",", needed)
                : "; allowDataLoss does not help, because CloudFormation refuses this change";
        diagnostics.report(
            Code.W01, sources.apply(hazard.logicalId), hazard.message, hazard.remedy + override);
      }
    }
  }
}
