package io.deployless.deploy.function;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.plan.StackResource;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.LogicalIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A function of a stack.
 *
 * @param alias the one that callers use, if it has one
 */
public record DeployedFunction(
    String logicalId, String name, Optional<String> alias, String logGroup) {

  /**
   * The function of that logical ID, feature or Python name; all functions without a name.
   *
   * @throws DeploylessException if the stack or the function does not exist
   */
  public static List<DeployedFunction> select(Aws aws, Target target, Optional<String> wanted) {
    Map<String, String> ids =
        target.deployed().map(stack -> stack.physicalIds(aws)).orElse(Map.of());
    List<DeployedFunction> all = new ArrayList<>();
    for (StackResource function : target.live().functions()) {
      String id = function.logicalId();
      String name = ids.get(id);
      if (name != null) {
        all.add(
            new DeployedFunction(
                id,
                name,
                function.properties().at("AutoPublishAlias").text(),
                ids.getOrDefault(LogicalIds.logGroup(id), "/aws/lambda/" + name)));
      }
    }
    if (all.isEmpty()) {
      throw new DeploylessException(
          Code.E63,
          Failures.PROJECT,
          "no stack " + target.name() + " with functions is deployed in " + aws.region(),
          "deploy first, or check the stage, region and profile");
    }
    if (wanted.isEmpty()) {
      return all;
    }
    String typed = wanted.get();
    return List.of(
        all.stream()
            .filter(function -> function.logicalId.equals(typed) || function.name.equals(typed))
            .findFirst()
            .or(
                () ->
                    all.stream()
                        .filter(function -> function.logicalId.equals(LogicalIds.function(typed)))
                        .findFirst())
            .orElseThrow(
                () ->
                    new DeploylessException(
                        Code.E60,
                        Failures.option("function", typed),
                        "the stack " + target.name() + " has no such function",
                        Spelling.fix(
                            typed, all.stream().map(DeployedFunction::logicalId).toList()))));
  }
}
