package io.deployless.maven;

import io.deployless.DeployRequest;
import io.deployless.Deployless;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Lists what will be deleted and what retained, asks, and deletes the stage's stack. */
@Mojo(name = "undeploy", requiresProject = false, threadSafe = true)
public final class UndeployMojo extends AwsMojo {

  /**
   * The logical IDs, between commas, of the tables, buckets, queues and keys that may be deleted,
   * data included. Any other that is not retained stops the goal with W01.
   */
  @Parameter(property = "deployless.allowDataLoss")
  private List<String> allowDataLoss = List.of();

  /** Deletes without asking. It never overrides W01. */
  @Parameter(property = "deployless.yes", defaultValue = "false")
  private boolean yes;

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(deployless)
        .undeploy(DeployRequest.defaults().withAllowDataLoss(allowDataLoss).withYes(yes));
  }
}
