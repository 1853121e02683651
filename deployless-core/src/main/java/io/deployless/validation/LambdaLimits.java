package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.Alarms;
import io.deployless.model.Vpc;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules for settings that both deployless.yaml and a dpl call can give. */
final class LambdaLimits {
  static final int LONGEST_TIMEOUT = 900;

  private static final List<Integer> RETENTION_DAYS =
      List.of(
          1, 3, 5, 7, 14, 30, 60, 90, 120, 150, 180, 365, 400, 545, 731, 1096, 1827, 2192, 2557,
          2922, 3288, 3653);
  private static final Pattern SUBNET = Pattern.compile("subnet-[0-9a-z]+");
  private static final Pattern SECURITY_GROUP = Pattern.compile("sg-[0-9a-zA-Z]+");
  private static final Pattern ARN =
      Pattern.compile("arn:[\\w-]+:[\\w-]+:[\\w-]*:[0-9]*:[\\w./:#-]+");
  private static final int LONGEST_PERIOD = 604_800;

  private LambdaLimits() {}

  static void memory(Checks checks, int megabytes) {
    checks.range("memory", megabytes, 128, 10_240);
  }

  static void timeout(Checks checks, int seconds) {
    checks.range("timeout", seconds, 1, LONGEST_TIMEOUT);
  }

  static void logRetention(Checks checks, int days) {
    if (!RETENTION_DAYS.contains(days)) {
      checks.report(
          "log_retention",
          "CloudWatch cannot keep logs for " + days + " days",
          "use one of: "
              + RETENTION_DAYS.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }
  }

  static void architecture(Checks checks, String name) {
    checks.oneOf("architectures", name, List.of("x86_64", "arm64"));
  }

  static void snapStart(Checks checks, String runtime) {
    checks.require(
        !List.of("python3.10", "python3.11").contains(runtime),
        "snap_start",
        "SnapStart does not work with " + runtime,
        "set globals.runtime to python3.12 or later");
  }

  static void vpc(Checks checks, Vpc vpc) {
    ids(checks, "vpc.subnet_ids", vpc.subnetIds(), 16, SUBNET, "subnet-0a1b2c3d");
    ids(checks, "vpc.security_group_ids", vpc.securityGroupIds(), 5, SECURITY_GROUP, "sg-0a1b2c3d");
  }

  private static void ids(
      Checks checks, String part, List<String> ids, int most, Pattern form, String example) {
    checks.require(
        !ids.isEmpty() && ids.size() <= most,
        part,
        checks.prefix() + part + " has " + ids.size() + " entries",
        "list from 1 to " + most);
    for (int i = 0; i < ids.size(); i++) {
      checks.form(part + "." + i, ids.get(i), form, "an ID such as " + example);
    }
  }

  static void alarms(Alarms alarms, Findings findings) {
    Checks checks = findings.on(alarms.origin(), Code.E52);
    alarms
        .snsTopicArn()
        .ifPresent(
            arn ->
                checks
                    .as(Code.E23)
                    .form(
                        "sns_topic_arn",
                        arn,
                        ARN,
                        "an ARN of the form arn:aws:sns:REGION:ACCOUNT:NAME"));
    BigDecimal share = alarms.duration().threshold();
    checks
        .as(Code.E24)
        .require(
            share.compareTo(BigDecimal.ONE) >= 0 && share.compareTo(BigDecimal.valueOf(100)) <= 0,
            "duration.threshold_pct",
            "duration.threshold_pct is " + share + ", which is out of range",
            "use a percentage of the timeout from 1 to 100");
    threshold(checks, "errors", alarms.errors());
    threshold(checks, "throttles", alarms.throttles());
    period(checks, "errors", alarms.errors());
    period(checks, "throttles", alarms.throttles());
    period(checks, "duration", alarms.duration());
  }

  private static void threshold(Checks checks, String name, Alarms.Alarm alarm) {
    checks.require(
        alarm.threshold().signum() > 0,
        name + ".threshold",
        name + ".threshold is " + alarm.threshold() + ", so every call would raise the alarm",
        "use 1 or more");
  }

  private static void period(Checks checks, String name, Alarms.Alarm alarm) {
    int seconds = alarm.period();
    checks.require(
        seconds > 0 && seconds % 60 == 0 && seconds <= LONGEST_PERIOD,
        name + ".period",
        name + ".period is " + seconds + ", and Lambda's metrics come by the minute",
        "use a multiple of 60 from 60 to " + LONGEST_PERIOD);
  }
}
