package io.deployless.maven;

import io.deployless.Deployless;
import io.deployless.PackageRequest;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Installs the dependencies for Lambda, compiles bytecode, and writes the zips and a template that
 * points at them to <code>target/package</code>. It needs uv or pip.
 */
@Mojo(
    name = "package",
    defaultPhase = LifecyclePhase.PACKAGE,
    requiresProject = false,
    threadSafe = true)
public final class PackageMojo extends DeploylessMojo {

  /**
   * Resolves the requirements again, so that those without an exact version get the newest release.
   * Otherwise an earlier install is used for as long as the requirements are the same.
   */
  @Parameter(property = "deployless.refresh", defaultValue = "false")
  private boolean refresh;

  @Override
  void run(Deployless deployless) {
    compiled(deployless).pack(PackageRequest.defaults().withRefresh(refresh));
  }
}
