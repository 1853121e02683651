package io.deployless;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.local.Options;
import java.util.Optional;

/** The options of a {@link LocalServer}. Instances are immutable. */
public final class ServeRequest {
  private final int port;
  private final String apiKey;
  private final Optional<String> python;
  private final boolean aws;

  private ServeRequest(int port, String apiKey, Optional<String> python, boolean aws) {
    this.port = port;
    this.apiKey = apiKey;
    this.python = python;
    this.aws = aws;
  }

  /** Port 3000 and the API key {@code local-api-key}, with moto in place of AWS. */
  public static ServeRequest defaults() {
    return new ServeRequest(3000, "local-api-key", Optional.empty(), false);
  }

  /** With another port of 127.0.0.1; 0 takes any that is free. */
  public ServeRequest withPort(int number) {
    return new ServeRequest(number, apiKey, python, aws);
  }

  /** With another value for the routes that ask for an API key. */
  public ServeRequest withApiKey(String value) {
    return new ServeRequest(port, value, python, aws);
  }

  /**
   * With an interpreter that has the project's requirements, so that they are not installed.
   *
   * @param command a name on the path, or a path from the project's folder
   */
  public ServeRequest withPython(String command) {
    return new ServeRequest(port, apiKey, Optional.of(command), aws);
  }

  /** With or without the real account, as the environment's {@code AWS_} variables name it. */
  public ServeRequest withAws(boolean real) {
    return new ServeRequest(port, apiKey, python, real);
  }

  Options options(Deployless deployless) {
    if (port < 0 || port > 65_535) {
      throw new DeploylessException(
          Code.E60,
          Span.ofFile("deployless.port"),
          port + " is not a port",
          "use a number from 1 to 65535, or 0 for any free port");
    }
    return new Options(deployless.root(), port, apiKey, python, aws, deployless.environment());
  }
}
