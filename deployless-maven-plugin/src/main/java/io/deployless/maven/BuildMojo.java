package io.deployless.maven;

import io.deployless.BuildRequest;
import io.deployless.Deployless;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the SAM template and one bundle per function under <code>target</code>, ready for <code>
 * sam build</code>. It needs no Python, network or credentials.
 */
@Mojo(
    name = "build",
    defaultPhase = LifecyclePhase.COMPILE,
    requiresProject = false,
    threadSafe = true)
public final class BuildMojo extends DeploylessMojo {

  /**
   * Where to write the template, relative to the project, in place of <code>target/template.yaml
   * </code>.
   */
  @Parameter(property = "deployless.output")
  private @Nullable String output;

  /** Reports what would be built, and writes nothing. */
  @Parameter(property = "deployless.dryRun", defaultValue = "false")
  private boolean dryRun;

  @Override
  void run(Deployless deployless) {
    BuildRequest request = BuildRequest.defaults().withDryRun(dryRun);
    compiled(deployless).build(output == null ? request : request.withOutput(Path.of(output)));
  }
}
