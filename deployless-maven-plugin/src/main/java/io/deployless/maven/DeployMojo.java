package io.deployless.maven;

import io.deployless.Deployless;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Checks, packages and uploads the app, shows the plan, creates or updates the stack, and prints
 * the URL. It stops with W01 before it would lose a table, bucket, queue or key.
 */
@Mojo(
    name = "deploy",
    defaultPhase = LifecyclePhase.DEPLOY,
    requiresProject = false,
    threadSafe = true)
public final class DeployMojo extends ReleaseMojo {

  /**
   * The logical IDs, between commas, of the tables, buckets, queues and keys that may be removed or
   * replaced, data included. W01 names them.
   */
  @Parameter(property = "deployless.allowDataLoss")
  private List<String> allowDataLoss = List.of();

  /**
   * Answers yes to <code>confirm_changeset</code>, to recreating a stack whose first deploy was
   * rolled back, and to updating the stack of a project with another name. It never overrides W01.
   */
  @Parameter(property = "deployless.yes", defaultValue = "false")
  private boolean yes;

  /**
   * First asks for the region and the stack, and saves the answers in <code>samconfig.toml</code>.
   * It needs a terminal.
   */
  @Parameter(property = "deployless.guided", defaultValue = "false")
  private boolean guided;

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(compiled(deployless))
        .deploy(request().withAllowDataLoss(allowDataLoss).withYes(yes).withGuided(guided));
  }
}
