package io.deployless.template.api;

import static io.deployless.template.api.Intrinsics.getAtt;
import static io.deployless.template.api.Intrinsics.ref;
import static io.deployless.template.api.Intrinsics.resource;

import io.deployless.model.Api;
import io.deployless.model.Document;
import java.util.List;
import java.util.Optional;

/**
 * The API's custom domain. A certificate or a zone that the settings leave to be looked up and that
 * was not is a template parameter without a default, so that a deploy without it fails instead of
 * removing the domain.
 */
public final class CustomDomain {
  /** The parameter for a certificate that is neither in the settings nor made by the stack. */
  private static final String CERTIFICATE_PARAMETER = "ApiCertificateArn";

  /** The parameter for the zone of {@code route53: true}. */
  private static final String ZONE_PARAMETER = "ApiHostedZoneId";

  /** The output that names the host at which the domain's DNS record has to point. */
  public static final String TARGET_OUTPUT = "ApiDomainTarget";

  private final Api api;
  private final Optional<String> foundCertificate;
  private final Optional<String> foundZone;

  CustomDomain(Api api, Optional<String> foundCertificate, Optional<String> foundZone) {
    this.api = api;
    this.foundCertificate = foundCertificate;
    this.foundZone = foundZone;
  }

  /**
   * Whether a certificate has to come from outside the stack. A stack can validate its own
   * certificate only through Route 53, and only in its own region, which rules out an edge API.
   */
  public static boolean needsCertificate(Api api) {
    return api.domain()
        .filter(domain -> domain.certificateArn().isEmpty())
        .filter(domain -> !domain.route53() || api.endpointType() == Api.EndpointType.EDGE)
        .isPresent();
  }

  /** Whether the hosted zone has to be looked up. */
  public static boolean needsZone(Api api) {
    return api.domain()
        .filter(domain -> domain.route53() && domain.hostedZoneId().isEmpty())
        .isPresent();
  }

  /** Adds what the domain needs to the sections, and returns the API's {@code Domain} property. */
  Optional<Document> addTo(ApiResources sections) {
    return api.domain().map(domain -> add(domain, sections));
  }

  private Document add(Api.Domain domain, ApiResources sections) {
    Document zone =
        domain.hostedZoneId().or(() -> foundZone).map(Document::of).orElse(ref(ZONE_PARAMETER));
    if (needsZone(api) && foundZone.isEmpty()) {
      sections.parameters().put(ZONE_PARAMETER, parameter("The Route 53 zone of the domain"));
    }
    Document.Builder property =
        Document.mapping()
            .put("DomainName", domain.name())
            .put("CertificateArn", certificate(domain, zone, sections))
            .put("EndpointConfiguration", api.endpointType().name())
            .put("SecurityPolicy", "TLS_1_2");
    if (!domain.basePath().isEmpty()) {
      property
          .put("BasePath", Document.texts(List.of(domain.basePath())))
          .put("NormalizeBasePath", false);
    }
    if (domain.route53()) {
      property.put("Route53", Document.mapping().put("HostedZoneId", zone));
    }
    String path = domain.basePath().isEmpty() ? "" : "/" + domain.basePath();
    sections.output(
        "ApiDomainUrl", "The custom domain's URL", Document.of("https://" + domain.name() + path));
    boolean edge = api.endpointType() == Api.EndpointType.EDGE;
    sections.output(
        TARGET_OUTPUT,
        "The host at which the custom domain's DNS record points",
        getAtt("Api.DomainName", edge ? "DistributionDomainName" : "RegionalDomainName"));
    return property.build();
  }

  private Document certificate(Api.Domain domain, Document zone, ApiResources sections) {
    if (domain.certificateArn().isPresent()) {
      return Document.of(domain.certificateArn().get());
    }
    if (needsCertificate(api) && foundCertificate.isPresent()) {
      return Document.of(foundCertificate.get());
    }
    if (needsCertificate(api)) {
      sections
          .parameters()
          .put(CERTIFICATE_PARAMETER, parameter("The ARN of the domain's ACM certificate"));
      return ref(CERTIFICATE_PARAMETER);
    }
    Document validation =
        Document.mapping().put("DomainName", domain.name()).put("HostedZoneId", zone).build();
    Document.Builder properties =
        Document.mapping()
            .put("DomainName", domain.name())
            .put("ValidationMethod", "DNS")
            .put("DomainValidationOptions", Document.sequence(validation));
    sections
        .resources()
        .put(
            "ApiCertificate", resource("AWS::CertificateManager::Certificate", properties).build());
    return ref("ApiCertificate");
  }

  private static Document parameter(String description) {
    return Document.mapping().put("Type", "String").put("Description", description).build();
  }
}
