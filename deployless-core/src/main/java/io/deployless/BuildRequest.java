package io.deployless;

import java.nio.file.Path;
import java.util.Optional;

/** The options of a build. Instances are immutable. */
public final class BuildRequest {
  private final Optional<Path> output;
  private final boolean dryRun;

  private BuildRequest(Optional<Path> output, boolean dryRun) {
    this.output = output;
    this.dryRun = dryRun;
  }

  /** Writes {@code target/template.yaml}. */
  public static BuildRequest defaults() {
    return new BuildRequest(Optional.empty(), false);
  }

  /** With another place for the template, relative to the project's folder. */
  public BuildRequest withOutput(Path template) {
    return new BuildRequest(Optional.of(template), dryRun);
  }

  /** With or without writing anything. */
  public BuildRequest withDryRun(boolean writeNothing) {
    return new BuildRequest(output, writeNothing);
  }

  Optional<Path> output() {
    return output;
  }

  boolean dryRun() {
    return dryRun;
  }
}
