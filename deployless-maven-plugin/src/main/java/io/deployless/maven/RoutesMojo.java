package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Prints each route with its function, auth and source, and writes <code>target/routes.json</code>.
 */
@Mojo(name = "routes", requiresProject = false, threadSafe = true)
public final class RoutesMojo extends DeploylessMojo {
  @Override
  void run(Deployless deployless) {
    compiled(deployless).routes();
  }
}
