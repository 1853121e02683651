package io.deployless;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A stack after a deploy.
 *
 * @param changed false if it was up to date
 */
public record DeployResult(String stackName, boolean changed, Map<String, String> outputs) {
  public DeployResult {
    outputs = Collections.unmodifiableMap(new TreeMap<>(outputs));
  }

  /** Where the app answers: at its custom domain if it has one. Absent without routes. */
  public Optional<String> url() {
    return Optional.ofNullable(outputs.getOrDefault("ApiDomainUrl", outputs.get("ApiUrl")));
  }
}
