package io.deployless.deploy.domain;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.Api;
import io.deployless.model.Settings;
import io.deployless.progress.Progress;
import io.deployless.template.CodeLocations;
import io.deployless.template.api.CustomDomain;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.acm.model.CertificateDetail;

/**
 * Finds the zone and certificate of a custom domain, and gets a certificate where there is none.
 */
public final class DomainSetup {
  private static final String EDGE_REGION = "us-east-1";
  private static final Duration RECORD_WAIT = Duration.ofMinutes(2);
  private static final Duration VALIDATION_WAIT = Duration.ofMinutes(30);

  private final Aws aws;
  private final Settings settings;
  private final Api.Domain domain;
  private final Certificates certificates;
  private Optional<String> zone;
  private Optional<String> issued = Optional.empty();
  private Optional<String> pending = Optional.empty();

  private DomainSetup(Aws aws, Settings settings, Api.Domain domain) {
    this.aws = aws;
    this.settings = settings;
    this.domain = domain;
    this.zone = domain.hostedZoneId();
    boolean edge = settings.api().endpointType() == Api.EndpointType.EDGE;
    this.certificates = new Certificates(aws, edge ? EDGE_REGION : aws.region(), domain.name());
  }

  /** Looks at the account and changes nothing. Absent for a project without a domain. */
  public static Optional<DomainSetup> inspect(
      Aws aws, Settings settings, Target target, Diagnostics diagnostics) {
    return settings
        .api()
        .domain()
        .map(
            domain -> {
              DomainSetup setup = new DomainSetup(aws, settings, domain);
              if (CustomDomain.needsZone(settings.api())) {
                setup.findZone(diagnostics);
              }
              if (CustomDomain.needsCertificate(settings.api())) {
                setup.findCertificate(target);
              }
              domain.certificateArn().ifPresent(arn -> setup.checkCertificate(arn, diagnostics));
              return setup;
            });
  }

  private void findZone(Diagnostics diagnostics) {
    List<String> zones = new HostedZones(aws).closestTo(domain.name());
    Span at = settings.origin().at("api.domain.route53");
    if (zones.isEmpty()) {
      diagnostics.report(
          Code.E67,
          at,
          "the account has no public Route 53 zone for " + domain.name(),
          "create one, or remove route53 if the domain's DNS is elsewhere");
    } else if (zones.size() > 1) {
      diagnostics.report(
          Code.E67,
          at,
          "several Route 53 zones fit " + domain.name() + ": " + String.join(", ", zones),
          "name one as route53.hosted_zone_id");
    } else {
      zone = Optional.of(zones.get(0));
    }
  }

  /** The one in use stays. The stack's own will not do, as this deploy removes it. */
  private void findCertificate(Target target) {
    Set<String> ofStack =
        target
            .deployed()
            .map(stack -> Set.copyOf(stack.physicalIds(aws).values()))
            .orElse(Set.of());
    Optional<CertificateDetail> found =
        target
            .live()
            .api()
            .at("Domain", "CertificateArn")
            .text()
            .filter(this::isInRegion)
            .flatMap(certificates::describe)
            .filter(used -> Certificates.isIssued(used) && certificates.covers(used))
            .or(() -> certificates.find(ofStack));
    issued = found.filter(Certificates::isIssued).map(CertificateDetail::certificateArn);
    pending =
        found.filter(one -> !Certificates.isIssued(one)).map(CertificateDetail::certificateArn);
  }

  private boolean isInRegion(String arn) {
    return arn.contains(":acm:" + certificates.region() + ":");
  }

  private void checkCertificate(String arn, Diagnostics diagnostics) {
    Optional<CertificateDetail> found =
        isInRegion(arn) ? certificates.describe(arn) : Optional.empty();
    String problem;
    if (found.isEmpty()) {
      problem = "is not in " + certificates.region() + " of this account, where the API needs it";
    } else if (!certificates.covers(found.get())) {
      problem = "does not cover " + domain.name();
    } else if (!Certificates.isIssued(found.get())) {
      problem = "is " + found.get().statusAsString() + ", not ISSUED";
    } else {
      return;
    }
    diagnostics.report(
        Code.E67,
        settings.origin().at("api.domain.certificate_arn"),
        "the certificate " + problem,
        "name another, or remove certificate_arn so that deploy finds or requests one");
  }

  private boolean lacksCertificate() {
    return CustomDomain.needsCertificate(settings.api()) && issued.isEmpty();
  }

  /** Says what was found, and what a deploy still has to do. */
  public void describe(Progress progress) {
    zone.ifPresent(id -> progress.status("Domain " + domain.name() + ": Route 53 zone " + id));
    issued.ifPresent(arn -> progress.status("Domain " + domain.name() + ": certificate " + arn));
    if (lacksCertificate()) {
      progress.status(
          "Domain "
              + domain.name()
              + ": "
              + pending
                  .map(arn -> arn + " is waiting for validation")
                  .orElse("deploy will request a certificate in " + certificates.region()));
    }
  }

  /** The locations with what is known of the domain. */
  public CodeLocations addTo(CodeLocations code) {
    return code.withDomain(issued, zone);
  }

  /** Ends with an issued certificate, or with E67 and the records that the user has to add. */
  public void obtainCertificate(Progress progress) {
    if (!lacksCertificate()) {
      return;
    }
    String arn = pending.orElseGet(certificates::request);
    CertificateDetail certificate =
        await(arn, found -> !Certificates.records(found).isEmpty(), RECORD_WAIT);
    List<DnsRecord> records = Certificates.records(certificate);
    if (!Certificates.isIssued(certificate) && zone.isPresent()) {
      records.forEach(record -> new HostedZones(aws).upsert(zone.orElseThrow(), record));
      progress.status("Waiting for ACM to validate " + arn + ", which takes a few minutes");
      certificate = await(arn, Certificates::isIssued, VALIDATION_WAIT);
    }
    if (!Certificates.isIssued(certificate)) {
      throw notReady(
          "the certificate "
              + arn
              + " is waiting for this DNS record, and the stack was not changed:\n"
              + records.stream().map(DnsRecord::toString).collect(Collectors.joining("\n")),
          "add the record at your DNS provider, give ACM some minutes to see it, and deploy again");
    }
    progress.status("Domain " + domain.name() + ": certificate " + arn);
    issued = Optional.of(arn);
  }

  private CertificateDetail await(
      String arn, Predicate<CertificateDetail> condition, Duration patience) {
    CertificateDetail found =
        certificates
            .await(arn, condition, patience)
            .orElseThrow(
                () ->
                    notReady(
                        "the certificate "
                            + arn
                            + " is not ready after "
                            + patience.toMinutes()
                            + " minutes",
                        "check that the domain is delegated to its zone, and deploy again"));
    if (found.failureReason() != null) {
      throw notReady(
          "ACM refused a certificate for " + domain.name() + ": " + found.failureReasonAsString(),
          "correct that, and deploy again");
    }
    return found;
  }

  private DeploylessException notReady(String message, String fix) {
    return new DeploylessException(
        Code.E67, settings.origin().at("api.domain.domain_name"), message, fix);
  }

  /** After a deploy: the record that points the domain at the API, unless Route 53 has it. */
  public void announce(Map<String, String> outputs, Progress progress) {
    String host = outputs.get(CustomDomain.TARGET_OUTPUT);
    if (!domain.route53() && host != null) {
      progress.status(
          "At your DNS provider, the domain needs this record:\n"
              + new DnsRecord("CNAME", domain.name(), host));
    }
  }
}
