package io.deployless.maven;

import io.deployless.Deployless;
import io.deployless.LogsRequest;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Prints the logs of the deployed functions, merged by time. */
@Mojo(name = "logs", requiresProject = false, threadSafe = true)
public final class LogsMojo extends AwsMojo {

  /**
   * One function, by its logical ID (<code>UserFunction</code>), its feature (<code>user</code>) or
   * its Python name. Without it, all.
   */
  @Parameter(property = "deployless.function")
  private @Nullable String function;

  /**
   * How far back to start: an age such as <code>30s</code>, <code>2h</code>, <code>1d</code> or
   * <code>1w</code>, or a time such as <code>2026-01-31T12:00:00Z</code>.
   */
  @Parameter(property = "deployless.since", defaultValue = "10m")
  private String since;

  /** Keeps printing new events until Maven is stopped. */
  @Parameter(property = "deployless.follow", defaultValue = "false")
  private boolean follow;

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(deployless)
        .logs(LogsRequest.defaults().withFunction(function).withSince(since).withFollow(follow));
  }
}
