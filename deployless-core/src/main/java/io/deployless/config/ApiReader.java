package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Api;
import io.deployless.model.Authorizer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the {@code api} section. */
final class ApiReader {
  private static final List<String> METHODS = List.of("GET", "POST", "PUT", "DELETE", "OPTIONS");
  private static final List<String> HEADERS = List.of("Content-Type", "Authorization");
  private static final String DISCOVERY_PATH = "/config/routes/";

  private ApiReader() {}

  static Api read(YamlValue api) {
    api.withKeys(
        "endpoint_type",
        "vpc_endpoint_ids",
        "cors",
        "auth",
        "api_keys",
        "usage_plan",
        "domain",
        "binary_media_types",
        "minimum_compression_size",
        "integration_timeout",
        "discovery");
    return new Api(
        choice(api.get("endpoint_type"), Code.E02, "REGIONAL", "EDGE", "PRIVATE")
            .map(Api.EndpointType::valueOf)
            .orElse(Api.EndpointType.REGIONAL),
        api.get("vpc_endpoint_ids").texts(),
        cors(api.get("cors")),
        authorizer(api.get("auth")),
        keys(api.get("api_keys")),
        usagePlan(api.get("usage_plan")),
        domain(api.get("domain")),
        api.get("binary_media_types").texts(),
        api.get("minimum_compression_size").integer(),
        api.get("integration_timeout").integer(),
        discovery(api.get("discovery")));
  }

  private static Optional<Api.Cors> cors(YamlValue value) {
    if (!value.isEnabled()) {
      return Optional.empty();
    }
    YamlValue cors =
        value.sectionOrEmpty(
            "allow_origin",
            "allow_methods",
            "allow_headers",
            "expose_headers",
            "max_age",
            "allow_credentials");
    YamlValue origin = cors.get("allow_origin");
    if (!origin.isAbsent() && origin.items().stream().allMatch(YamlValue::isBlank)) {
      origin.report(Code.E37, "is empty", "name an origin, or remove the cors section");
    }
    return Optional.of(
        new Api.Cors(
            words(origin, List.of("*")),
            words(cors.get("allow_methods"), METHODS).stream()
                .map(method -> method.toUpperCase(Locale.ROOT))
                .toList(),
            words(cors.get("allow_headers"), HEADERS),
            words(cors.get("expose_headers"), List.of()),
            cors.get("max_age").integer(),
            cors.get("allow_credentials").flag()));
  }

  /** A list that may also be written with commas, so that one variable can hold it. */
  private static List<String> words(YamlValue value, List<String> fallback) {
    return value.isAbsent()
        ? fallback
        : value.texts().stream()
            .flatMap(text -> Arrays.stream(text.split(",")))
            .map(String::strip)
            .filter(word -> !word.isEmpty())
            .toList();
  }

  private static Optional<Authorizer> authorizer(YamlValue auth) {
    auth.withKeys("type", "name", "user_pool_arn", "scopes", "function_arn", "ttl", "identity");
    if (!auth.isSection() || !require(auth, "type", Code.E11, "cognito, lambda or iam")) {
      return Optional.empty();
    }
    Optional<String> type = choice(auth.get("type"), Code.E11, "cognito", "lambda", "iam");
    if (type.isEmpty()) {
      return Optional.empty();
    }
    switch (type.get()) {
      case "cognito" -> {
        ignore(auth, "cognito", "function_arn", "ttl", "identity");
        require(auth, "user_pool_arn", Code.E12, "the ARN of the user pool");
        String name = auth.get("name").text().orElse("CognitoAuthorizer");
        List<String> scopes = auth.get("scopes").texts();
        return auth.get("user_pool_arn")
            .text()
            .map(arn -> new Authorizer.Cognito(name, arn, scopes));
      }
      case "lambda" -> {
        ignore(auth, "lambda", "user_pool_arn", "scopes");
        require(auth, "function_arn", Code.E13, "the ARN of the authorizer function");
        String name = auth.get("name").text().orElse("LambdaAuthorizer");
        int ttl = auth.get("ttl").integer().orElse(300);
        String header =
            auth.get("identity").withKeys("header").get("header").text().orElse("Authorization");
        return auth.get("function_arn")
            .text()
            .map(arn -> new Authorizer.Custom(name, arn, ttl, header));
      }
      default -> {
        ignore(auth, "iam", "name", "user_pool_arn", "scopes", "function_arn", "ttl", "identity");
        return Optional.of(new Authorizer.Iam());
      }
    }
  }

  private static void ignore(YamlValue auth, String type, String... keys) {
    for (String key : keys) {
      if (!auth.get(key).items().isEmpty()) {
        auth.get(key).report(Code.W08, "has no effect with the type " + type, "remove it");
      }
    }
  }

  private static Optional<Api.Keys> keys(YamlValue value) {
    if (!value.isAbsent() && value.isBlank()) {
      // An unset variable must not open every route.
      value.report(Code.E37, "is empty", "write true, false or the ID of an existing key");
    }
    return value
        .text()
        .filter(text -> YamlValue.asFlag(text).orElse(true))
        .map(text -> new Api.Keys(Optional.of(text).filter(id -> YamlValue.asFlag(id).isEmpty())));
  }

  private static Optional<Api.UsagePlan> usagePlan(YamlValue plan) {
    if (!plan.withKeys("rate", "burst", "quota", "period").isSection()) {
      return Optional.empty();
    }
    require(plan, "rate", Code.E14, "the number of requests per second");
    require(plan, "burst", Code.E14, "the number of requests in a peak");
    if (!plan.get("quota").isBlank()) {
      require(plan, "period", Code.E15, "DAY, WEEK or MONTH, for the quota");
    } else if (!plan.get("period").isBlank()) {
      plan.get("period").report(Code.W08, "has no effect without a quota", "add one, or remove it");
    }
    Optional<BigDecimal> rate = plan.get("rate").decimal();
    Optional<Integer> burst = plan.get("burst").integer();
    Optional<String> period = choice(plan.get("period"), Code.E16, "DAY", "WEEK", "MONTH");
    Optional<Api.Quota> quota =
        plan.get("quota").integer().flatMap(limit -> period.map(per -> new Api.Quota(limit, per)));
    return rate.flatMap(steady -> burst.map(peak -> new Api.UsagePlan(steady, peak, quota)));
  }

  private static Optional<Api.Domain> domain(YamlValue domain) {
    if (!domain.withKeys("domain_name", "base_path", "certificate_arn", "route53").isSection()) {
      return Optional.empty();
    }
    require(domain, "domain_name", Code.E17, "a name such as api.example.com");
    String basePath = domain.get("base_path").text().orElse("").replaceAll("^/++|(?<!/)/++$", "");
    Optional<String> certificate = domain.get("certificate_arn").text();
    boolean route53 = domain.get("route53").isEnabled();
    Optional<String> zone =
        domain.get("route53").sectionOrEmpty("hosted_zone_id").get("hosted_zone_id").text();
    return domain
        .get("domain_name")
        .text()
        .map(name -> new Api.Domain(name, basePath, certificate, route53, zone));
  }

  private static Optional<String> discovery(YamlValue value) {
    Optional<String> path =
        value
            .text()
            .filter(text -> YamlValue.asFlag(text).orElse(true))
            .map(text -> YamlValue.asFlag(text).isPresent() ? DISCOVERY_PATH : text);
    if (path.isPresent() && !path.get().startsWith("/")) {
      value.report(Code.E37, "must be true, false or a path", "start the path with /");
      return Optional.empty();
    }
    return path;
  }

  private static boolean require(YamlValue section, String key, Code code, String what) {
    boolean missing = section.get(key).isBlank();
    if (missing) {
      section.get(key).report(code, "is required", "set it to " + what);
    }
    return !missing;
  }

  private static Optional<String> choice(YamlValue value, Code code, String... choices) {
    List<String> known = List.of(choices);
    Optional<String> text = value.text();
    if (text.isPresent() && !known.contains(text.get())) {
      value.report(
          code, "must be one of " + String.join(", ", known), Spelling.fix(text.get(), known));
      return Optional.empty();
    }
    return text;
  }
}
