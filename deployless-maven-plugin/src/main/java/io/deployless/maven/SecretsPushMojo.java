package io.deployless.maven;

import io.deployless.Deployless;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Writes the env file's <code>SECRET_</code> variables to Parameter Store, except those that are
 * there already. Functions get them with the next deploy.
 */
@Mojo(name = "secrets-push", requiresProject = false, threadSafe = true)
public final class SecretsPushMojo extends SecretsMojo {
  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(deployless).pushSecrets(request());
  }
}
