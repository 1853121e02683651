package io.deployless.maven;

import io.deployless.BuildRequest;
import io.deployless.Deployless;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Removes what the other goals wrote, and nothing else. */
@Mojo(
    name = "clean",
    defaultPhase = LifecyclePhase.CLEAN,
    requiresProject = false,
    threadSafe = true)
public final class CleanMojo extends DeploylessMojo {

  /** The template to remove, if <code>build</code> was given another path for it. */
  @Parameter(property = "deployless.output")
  private @Nullable String output;

  @Override
  void run(Deployless deployless) {
    deployless.clean(
        output == null
            ? BuildRequest.defaults()
            : BuildRequest.defaults().withOutput(Path.of(output)));
  }
}
