package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.DocumentJson;
import io.deployless.model.EnvValue;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Variables;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for the names and values of environment variables. No message quotes a value. */
final class VariableRules {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]+");
  private static final Set<String> LAMBDAS_OWN =
      Set.of(
          "_HANDLER",
          "_X_AMZN_TRACE_ID",
          "AWS_ACCESS_KEY",
          "AWS_ACCESS_KEY_ID",
          "AWS_DEFAULT_REGION",
          "AWS_EXECUTION_ENV",
          "AWS_LAMBDA_FUNCTION_MEMORY_SIZE",
          "AWS_LAMBDA_FUNCTION_NAME",
          "AWS_LAMBDA_FUNCTION_VERSION",
          "AWS_LAMBDA_INITIALIZATION_TYPE",
          "AWS_LAMBDA_LOG_GROUP_NAME",
          "AWS_LAMBDA_LOG_STREAM_NAME",
          "AWS_LAMBDA_RUNTIME_API",
          "AWS_REGION",
          "AWS_SECRET_ACCESS_KEY",
          "AWS_SESSION_TOKEN",
          "LAMBDA_RUNTIME_DIR",
          "LAMBDA_TASK_ROOT");
  private static final Set<String> OUR_OWN =
      Set.of(Variables.ISOLATED_STAGE, Variables.SECRETS, Variables.SECRETS_VERSION);

  /** What Lambda lets a function set, but a resource should never set by accident. */
  private static final Set<String> RUNTIMES_OWN =
      Set.of("PATH", "LANG", "TZ", "PYTHONPATH", "LD_LIBRARY_PATH", Variables.STAGE);

  private static final String USE_ENV_VAR = "name the variable with env_var=\"...\"";

  private final Project project;
  private final Findings findings;
  private final Checks settings;
  private final Checks envFile;

  private VariableRules(Project project, Findings findings) {
    this.project = project;
    this.findings = findings;
    settings = findings.on(project.settings().origin(), Code.E48).within("env");
    envFile = findings.on(project.envFile().origin(), Code.E48);
  }

  static void check(Project project, Findings findings) {
    VariableRules rules = new VariableRules(project, findings);
    rules.shared();
    project.resources().forEach(rules::resource);
    for (Lambda lambda : project.lambdas()) {
      rules.own(lambda.options());
      rules.clashes(lambda);
    }
  }

  private void shared() {
    project.settings().env().forEach((name, value) -> sharedLiteral(settings, name, value));
    project.envFile().plain().forEach((name, value) -> sharedLiteral(envFile, name, value));
    project
        .envFile()
        .secrets()
        .forEach(
            (name, secret) -> {
              name(envFile, name);
              ParameterNames.value(envFile, name, name, secret.reveal());
              envFile.literal(name, secret.reveal());
            });
  }

  private void sharedLiteral(Checks checks, String name, String value) {
    name(checks, name);
    literal(checks, name, value);
    String stage = project.settings().stage();
    checks
        .as(Code.W08)
        .require(
            !name.equals(Variables.STAGE) || value.equals(stage),
            name,
            name + " is replaced with the stage, " + Checks.quote(stage),
            "remove it, and set the stage with 'stage'");
  }

  private void own(FunctionOptions options) {
    Checks checks = findings.on(options.origin(), Code.E48).within("env");
    options
        .env()
        .forEach(
            (name, value) -> {
              name(checks, name);
              if (value instanceof EnvValue.Literal literal) {
                literal(checks, name, literal.value());
              } else if (value instanceof EnvValue.Parameter parameter) {
                parameter(checks.as(Code.E52), name, parameter);
              } else if (value instanceof EnvValue.Intrinsic intrinsic) {
                checks.as(Code.E52).complete(name, intrinsic.expression());
                checks
                    .as(Code.E55)
                    .require(
                        !DocumentJson.compact(intrinsic.expression())
                            .contains("{{resolve:ssm-secure:"),
                        name,
                        "CloudFormation cannot put a SecureString into a variable",
                        "use dpl.SSMParam(name, secure=True)");
              }
            });
  }

  private static void name(Checks checks, String name) {
    problem(name)
        .ifPresent(
            problem ->
                checks.report(
                    name,
                    "a variable cannot be called " + Checks.quote(name) + ": " + problem,
                    "remove or rename it"));
  }

  private static Optional<String> problem(String name) {
    if (LAMBDAS_OWN.contains(name) || OUR_OWN.contains(name)) {
      return Optional.of((OUR_OWN.contains(name) ? "deployless" : "Lambda") + " sets it");
    }
    return NAME.matcher(name).matches()
        ? Optional.empty()
        : Optional.of("Lambda wants a letter, and then one or more letters, digits or _");
  }

  private static void literal(Checks checks, String name, String value) {
    checks.literal(name, value);
    checks
        .as(Code.W05)
        .require(
            !Secrecy.looksSecret(name, value),
            name,
            name + " looks secret, and its value would be readable in the template",
            "make it a SECRET_ variable of the env file, or use dpl.SSMParam(name, secure=True)");
  }

  private static void parameter(Checks checks, String name, EnvValue.Parameter parameter) {
    ParameterNames.malformed(parameter.name())
        .ifPresent(
            problem ->
                checks.report(
                    name,
                    "the parameter name " + Checks.quote(parameter.name()) + " " + problem,
                    "write it like /app/db/host"));
    checks.require(
        parameter.version().orElse(1) >= 1,
        name,
        "a parameter's versions start at 1",
        "correct the version, or leave it out for the latest");
  }

  private void resource(Resource resource) {
    Checks checks = findings.on(resource.origin(), Code.E48);
    String variable = resource.variable();
    String part = part(resource);
    problem(variable)
        .or(
            () ->
                RUNTIMES_OWN.contains(variable)
                    ? Optional.of("the function needs that for itself")
                    : Optional.empty())
        .ifPresent(
            problem ->
                checks.report(
                    part,
                    "the variable of "
                        + describe(resource)
                        + " cannot be called "
                        + Checks.quote(variable)
                        + ": "
                        + problem,
                    USE_ENV_VAR));
    if (resource instanceof Resource.Parameter parameter && checks.passed("type", "value")) {
      if (Secrecy.looksSecret(variable, parameter.value())) {
        checks
            .as(Code.W05)
            .report(
                "value",
                "this value looks secret, and would be readable in the template",
                "make it a SECRET_ variable of the env file");
      } else if (Secrecy.namesSecret(variable)) {
        checks
            .as(Code.W05)
            .report(
                part,
                variable + " will hold the parameter's path, which is no secret, and not its value",
                "for the value use dpl.SSMParam in env; for the path pass env_var=\""
                    + variable
                    + "_PATH\"");
      }
    }
  }

  /** A variable that the function's own {@code env} sets is a deliberate choice, and no clash. */
  private void clashes(Lambda lambda) {
    Map<String, Resource> owners = new HashMap<>();
    for (Resource resource : Variables.resourcesOf(lambda)) {
      String name = resource.variable();
      if (lambda.options().env().containsKey(name)) {
        continue;
      }
      Checks checks = findings.on(resource.origin(), Code.E48);
      Resource other = owners.putIfAbsent(name, resource);
      Checks shared = project.envFile().plain().containsKey(name) ? envFile : settings;
      if (other != null) {
        checks.report(
            part(resource),
            describe(resource) + " and " + describe(other) + " would both set " + name,
            USE_ENV_VAR,
            other.origin().span(),
            "the other is declared here");
      } else if (project.envFile().secrets().containsKey(name)) {
        checks.report(
            part(resource),
            describe(resource) + " would replace the secret " + name + " with its own name",
            USE_ENV_VAR,
            envFile.at(name),
            "the secret is set here");
      } else if (shared.has(name)) {
        shared
            .as(Code.W08)
            .report(
                name,
                name
                    + " has no effect in functions that use "
                    + describe(resource)
                    + ", which sets it too",
                "remove it, or " + USE_ENV_VAR,
                resource.origin().span(),
                "the " + resource.kind() + " is declared here");
      }
    }
  }

  private static String part(Resource resource) {
    return resource.origin().has("env_var") ? "env_var" : ResourceRules.namePart(resource);
  }

  private static String describe(Resource resource) {
    return "the " + resource.kind() + " " + Checks.quote(resource.name());
  }
}
