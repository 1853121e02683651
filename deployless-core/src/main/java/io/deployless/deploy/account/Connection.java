package io.deployless.deploy.account;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/**
 * Where to reach AWS. What is absent is left to the SDK's own chains.
 *
 * @param environment the variables of the process
 */
public record Connection(
    Optional<String> region,
    Optional<String> profile,
    Optional<URI> endpoint,
    Map<String, String> environment) {

  /** This connection, with the file's region and profile where none was given. */
  public Connection or(SamConfig config) {
    return new Connection(
        region.or(() -> config.text("region")),
        profile.or(() -> config.text("profile")),
        endpoint,
        environment);
  }

  /** The URL that an option or a variable gives, or E60. */
  public static URI endpoint(String source, String url) {
    if (!url.matches("https?://([A-Za-z0-9.-]+|\\[[\\p{XDigit}:]+])(:[0-9]{1,5})?(/[\\w./-]*)?")) {
      throw new DeploylessException(
          Code.E60,
          Span.ofFile(source),
          "this is not the URL of a server",
          "write it like http://127.0.0.1:5055");
    }
    return URI.create(url);
  }

  public Connection inRegion(String name) {
    return new Connection(Optional.of(name), profile, endpoint, environment);
  }

  /** The region, if it is given here or in the environment. */
  public Optional<String> namedRegion() {
    return region.or(() -> variable("AWS_REGION")).or(() -> variable("AWS_DEFAULT_REGION"));
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
