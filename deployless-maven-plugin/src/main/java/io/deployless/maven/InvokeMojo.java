package io.deployless.maven;

import io.deployless.Deployless;
import io.deployless.InvokeRequest;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Calls a deployed function once, and prints the end of its log and its reply. */
@Mojo(name = "invoke", requiresProject = false, threadSafe = true)
public final class InvokeMojo extends AwsMojo {

  /**
   * The function, by its logical ID (<code>CleanupFunction</code>), its feature or its Python name
   * (<code>cleanup</code>). It can be left out if there is only one.
   */
  @Parameter(property = "deployless.function")
  private @Nullable String function;

  /** The event: JSON, or a file of JSON as <code>&#64;event.json</code>. */
  @Parameter(property = "deployless.payload", defaultValue = "{}")
  private String payload;

  @Override
  void run(Deployless deployless) throws MojoFailureException {
    deployment(deployless)
        .invoke(InvokeRequest.defaults().withFunction(function).withPayload(payload));
  }
}
