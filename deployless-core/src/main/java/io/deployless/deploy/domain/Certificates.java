package io.deployless.deploy.domain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import software.amazon.awssdk.services.acm.model.CertificateDetail;
import software.amazon.awssdk.services.acm.model.CertificateStatus;
import software.amazon.awssdk.services.acm.model.CertificateSummary;
import software.amazon.awssdk.services.acm.model.CertificateType;
import software.amazon.awssdk.services.acm.model.DomainValidation;
import software.amazon.awssdk.services.acm.model.ResourceNotFoundException;
import software.amazon.awssdk.services.acm.model.ValidationMethod;

/** The ACM certificates of one region that could serve one host. */
record Certificates(Aws aws, String region, String host) {

  Optional<CertificateDetail> describe(String arn) {
    try {
      return Optional.of(
          aws.acm(region).describeCertificate(get -> get.certificateArn(arn)).certificate());
    } catch (ResourceNotFoundException e) {
      return Optional.empty();
    }
  }

  static boolean isIssued(CertificateDetail certificate) {
    return certificate.status() == CertificateStatus.ISSUED;
  }

  boolean covers(CertificateDetail certificate) {
    return covers(certificate.domainName(), certificate.subjectAlternativeNames());
  }

  private boolean covers(String name, List<String> alternatives) {
    String wildcard = "*" + host.substring(Math.max(0, host.indexOf('.')));
    return Stream.concat(Stream.of(name), alternatives.stream())
        .anyMatch(one -> host.equalsIgnoreCase(one) || wildcard.equalsIgnoreCase(one));
  }

  /** An issued public certificate for the host, or else one that waits for its DNS record. */
  Optional<CertificateDetail> find(Set<String> excluded) {
    return aws
        .acm(region)
        .listCertificatesPaginator(
            list ->
                list.certificateStatuses(
                    CertificateStatus.ISSUED, CertificateStatus.PENDING_VALIDATION))
        .certificateSummaryList()
        .stream()
        .filter(summary -> covers(summary.domainName(), summary.subjectAlternativeNameSummaries()))
        .map(CertificateSummary::certificateArn)
        .filter(arn -> !excluded.contains(arn))
        .flatMap(arn -> describe(arn).stream())
        .filter(
            found ->
                found.type() == CertificateType.AMAZON_ISSUED
                    && (isIssued(found) || isOurRequest(found)))
        .min(
            Comparator.comparing((CertificateDetail found) -> !isIssued(found))
                .thenComparing(found -> !host.equalsIgnoreCase(found.domainName()))
                .thenComparing(CertificateDetail::certificateArn));
  }

  /** Whether it is as {@link #request} makes them, so that the host's own record completes it. */
  private boolean isOurRequest(CertificateDetail certificate) {
    return certificate.domainValidationOptions().stream()
        .allMatch(
            option ->
                option.validationMethod() == ValidationMethod.DNS
                    && host.equalsIgnoreCase(option.domainName()));
  }

  /** The token makes a repeat within the hour, before listings show the first, harmless. */
  String request() {
    String token = UUID.nameUUIDFromBytes(host.getBytes(UTF_8)).toString().replace("-", "");
    return aws.acm(region)
        .requestCertificate(
            request ->
                request
                    .domainName(host)
                    .validationMethod(ValidationMethod.DNS)
                    .idempotencyToken(token))
        .certificateArn();
  }

  /** Empty for some seconds after the request. */
  static List<DnsRecord> records(CertificateDetail certificate) {
    return certificate.domainValidationOptions().stream()
        .map(DomainValidation::resourceRecord)
        .filter(Objects::nonNull)
        .map(record -> new DnsRecord(record.typeAsString(), record.name(), record.value()))
        .distinct()
        .toList();
  }

  /** Polls until the certificate meets a condition or is no longer pending, or the time is up. */
  Optional<CertificateDetail> await(
      String arn, Predicate<CertificateDetail> condition, Duration patience) {
    Instant deadline = Instant.now().plus(patience);
    for (Backoff backoff = new Backoff(); Instant.now().isBefore(deadline); backoff.pause()) {
      Optional<CertificateDetail> found =
          describe(arn)
              .filter(
                  now ->
                      condition.test(now) || now.status() != CertificateStatus.PENDING_VALIDATION);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
