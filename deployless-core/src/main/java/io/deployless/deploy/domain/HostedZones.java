package io.deployless.deploy.domain;

import io.deployless.deploy.account.Aws;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import software.amazon.awssdk.services.route53.model.Change;
import software.amazon.awssdk.services.route53.model.ChangeAction;
import software.amazon.awssdk.services.route53.model.HostedZone;
import software.amazon.awssdk.services.route53.model.ResourceRecord;

/** The account's Route 53 zones. */
record HostedZones(Aws aws) {
  private static final long TTL_SECONDS = 300;

  /** The IDs of the public zones with the longest name that the host is in. */
  List<String> closestTo(String host) {
    String dotted = "." + host.toLowerCase(Locale.ROOT) + ".";
    TreeMap<Integer, List<String>> byLength = new TreeMap<>();
    for (HostedZone zone : aws.route53().listHostedZonesPaginator().hostedZones()) {
      boolean isPrivate = zone.config() != null && Boolean.TRUE.equals(zone.config().privateZone());
      if (!isPrivate && dotted.endsWith("." + zone.name())) {
        byLength
            .computeIfAbsent(zone.name().length(), length -> new ArrayList<>())
            .add(zone.id().replace("/hostedzone/", ""));
      }
    }
    return byLength.isEmpty() ? List.of() : byLength.lastEntry().getValue();
  }

  void upsert(String zone, DnsRecord record) {
    Change change =
        Change.builder()
            .action(ChangeAction.UPSERT)
            .resourceRecordSet(
                set ->
                    set.name(record.name())
                        .type(record.type())
                        .ttl(TTL_SECONDS)
                        .resourceRecords(ResourceRecord.builder().value(record.value()).build()))
            .build();
    aws.route53()
        .changeResourceRecordSets(
            request -> request.hostedZoneId(zone).changeBatch(batch -> batch.changes(change)));
  }
}
