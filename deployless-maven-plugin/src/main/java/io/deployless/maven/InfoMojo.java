package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugins.annotations.Mojo;

/** Prints the project's settings, features, functions and resources. */
@Mojo(name = "info", requiresProject = false, threadSafe = true)
public final class InfoMojo extends DeploylessMojo {
  @Override
  void run(Deployless deployless) {
    compiled(deployless).info();
  }
}
