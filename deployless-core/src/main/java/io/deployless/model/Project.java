package io.deployless.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Everything that the compiler knows about an app.
 *
 * @param root the absolute path of the folder that holds {@code deployless.yaml}
 * @param sourceRoot the folder on Python's import path, relative to the root; empty for the root
 * @param app absent where the project has only crons and standalone functions
 * @param routes the whole app's URL map, in the order of registration
 * @param resources each once, whether or not a function is granted it
 */
public record Project(
    Path root,
    String sourceRoot,
    Settings settings,
    EnvFile envFile,
    Dependencies dependencies,
    Optional<App> app,
    List<Feature> features,
    List<Lambda> lambdas,
    List<Route> routes,
    List<OpenPrefix> openPrefixes,
    List<Resource> resources) {

  public Project {
    features = List.copyOf(features);
    lambdas = List.copyOf(lambdas);
    routes = List.copyOf(routes);
    openPrefixes = List.copyOf(openPrefixes);
    resources = List.copyOf(resources);
  }

  /** The function with this logical ID. */
  public Optional<Lambda> lambda(String logicalId) {
    return lambdas.stream().filter(lambda -> lambda.logicalId().equals(logicalId)).findFirst();
  }

  public Project withDependencies(Dependencies read) {
    return new Project(
        root,
        sourceRoot,
        settings,
        envFile,
        read,
        app,
        features,
        lambdas,
        routes,
        openPrefixes,
        resources);
  }
}
