package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Checks that a deploy can go ahead: credentials, region, tools, existing resources, secrets, the
 * domain, and that no other stack has the names that this one needs. It changes nothing.
 */
@Mojo(name = "check", requiresProject = false, threadSafe = true)
public final class CheckMojo extends ReleaseMojo {
  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(compiled(deployless)).check(request());
  }
}
