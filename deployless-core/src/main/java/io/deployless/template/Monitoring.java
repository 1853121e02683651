package io.deployless.template;

import io.deployless.model.Alarms;
import io.deployless.model.Document;
import io.deployless.model.Lambda;
import io.deployless.model.LogicalIds;
import io.deployless.model.Settings;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** A function's log group and alarms. */
final class Monitoring {
  private static final int MILLISECONDS_PER_PERCENT_OF_A_SECOND = 10;

  private final Settings settings;
  private final Stack stack;

  Monitoring(Settings settings, Stack stack) {
    this.settings = settings;
    this.stack = stack;
  }

  void add(Lambda lambda) {
    // The name is not the function's own, so the group can be made before the function is.
    Document.Builder group =
        Cfn.entry("LogGroupName", Cfn.sub("/aws/lambda/${AWS::StackName}/" + lambda.logicalId()))
            .put("RetentionInDays", lambda.options().logRetention());
    stack.add(
        LogicalIds.logGroup(lambda.logicalId()),
        Cfn.resource("AWS::Logs::LogGroup", Cfn.tagged(group, settings))
            .put("DeletionPolicy", "Delete")
            .put("UpdateReplacePolicy", "Retain"),
        lambda.source());
    lambda.options().alarms().ifPresent(alarms -> add(lambda, alarms));
  }

  private void add(Lambda lambda, Alarms alarms) {
    BigDecimal onePercent =
        BigDecimal.valueOf(
            (long) lambda.options().timeout() * MILLISECONDS_PER_PERCENT_OF_A_SECOND);
    Alarms.Alarm duration =
        new Alarms.Alarm(
            alarms.duration().threshold().multiply(onePercent), alarms.duration().period());
    alarm(lambda, "Errors", "Sum", alarms.errors(), alarms.snsTopicArn());
    alarm(lambda, "Throttles", "Sum", alarms.throttles(), alarms.snsTopicArn());
    alarm(lambda, "Duration", "Maximum", duration, alarms.snsTopicArn());
  }

  private void alarm(
      Lambda lambda, String metric, String statistic, Alarms.Alarm alarm, Optional<String> topic) {
    String function = lambda.logicalId();
    Document dimension =
        Document.mapping().put("Name", "FunctionName").put("Value", Cfn.ref(function)).build();
    Document.Builder properties =
        Cfn.entry("AlarmName", Cfn.sub("${AWS::StackName}-" + function + "-" + metric))
            .put("MetricName", metric)
            .put("Namespace", "AWS/Lambda")
            .put("Statistic", statistic)
            .put("Period", alarm.period())
            .put("EvaluationPeriods", 1)
            .put("Threshold", new Document.Numeric(alarm.threshold()))
            .put("ComparisonOperator", "GreaterThanOrEqualToThreshold")
            .put("Dimensions", Document.sequence(dimension))
            .put("TreatMissingData", "notBreaching");
    topic.ifPresent(arn -> properties.put("AlarmActions", Document.texts(List.of(arn))));
    stack.add(
        function + metric + "Alarm",
        Cfn.resource("AWS::CloudWatch::Alarm", Cfn.tagged(properties, settings)),
        lambda.source());
  }
}
