package io.deployless;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options for pushing or syncing secrets. Instances are immutable. */
public final class SecretsRequest {
  private final Optional<String> envFile;
  private final boolean yes;

  private SecretsRequest(Optional<String> envFile, boolean yes) {
    this.envFile = envFile;
    this.yes = yes;
  }

  /** Reads the project's {@code env_file}, and asks before it deletes. */
  public static SecretsRequest defaults() {
    return new SecretsRequest(Optional.empty(), false);
  }

  /** With another file, relative to the project's folder; the project's own for null or a blank. */
  public SecretsRequest withEnvFile(@Nullable String path) {
    return new SecretsRequest(AwsRequest.given(path), yes);
  }

  /** With or without a yes to deleting orphaned secrets. */
  public SecretsRequest withYes(boolean agreed) {
    return new SecretsRequest(envFile, agreed);
  }

  Optional<String> envFile() {
    return envFile;
  }

  boolean yes() {
    return yes;
  }
}
