package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Document;
import io.deployless.model.EventSource;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Grant;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules for what {@code dpl.configure} and the decorators set. */
final class FunctionRules {
  private static final Pattern LAYER =
      Pattern.compile("arn:aws[a-z-]*:lambda:[a-z0-9-]+:[0-9]+:layer:[\\w-]+:[0-9]+");
  private static final int LONGEST_DESCRIPTION = 256;
  private static final int DEFAULT_STORAGE = 512;

  private FunctionRules() {}

  static void check(Project project, Findings findings) {
    for (Lambda lambda : project.lambdas()) {
      Checks checks = findings.on(lambda.options().origin(), Code.E52);
      overrides(lambda, checks, project.settings().globals().runtime());
      capacity(lambda.options(), checks);
      attachments(lambda.options(), checks);
      lambda.options().alarms().ifPresent(alarms -> LambdaLimits.alarms(alarms, findings));
      lambda.grants().forEach(grant -> level(grant, findings));
      if (lambda.role() instanceof Lambda.Cron cron) {
        Schedule.problem(cron.schedule())
            .ifPresent(
                problem ->
                    checks
                        .as(Code.E08)
                        .report(
                            "schedule",
                            "the schedule " + Checks.quote(cron.schedule()) + " " + problem.fault(),
                            problem.fix()));
      }
    }
    deadLetters(project, findings);
  }

  /** Settings that come from the globals unless they are given, and are checked there. */
  private static void overrides(Lambda lambda, Checks checks, String runtime) {
    FunctionOptions options = lambda.options();
    boolean cron = lambda.role() instanceof Lambda.Cron;
    if (checks.has("memory")) {
      LambdaLimits.memory(
          checks.as(lambda.isHttp() ? Code.E05 : cron ? Code.E09 : Code.E25), options.memory());
    }
    if (checks.has("timeout")) {
      LambdaLimits.timeout(
          checks.as(lambda.isHttp() ? Code.E06 : cron ? Code.E10 : Code.E26), options.timeout());
    }
    if (checks.has("log_retention")) {
      LambdaLimits.logRetention(checks.as(Code.E22), options.logRetention());
    }
    if (checks.has("architectures")) {
      LambdaLimits.architecture(checks, options.architecture());
    }
    if (checks.has("vpc")) {
      options.vpc().ifPresent(vpc -> LambdaLimits.vpc(checks, vpc));
    }
    if (checks.has("snap_start") && options.snapStart()) {
      LambdaLimits.snapStart(checks, runtime);
    }
  }

  private static void capacity(FunctionOptions options, Checks checks) {
    int storage = options.ephemeralStorage().orElse(DEFAULT_STORAGE);
    checks.as(Code.E19).range("ephemeral_storage", storage, DEFAULT_STORAGE, 10_240);
    int reserved = options.reservedConcurrency().orElse(Integer.MAX_VALUE);
    boolean bounded = checks.as(Code.E20).atLeast("reserved_concurrency", reserved, 0);
    if (options.provisionedConcurrency().isPresent()) {
      int warm = options.provisionedConcurrency().get();
      Checks provisioned = checks.as(Code.E21);
      provisioned.atLeast("provisioned_concurrency", warm, 1);
      provisioned.require(
          !bounded || warm <= reserved,
          "provisioned_concurrency",
          "provisioned_concurrency is " + warm + ", above the reserved_concurrency of " + reserved,
          "lower the one or raise the other");
      checks.require(
          !options.snapStart(),
          "provisioned_concurrency",
          "a function cannot have both provisioned concurrency and SnapStart",
          "remove provisioned_concurrency, or pass snap_start=False");
    }
    checks.require(
        !options.snapStart() || storage <= DEFAULT_STORAGE,
        "ephemeral_storage",
        "a function with SnapStart cannot have more than 512 MB of ephemeral storage",
        "remove ephemeral_storage, or pass snap_start=False");
  }

  private static void attachments(FunctionOptions options, Checks checks) {
    options.description().ifPresent(text -> checks.text("description", text, LONGEST_DESCRIPTION));
    for (int i = 0; i < options.layers().size(); i++) {
      String part = "layers." + i;
      Document layer = options.layers().get(i);
      if (layer instanceof Document.Text arn) {
        checks.form(
            part,
            arn.value(),
            LAYER,
            "an ARN of the form arn:aws:lambda:REGION:ACCOUNT:layer:NAME:VERSION");
      } else {
        checks.require(
            layer.isIntrinsic(), part, part + " is not a layer's ARN", "pass the ARN as a string");
      }
    }
    PolicyRules.check(options, checks);
  }

  private static void level(Grant grant, Findings findings) {
    Resource resource = grant.resource();
    if (!resource.levels().contains(grant.level())) {
      findings.report(
          resource.logicalId(),
          new Diagnostic(
              Code.E30,
              grant.source(),
              "the "
                  + resource.kind()
                  + " "
                  + Checks.quote(resource.name())
                  + " has no permission level "
                  + Checks.quote(grant.level()),
              Spelling.fix(grant.level(), resource.levels())));
    }
  }

  /**
   * A dead-letter queue gets nothing from the API, nor from a queue or stream that Lambda polls.
   */
  private static void deadLetters(Project project, Findings findings) {
    List<Lambda> asking =
        project.lambdas().stream().filter(lambda -> lambda.options().dlq()).toList();
    Set<Span> useful =
        asking.stream()
            .filter(FunctionRules::isCalledAsynchronously)
            .map(lambda -> lambda.options().origin().at("dlq"))
            .collect(Collectors.toSet());
    for (Lambda lambda : asking) {
      Checks checks = findings.on(lambda.options().origin(), Code.W08);
      checks.require(
          useful.contains(checks.at("dlq")),
          "dlq",
          "the dead-letter queue will stay empty: only asynchronous calls, such as a cron's, fail into it",
          "remove dlq; for a queue's failed messages, pass dlq=True to dpl.SQS");
    }
  }

  private static boolean isCalledAsynchronously(Lambda lambda) {
    return !lambda.isHttp()
        && (lambda.events().isEmpty()
            || lambda.events().stream()
                .anyMatch(
                    source ->
                        !(source instanceof EventSource.Messages
                            || source instanceof EventSource.Changes)));
  }
}
