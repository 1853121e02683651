package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Reports every error and warning in the project, and writes nothing. */
@Mojo(
    name = "validate",
    defaultPhase = LifecyclePhase.VALIDATE,
    requiresProject = false,
    threadSafe = true)
public final class ValidateMojo extends DeploylessMojo {
  @Override
  void run(Deployless deployless) {
    compiled(deployless).validate();
  }
}
