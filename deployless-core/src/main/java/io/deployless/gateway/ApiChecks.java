package io.deployless.gateway;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Api;
import io.deployless.model.Authorizer;
import io.deployless.model.Origin;
import io.deployless.model.Settings;
import java.math.BigDecimal;
import java.util.List;

/** Checks the values of the {@code api} section against what AWS accepts. */
final class ApiChecks {
  static final int DEFAULT_INTEGRATION_TIMEOUT = 29;

  private static final String TOKEN = "[A-Za-z0-9!#$%&*+.^_`|~-]+";
  private static final String ARN = "arn:aws[a-z-]*:";
  private static final String REGION_AND_ACCOUNT = ":[a-z0-9-]+:[0-9]+:";

  private final Api api;
  private final Origin origin;
  private final Diagnostics diagnostics;

  ApiChecks(Settings settings, Diagnostics diagnostics) {
    this.api = settings.api();
    this.origin = settings.origin();
    this.diagnostics = diagnostics;
  }

  void run() {
    checkEndpoint();
    api.cors().ifPresent(this::checkCors);
    api.authorizer().ifPresent(this::checkAuthorizer);
    api.keys()
        .flatMap(Api.Keys::existingId)
        .ifPresent(id -> form("api_keys", id, "[A-Za-z0-9]+", "true, or a key's ID"));
    api.usagePlan().ifPresent(this::checkUsagePlan);
    api.domain().ifPresent(this::checkDomain);
    each("binary_media_types", api.binaryMediaTypes(), "[\\w.+*-]+(/|~1)[\\w.+*-]+", "image/png");
    api.minimumCompressionSize()
        .ifPresent(size -> range(Code.E18, "minimum_compression_size", size, 0, 10_485_760));
    api.integrationTimeout().ifPresent(this::checkIntegrationTimeout);
  }

  private void checkEndpoint() {
    boolean isPrivate = api.endpointType() == Api.EndpointType.PRIVATE;
    if (isPrivate && api.vpcEndpointIds().isEmpty()) {
      report(
          Code.E53,
          "endpoint_type",
          "a private API needs the VPC endpoints that may call it",
          "list their IDs in api.vpc_endpoint_ids");
    } else if (!isPrivate && !api.vpcEndpointIds().isEmpty()) {
      report(
          Code.E53,
          "vpc_endpoint_ids",
          "api.vpc_endpoint_ids confines only a private API, and this one is public",
          "set api.endpoint_type to PRIVATE, or remove the list");
    }
    each("vpc_endpoint_ids", api.vpcEndpointIds(), "vpce-[0-9a-z]+", "vpce-0a1b2c3d4e5f67890");
  }

  private void checkCors(Api.Cors cors) {
    if (cors.credentials() && cors.origins().contains("*")) {
      report(
          Code.E04,
          "cors.allow_credentials",
          "browsers refuse allow_credentials together with allow_origin \"*\"",
          "list the origins in api.cors.allow_origin");
    }
    each(
        "cors.allow_origin",
        cors.origins(),
        "\\*|null|[a-z][a-z0-9+.-]*://[\\w.:\\[\\]-]+",
        "https://example.com, with no path, final slash or wildcard");
    each("cors.allow_methods", cors.methods(), TOKEN, "GET");
    each("cors.allow_headers", cors.headers(), TOKEN, "Content-Type");
    each("cors.expose_headers", cors.exposeHeaders(), TOKEN, "ETag");
    cors.maxAge().ifPresent(age -> atLeast("cors.max_age", BigDecimal.valueOf(age), 0));
  }

  private void checkAuthorizer(Authorizer authorizer) {
    if (authorizer instanceof Authorizer.Cognito cognito) {
      checkAuthorizerName(cognito.name());
      arn(
          "auth.user_pool_arn",
          cognito.userPoolArn(),
          "cognito-idp" + REGION_AND_ACCOUNT + "userpool/[\\w-]+",
          "arn:aws:cognito-idp:REGION:ACCOUNT:userpool/ID");
      each("auth.scopes", cognito.scopes(), "[!#-\\[\\]-~]+", "orders/read");
    } else if (authorizer instanceof Authorizer.Custom custom) {
      checkAuthorizerName(custom.name());
      arn(
          "auth.function_arn",
          custom.functionArn(),
          "lambda" + REGION_AND_ACCOUNT + "function:[\\w.-]+(:[\\w$-]+)?",
          "arn:aws:lambda:REGION:ACCOUNT:function:NAME");
      range(Code.E53, "auth.ttl", custom.ttl(), 0, 3600);
      form("auth.identity.header", custom.header(), "[\\w.$-]+", "a name such as Authorization");
    }
  }

  private void checkAuthorizerName(String name) {
    form(
        "auth.name",
        name,
        "(?!api_key$|AWS_IAM$)[\\w-]{1,200}",
        "letters, digits, _ and -, other than api_key and AWS_IAM");
  }

  private void checkUsagePlan(Api.UsagePlan plan) {
    atLeast("usage_plan.rate", plan.rate(), 0);
    atLeast("usage_plan.burst", BigDecimal.valueOf(plan.burst()), 0);
    plan.quota()
        .ifPresent(quota -> atLeast("usage_plan.quota", BigDecimal.valueOf(quota.limit()), 1));
    if (api.keys().isEmpty()) {
      report(
          Code.W08,
          "usage_plan",
          "a usage plan limits only requests that carry an API key, and the API has none",
          "set api.api_keys");
    }
  }

  private void checkDomain(Api.Domain domain) {
    if (api.endpointType() == Api.EndpointType.PRIVATE) {
      report(
          Code.E53,
          "domain",
          "a private API cannot have a custom domain",
          "remove api.domain, or make the API REGIONAL");
    }
    form(
        "domain.domain_name",
        domain.name(),
        "(?=.{1,253}$)(\\*\\.)?([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z][a-z0-9-]+",
        "a host name in lower case, such as api.example.com");
    form(
        "domain.base_path",
        domain.basePath(),
        "[\\w.-]{0,300}",
        "one segment of letters, digits, _, . and -");
    domain
        .hostedZoneId()
        .ifPresent(
            id -> form("domain.route53.hosted_zone_id", id, "[A-Z0-9]{1,32}", "a zone's ID"));
    domain.certificateArn().ifPresent(this::checkCertificate);
  }

  private void checkCertificate(String arn) {
    String key = "domain.certificate_arn";
    String example = "arn:aws:acm:REGION:ACCOUNT:certificate/ID";
    if (arn(key, arn, "acm" + REGION_AND_ACCOUNT + "certificate/[\\w-]+", example)
        && api.endpointType() == Api.EndpointType.EDGE
        && !arn.contains(":acm:us-east-1:")) {
      report(
          Code.E53,
          key,
          "the certificate of an EDGE API has to be in us-east-1",
          "use a certificate of that region, or remove certificate_arn to have one requested");
    }
  }

  private void checkIntegrationTimeout(int seconds) {
    String key = "integration_timeout";
    boolean edge = api.endpointType() == Api.EndpointType.EDGE;
    if (range(Code.E53, key, seconds, 1, edge ? DEFAULT_INTEGRATION_TIMEOUT : 900)
        && seconds > DEFAULT_INTEGRATION_TIMEOUT) {
      report(
          Code.W09,
          key,
          "an integration timeout over 29 s is above the account's default quota",
          "ask AWS to raise the quota \"Maximum integration timeout\" before you deploy");
    }
  }

  /** Whether it is a well-formed ARN. A dynamic reference is let pass, but is not one. */
  private boolean arn(String key, String value, String rest, String example) {
    return !value.matches("\\{\\{resolve:ssm:[\\w./:-]+}}")
        && form(key, value, ARN + rest, "an ARN of the form " + example);
  }

  private void each(String key, List<String> values, String regex, String example) {
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).matches(regex)) {
        report(
            Code.E53,
            key + "." + i,
            "api." + key + " cannot hold \"" + values.get(i) + "\"",
            "write each entry like " + example);
      }
    }
  }

  private boolean form(String key, String value, String regex, String expected) {
    boolean fits = value.matches(regex);
    if (!fits) {
      report(Code.E53, key, "api." + key + " cannot be \"" + value + "\"", "write " + expected);
    }
    return fits;
  }

  private boolean range(Code code, String key, int value, int least, int most) {
    boolean fits = value >= least && value <= most;
    if (!fits) {
      report(
          code,
          key,
          "api." + key + " is " + value + ", which is out of range",
          "use a value from " + least + " to " + most);
    }
    return fits;
  }

  private void atLeast(String key, BigDecimal value, int least) {
    if (value.compareTo(BigDecimal.valueOf(least)) < 0) {
      report(
          Code.E53,
          key,
          "api." + key + " is " + value.toPlainString() + ", which is out of range",
          "use " + least + " or more");
    }
  }

  private void report(Code code, String key, String message, String fix) {
    diagnostics.report(code, origin.at("api." + key), message, fix);
  }
}
