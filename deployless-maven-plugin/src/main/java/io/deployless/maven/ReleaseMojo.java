package io.deployless.maven;

import io.deployless.DeployRequest;
import org.apache.maven.plugins.annotations.Parameter;

/** The options of a deploy that <code>check</code> and <code>plan</code> take into account too. */
abstract class ReleaseMojo extends AwsMojo {

  /**
   * What deploys: <code>sdk</code> uploads the packaged zips and runs a change set; <code>sam
   * </code> runs <code>sam build</code> and <code>sam deploy</code>, after the same checks.
   */
  @Parameter(property = "deployless.engine", defaultValue = "sdk")
  private String engine;

  /**
   * Has <code>deploy</code> write the env file's <code>SECRET_</code> variables to Parameter Store,
   * once every check has passed. <code>check</code> and <code>plan</code> take them as written.
   */
  @Parameter(property = "deployless.pushSecrets", defaultValue = "false")
  private boolean pushSecrets;

  final DeployRequest request() {
    return DeployRequest.defaults().withEngine(engine).withPushSecrets(pushSecrets);
  }
}
