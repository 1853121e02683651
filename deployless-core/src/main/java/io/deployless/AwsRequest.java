package io.deployless;

import io.deployless.deploy.account.Connection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which account, region and stack to work on. What is not set comes from {@code samconfig.toml},
 * then from the AWS SDK's usual settings. Instances are immutable.
 */
public final class AwsRequest {
  private final Optional<String> region;
  private final Optional<String> profile;
  private final Optional<String> stackName;
  private final Optional<String> endpoint;

  private AwsRequest(
      Optional<String> region,
      Optional<String> profile,
      Optional<String> stackName,
      Optional<String> endpoint) {
    this.region = region;
    this.profile = profile;
    this.stackName = stackName;
    this.endpoint = endpoint;
  }

  /** Sets nothing. */
  public static AwsRequest defaults() {
    return new AwsRequest(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** With a region, or with none for null or a blank. */
  public AwsRequest withRegion(@Nullable String name) {
    return new AwsRequest(given(name), profile, stackName, endpoint);
  }

  /** With a profile of the AWS configuration files, or with none for null or a blank. */
  public AwsRequest withProfile(@Nullable String name) {
    return new AwsRequest(region, given(name), stackName, endpoint);
  }

  /** With a stack other than the stage's usual one, or with none for null or a blank. */
  public AwsRequest withStackName(@Nullable String name) {
    return new AwsRequest(region, profile, given(name), endpoint);
  }

  /** With the URL of an emulator that stands in for every service; none for null or a blank. */
  public AwsRequest withEndpoint(@Nullable String url) {
    return new AwsRequest(region, profile, stackName, given(url));
  }

  static Optional<String> given(@Nullable String value) {
    return Optional.ofNullable(value).filter(text -> !text.isBlank());
  }

  Optional<String> stackName() {
    return stackName;
  }

  Connection connection(Map<String, String> environment) {
    return new Connection(
        region,
        profile,
        endpoint.map(url -> Connection.endpoint("-Ddeployless.endpoint", url)),
        environment);
  }
}
