package io.deployless.deploy;

import static io.deployless.deploy.Notes.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.DeployResult;
import io.deployless.diagnostic.Code;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.acm.model.CertificateSummary;
import software.amazon.awssdk.services.acm.model.ResourceRecord;
import software.amazon.awssdk.services.acm.model.ValidationMethod;
import software.amazon.awssdk.services.route53.model.Change;
import software.amazon.awssdk.services.route53.model.ChangeAction;

class DomainTest extends OnMoto {

  private void domain(String endpointType, String more) {
    notes.settings(
        "api:\n  endpoint_type: "
            + endpointType
            + "\n  domain:\n    domain_name: api.shop.example\n    "
            + more);
  }

  private String zone(String name) {
    return aws.route53()
        .createHostedZone(create -> create.name(name).callerReference(UUID.randomUUID().toString()))
        .hostedZone()
        .id()
        .replace("/hostedzone/", "");
  }

  private List<String> certificates(String region) {
    return aws.acm(region).listCertificates().certificateSummaryList().stream()
        .map(CertificateSummary::certificateArn)
        .toList();
  }

  private ResourceRecord record(String arn) {
    return aws.acm(Notes.REGION)
        .describeCertificate(get -> get.certificateArn(arn))
        .certificate()
        .domainValidationOptions()
        .get(0)
        .resourceRecord();
  }

  /** The server takes its zones for the world's DNS. */
  private void publish(ResourceRecord record) {
    Change change =
        Change.builder()
            .action(ChangeAction.CREATE)
            .resourceRecordSet(
                set ->
                    set.name(record.name())
                        .type("CNAME")
                        .ttl(60L)
                        .resourceRecords(value -> value.value(record.value())))
            .build();
    String zone = zone("shop.example");
    aws.route53()
        .changeResourceRecordSets(
            request -> request.hostedZoneId(zone).changeBatch(batch -> batch.changes(change)));
  }

  @Test
  void route53UsesTheClosestZone() {
    domain("REGIONAL", "route53: true");
    zone("p.example");
    assertThat(notes.refused(Code.E67, () -> notes.dev().check(PLAIN)))
        .contains("no public Route 53 zone");
    zone("example");
    String closest = zone("shop.example");

    assertThat(notes.dev().deploy(PLAIN).url()).contains("https://api.shop.example");

    assertThat(template("notes-dev"))
        .contains("\"HostedZoneId\":\"" + closest, "AWS::CertificateManager::Certificate")
        .doesNotContain("\"Parameters\"");
    String twin = zone("shop.example");
    assertThat(notes.refused(Code.E67, () -> notes.dev().check(PLAIN)))
        .contains(closest, twin, "hosted_zone_id");
  }

  @Test
  void anEdgeApiGetsItsCertificateInUsEast1() {
    domain("EDGE", "route53: true");
    zone("shop.example");

    notes.dev().deploy(PLAIN);

    assertThat(certificates(Notes.REGION)).isEmpty();
    assertThat(certificates("us-east-1"))
        .singleElement()
        .satisfies(arn -> assertThat(template("notes-dev")).contains(arn));
    assertThat(notes.dev().plan(PLAIN).changes()).isEmpty();
  }

  @Test
  void externalDnsTakesTwoSteps() {
    domain("REGIONAL", "");
    String settings = notes.project.read("deployless.yaml");
    notes.dev().plan(PLAIN);
    assertThat(certificates(Notes.REGION)).isEmpty();

    String first = notes.refused(Code.E67, () -> notes.dev().deploy(PLAIN));
    assertThat(notes.refused(Code.E67, () -> notes.dev().deploy(PLAIN))).isEqualTo(first);
    assertThat(certificates(Notes.REGION)).hasSize(1);
    String arn = certificates(Notes.REGION).get(0);
    assertThat(first).contains("CNAME  " + record(arn).name() + "  ->  " + record(arn).value());
    assertThat(stacks()).isEmpty();

    publish(record(arn));
    DeployResult result = notes.dev().deploy(PLAIN);

    assertThat(template("notes-dev")).contains(arn);
    assertThat(notes.output())
        .contains("CNAME  api.shop.example  ->  " + result.outputs().get("ApiDomainTarget"));
    assertThat(notes.project.read("deployless.yaml")).isEqualTo(settings);
  }

  @Test
  void anExistingCertificateHasToBeIssuedAndToCoverTheDomain() {
    String other =
        aws.acm(Notes.REGION)
            .requestCertificate(
                request -> request.domainName("*.example").validationMethod(ValidationMethod.DNS))
            .certificateArn();
    domain("REGIONAL", "certificate_arn: " + other);
    assertThat(notes.refused(Code.E67, () -> notes.dev().deploy(PLAIN)))
        .contains("does not cover api.shop.example");

    String arn =
        aws.acm(Notes.REGION)
            .requestCertificate(
                request ->
                    request.domainName("*.shop.example").validationMethod(ValidationMethod.DNS))
            .certificateArn();
    domain("REGIONAL", "certificate_arn: " + arn + "\n    base_path: /v1");
    assertThat(notes.refused(Code.E67, () -> notes.dev().deploy(PLAIN)))
        .contains("PENDING_VALIDATION");

    publish(record(arn));
    assertThat(notes.dev().deploy(PLAIN).url()).contains("https://api.shop.example/v1");
  }
}
