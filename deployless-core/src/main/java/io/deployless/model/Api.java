package io.deployless.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The {@code api} section.
 *
 * @param vpcEndpointIds who may call a private API
 * @param integrationTimeout seconds that the gateway waits for a function
 * @param discovery the path at which the URL listing is served
 */
public record Api(
    EndpointType endpointType,
    List<String> vpcEndpointIds,
    Optional<Cors> cors,
    Optional<Authorizer> authorizer,
    Optional<Keys> keys,
    Optional<UsagePlan> usagePlan,
    Optional<Domain> domain,
    List<String> binaryMediaTypes,
    Optional<Integer> minimumCompressionSize,
    Optional<Integer> integrationTimeout,
    Optional<String> discovery) {

  /** Where the API can be reached from. */
  public enum EndpointType {
    REGIONAL,
    EDGE,
    PRIVATE
  }

  /** Cross-origin settings. An origin of {@code *} allows all. */
  public record Cors(
      List<String> origins,
      List<String> methods,
      List<String> headers,
      List<String> exposeHeaders,
      Optional<Integer> maxAge,
      boolean credentials) {}

  /** API keys: the ID of an existing one, or else a new one. */
  public record Keys(Optional<String> existingId) {}

  /** Throttling for the API key. */
  public record UsagePlan(BigDecimal rate, int burst, Optional<Quota> quota) {}

  /** A number of requests per DAY, WEEK or MONTH. */
  public record Quota(int limit, String period) {}

  /**
   * A custom domain.
   *
   * @param basePath without slashes; empty for none
   * @param route53 whether Route 53 holds its DNS, in the zone given or one to be looked up
   */
  public record Domain(
      String name,
      String basePath,
      Optional<String> certificateArn,
      boolean route53,
      Optional<String> hostedZoneId) {}
}
