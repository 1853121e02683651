package io.deployless.template;

import io.deployless.model.Lambda;
import io.deployless.model.Project;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the template cannot know from the sources: where the code is, and what a deploy has looked
 * up in the account.
 *
 * @param functions each function's code, by its logical ID
 * @param layers dependencies that functions share
 * @param parameterVersions the current version of Parameter Store values, by name
 * @param certificateArn the custom domain's certificate, where the settings name none
 * @param hostedZoneId the custom domain's zone, where the settings name none
 */
public record CodeLocations(
    Map<String, Location> functions,
    List<Layer> layers,
    Map<String, Long> parameterVersions,
    Optional<String> certificateArn,
    Optional<String> hostedZoneId) {

  /** Where a function's or a layer's code is. */
  public sealed interface Location {}

  /** A folder or a zip, relative to the template and with forward slashes. */
  public record Local(String path) implements Location {}

  /** An uploaded zip. */
  public record S3(String bucket, String key) implements Location {}

  /** A layer, and the logical IDs of the functions that use it. */
  public record Layer(String logicalId, Location content, List<String> functions) {}

  /** Code alone, with nothing looked up. */
  public static CodeLocations of(Map<String, Location> functions, List<Layer> layers) {
    return new CodeLocations(functions, layers, Map.of(), Optional.empty(), Optional.empty());
  }

  /** One folder per function below {@code dist}, a path relative to the template. */
  public static CodeLocations folders(Project project, String dist) {
    Map<String, Location> functions = new LinkedHashMap<>();
    for (Lambda lambda : project.lambdas()) {
      functions.put(lambda.logicalId(), new Local(dist + "/" + lambda.logicalId() + "/"));
    }
    return of(functions, List.of());
  }

  public CodeLocations withParameterVersions(Map<String, Long> versions) {
    return new CodeLocations(functions, layers, versions, certificateArn, hostedZoneId);
  }

  public CodeLocations withDomain(Optional<String> certificate, Optional<String> hostedZone) {
    return new CodeLocations(functions, layers, parameterVersions, certificate, hostedZone);
  }
}
