package io.deployless.maven;

import io.deployless.Deployless;
import io.deployless.LocalServer;
import io.deployless.ServeRequest;
import java.util.concurrent.CountDownLatch;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Runs the built functions behind a gateway on 127.0.0.1 until Ctrl-C, and rebuilds them on every
 * save. It needs Python, but neither Docker nor AWS: declared resources live on a moto server.
 */
@Mojo(name = "serve", requiresProject = false, threadSafe = true)
public final class ServeMojo extends DeploylessMojo {

  /** The port to listen on; 0 takes any that is free. */
  @Parameter(property = "deployless.port", defaultValue = "3000")
  private int port;

  /**
   * The value of <code>x-api-key</code> that is accepted, in place of <code>local-api-key</code>.
   */
  @Parameter(property = "deployless.apiKey")
  private @Nullable String apiKey;

  /**
   * An interpreter that already has the project's requirements, such as <code>.venv/bin/python
   * </code>. Without it, they are installed into the cache.
   */
  @Parameter(property = "deployless.python")
  private @Nullable String python;

  /**
   * Uses the stage's real resources in place of moto, with the credentials and region that the
   * <code>AWS_</code> variables and the shared AWS settings give.
   */
  @Parameter(property = "deployless.aws", defaultValue = "false")
  private boolean aws;

  @Override
  void run(Deployless deployless) {
    ServeRequest request = ServeRequest.defaults().withPort(port).withAws(aws);
    request = apiKey == null ? request : request.withApiKey(apiKey);
    request = python == null ? request : request.withPython(python);
    try (LocalServer server = LocalServer.start(deployless, request)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      getLog().info("Press Ctrl-C to stop");
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
