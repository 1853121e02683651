package io.deployless.maven;

import io.deployless.Compilation;
import io.deployless.Deployless;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Reports every error and warning in the project, and writes nothing. */
@Mojo(
    name = "validate",
    defaultPhase = LifecyclePhase.VALIDATE,
    requiresProject = false,
    threadSafe = true)
public final class ValidateMojo extends AwsMojo {

  /**
   * Also checks in AWS that the resources declared as existing, and the parameters that functions
   * read, do exist. Only then does the goal need credentials, and use the other AWS options.
   */
  @Parameter(property = "deployless.checkExisting", defaultValue = "false")
  private boolean checkExisting;

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    Deployless project = compiled(deployless);
    Compilation compilation = project.validate();
    if (checkExisting) {
      deployment(project.withCompilation(compilation)).checkExisting();
    }
  }
}
