package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Pushes the env file's secrets, then asks to delete this stage's secrets that neither the file nor
 * the deployed stack has.
 */
@Mojo(name = "secrets-sync", requiresProject = false, threadSafe = true)
public final class SecretsSyncMojo extends SecretsMojo {

  /** Deletes without asking. */
  @Parameter(property = "deployless.yes", defaultValue = "false")
  private boolean yes;

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(deployless).syncSecrets(request().withYes(yes));
  }
}
