package io.deployless.maven;

import io.deployless.AwsRequest;
import io.deployless.Deployless;
import io.deployless.Deployment;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What the goals that can reach AWS have: the options that say where, and the SDK on demand. */
abstract class AwsMojo extends DeploylessMojo {

  /**
   * The AWS region. Without it: <code>region</code> in <code>samconfig.toml</code>, then <code>
   * AWS_REGION</code>, <code>AWS_DEFAULT_REGION</code> and the profile's.
   */
  @Parameter(property = "deployless.region")
  private @Nullable String region;

  /**
   * The AWS profile. Without it: <code>profile</code> in <code>samconfig.toml</code>, then the AWS
   * SDK's usual chain of variables, web identity, profiles, SSO and roles.
   */
  @Parameter(property = "deployless.profile")
  private @Nullable String profile;

  /**
   * The CloudFormation stack. Without it: <code>stack_name</code> in <code>samconfig.toml</code> if
   * that stack is this stage's, else the project's name and the stage, as in <code>shop-dev</code>.
   */
  @Parameter(property = "deployless.stackName")
  private @Nullable String stackName;

  /**
   * The URL of an emulator that stands in for every AWS service. <code>AWS_ENDPOINT_URL</code> does
   * the same.
   */
  @Parameter(property = "deployless.endpoint")
  private @Nullable String endpoint;

  @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
  private PluginDescriptor plugin;

  final Deployment deployment(Deployless deployless) throws MojoFailureException {
    AwsSdk.load(session(), plugin);
    return Deployment.of(
        deployless,
        AwsRequest.defaults()
            .withRegion(region)
            .withProfile(profile)
            .withStackName(stackName)
            .withEndpoint(endpoint));
  }
}
