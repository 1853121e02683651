package io.deployless.local;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * How to serve.
 *
 * @param port 0 for any that is free
 * @param python an interpreter whose own packages the functions use, so that none is installed
 * @param aws whether the functions use the real account
 * @param environment the variables of whoever starts the server
 */
public record Options(
    Path root,
    int port,
    String apiKey,
    Optional<String> python,
    boolean aws,
    Map<String, String> environment) {

  String region() {
    return environment.getOrDefault(
        "AWS_REGION", environment.getOrDefault("AWS_DEFAULT_REGION", "us-east-1"));
  }
}
