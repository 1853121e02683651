package io.deployless.maven;

import io.deployless.Deployless;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Shows the functions, routes, permissions and resources that a deploy would add, change, replace
 * or remove, and fails where a deploy would. It changes nothing in the account.
 */
@Mojo(name = "plan", requiresProject = false, threadSafe = true)
public final class PlanMojo extends ReleaseMojo {

  /** The logical IDs, between commas, whose loss does not stop the plan with W01. */
  @Parameter(property = "deployless.allowDataLoss")
  private List<String> allowDataLoss = List.of();

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(compiled(deployless)).plan(request().withAllowDataLoss(allowDataLoss));
  }
}
