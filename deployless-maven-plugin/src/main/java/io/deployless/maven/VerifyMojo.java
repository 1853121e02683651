package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Builds, then starts each bundle in Python with the project's requirements, away from the source
 * tree. It fails on an error at start-up, and on a difference between the app's live URL map and
 * the template. It runs the app's start-up code, without AWS credentials.
 */
@Mojo(
    name = "verify",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresProject = false,
    threadSafe = true)
public final class VerifyMojo extends DeploylessMojo {
  @Override
  void run(Deployless deployless) {
    compiled(deployless).verify();
  }
}
