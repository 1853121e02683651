package io.deployless;

import io.deployless.bundle.BuildOutput;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.local.Build;
import io.deployless.local.Server;
import io.deployless.progress.Progress;
import java.net.URI;
import java.util.Optional;

/**
 * A project's built functions, running behind a gateway on 127.0.0.1 and rebuilt on every save.
 *
 * <pre>{@code
 * try (LocalServer server = LocalServer.start(project, ServeRequest.defaults().withPort(0))) {
 *   URI users = server.url().resolve("/users");
 * }
 * }</pre>
 *
 * <p>Its processes end when it is closed, and also when this JVM ends in any way.
 */
public final class LocalServer implements AutoCloseable {
  private final Server server;

  private LocalServer(Server server) {
    this.server = server;
  }

  /**
   * Builds the project, and returns when it answers requests. They are logged to the project's
   * {@link Progress}.
   *
   * @throws DeploylessException if the project has errors, or the server cannot start
   */
  public static LocalServer start(Deployless deployless, ServeRequest request) {
    return new LocalServer(
        Server.start(request.options(deployless), () -> build(deployless), deployless.progress()));
  }

  /** The API's address, such as {@code http://127.0.0.1:3000}. Paths have no stage prefix. */
  public URI url() {
    return server.url();
  }

  @Override
  public void close() {
    server.close();
  }

  private static Build build(Deployless deployless) {
    Progress progress = deployless.progress();
    Compilation compiled =
        Compilation.of(deployless.root(), deployless.stage(), deployless.environment(), progress);
    return new Build(
        compiled.project(),
        compiled.gateway(),
        compiled.template(),
        compiled.warnings(),
        BuildOutput.of(deployless.root(), Optional.empty())::folder,
        () -> compiled.write(BuildRequest.defaults(), progress).written());
  }
}
