package io.deployless.maven;

import io.deployless.SecretsRequest;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The option that both secrets goals have. */
abstract class SecretsMojo extends AwsMojo {

  /** The file to read, relative to the project, in place of its <code>env_file</code>. */
  @Parameter(property = "deployless.envFile")
  private @Nullable String envFile;

  final SecretsRequest request() {
    return SecretsRequest.defaults().withEnvFile(envFile);
  }
}
