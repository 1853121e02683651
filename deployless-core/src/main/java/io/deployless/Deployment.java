package io.deployless;

import io.deployless.config.ProjectConfig;
import io.deployless.deploy.Deployer;
import io.deployless.deploy.FunctionGoals;
import io.deployless.deploy.Guide;
import io.deployless.deploy.Preflight;
import io.deployless.deploy.Release;
import io.deployless.deploy.SecretGoals;
import io.deployless.deploy.Session;
import io.deployless.deploy.Undeployer;
import io.deployless.deploy.Workspace;
import io.deployless.deploy.function.Invocation;
import io.deployless.deploy.function.Since;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Dependencies;
import io.deployless.model.EnvFile;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import io.deployless.validation.Validation;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One stage of a project in an AWS account. This is the only class whose methods need the AWS SDK
 * on the class path.
 *
 * <pre>{@code
 * Deployment prod = Deployment.of(Deployless.at(folder).withStage("prod"), AwsRequest.defaults());
 * Optional<String> url = prod.deploy(DeployRequest.defaults()).url();
 * }</pre>
 *
 * <p>A mistake, a refusal or a failure of AWS ends an operation with a {@link DeploylessException}.
 * Only {@code check}, {@code checkExisting}, {@code plan} and {@code deploy} read the app's code.
 */
public final class Deployment {
  private static final Set<Code> ENV_FILE_FAULTS = Set.of(Code.E27, Code.E28, Code.E38);

  private final Deployless deployless;
  private final AwsRequest aws;

  private Deployment(Deployless deployless, AwsRequest aws) {
    this.deployless = deployless;
    this.aws = aws;
  }

  public static Deployment of(Deployless project, AwsRequest aws) {
    return new Deployment(project, aws);
  }

  /** Checks the credentials, tools, existing resources, secrets, names and domain of a deploy. */
  public void check(DeployRequest request) {
    Release release = release();
    run(workspace(release), session -> Preflight.check(session, release, request.options()));
  }

  /** Checks only that the resources and parameters which the project takes to exist, do. */
  public void checkExisting() {
    Release release = release();
    run(workspace(release), session -> Preflight.checkExisting(session, release.project()));
  }

  /** Shows what a deploy would change, and fails where that would. It only reads from AWS. */
  public PlanResult plan(DeployRequest request) {
    Release release = release();
    Deployer.Planned planned =
        call(
            workspace(release),
            session -> new Deployer(session, release, request.options()).plan());
    return new PlanResult(
        planned.stack(),
        planned.plan().changes().stream()
            .map(
                change ->
                    new PlanResult.Change(
                        word(change.subject()),
                        word(change.action()),
                        change.name(),
                        change.detail()))
            .toList());
  }

  /** Checks, packages and uploads the app, and creates or updates its stack. */
  public DeployResult deploy(DeployRequest request) {
    Release release = release();
    Workspace workspace = workspace(release);
    Deployment chosen = request.guided() ? guided(workspace) : this;
    Deployer.Deployed deployed =
        chosen.call(
            workspace, session -> new Deployer(session, release, request.options()).deploy());
    return new DeployResult(deployed.stack(), deployed.changed(), deployed.outputs());
  }

  /** Deletes the stack, after a confirmation, and tells whether there was one. */
  public boolean undeploy(DeployRequest request) {
    return call(settingsOnly(), session -> new Undeployer(session, request.options()).undeploy());
  }

  /** Writes those of the env file's secrets that differ from what Parameter Store has. */
  public SecretsResult pushSecrets(SecretsRequest request) {
    return result(call(withSecrets(request), session -> new SecretGoals(session).push()));
  }

  /** Pushes, then deletes the stage's secrets that nothing uses, after a confirmation. */
  public SecretsResult syncSecrets(SecretsRequest request) {
    return result(
        call(withSecrets(request), session -> new SecretGoals(session).sync(request.yes())));
  }

  /** Sends the functions' log events to the {@link io.deployless.progress.Progress}. */
  public void logs(LogsRequest request) {
    Instant since = Since.parse(request.since(), Instant.now());
    run(
        settingsOnly(),
        session -> new FunctionGoals(session).logs(request.function(), since, request.follow()));
  }

  /** Calls a function once, and returns its reply. */
  public String invoke(InvokeRequest request) {
    Invocation invocation = new Invocation(deployless.root(), request.payload());
    return call(
        settingsOnly(),
        session -> new FunctionGoals(session).invoke(request.function(), invocation));
  }

  private Deployment guided(Workspace workspace) {
    Guide.Answers answers =
        Guide.ask(workspace, aws.connection(deployless.environment()), aws.stackName());
    return new Deployment(
        deployless, aws.withRegion(answers.region()).withStackName(answers.stackName()));
  }

  private <T> T call(Workspace workspace, Function<Session, T> goal) {
    return Session.run(workspace, aws.connection(deployless.environment()), aws.stackName(), goal);
  }

  private void run(Workspace workspace, Consumer<Session> goal) {
    call(
        workspace,
        session -> {
          goal.accept(session);
          return session;
        });
  }

  private Release release() {
    return new CompiledRelease(deployless, deployless.compile());
  }

  private Workspace workspace(Release release) {
    return workspace(release.project().settings(), release.project().envFile());
  }

  private Workspace workspace(Settings settings, EnvFile envFile) {
    return new Workspace(
        deployless.root(),
        settings,
        envFile,
        deployless.stage().isPresent(),
        deployless.progress(),
        deployless.prompter());
  }

  /** For goals that use the env file only to mask its secrets, and so can do without it. */
  private Workspace settingsOnly() {
    Diagnostics diagnostics = new Diagnostics();
    Workspace workspace = read(Optional.empty(), diagnostics);
    List<Diagnostic> errors =
        diagnostics.all().stream()
            .filter(found -> found.isError() && !ENV_FILE_FAULTS.contains(found.code()))
            .toList();
    if (!errors.isEmpty()) {
      throw new DeploylessException(errors);
    }
    return workspace;
  }

  /** The settings and the env file, validated as those of a project without code. */
  private Workspace withSecrets(SecretsRequest request) {
    Diagnostics diagnostics = new Diagnostics();
    Workspace workspace = read(request.envFile(), diagnostics);
    Settings settings = workspace.settings();
    if (settings.envFile().isEmpty()) {
      diagnostics.report(
          Code.E27,
          settings.origin().span(),
          "the project has no env file",
          "set env_file in deployless.yaml, or pass -Ddeployless.envFile=PATH");
    }
    Validation.check(
        new Project(
            workspace.root(),
            "",
            settings,
            workspace.envFile(),
            Dependencies.NONE,
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of()),
        diagnostics);
    diagnostics.throwOnErrors();
    diagnostics.all().forEach(deployless.progress()::report);
    return workspace;
  }

  private Workspace read(Optional<String> envFile, Diagnostics diagnostics) {
    ProjectConfig config =
        ProjectConfig.read(
            deployless.root(), deployless.stage(), envFile, deployless.environment(), diagnostics);
    return workspace(config.settings(), config.envFile());
  }

  private static SecretsResult result(SecretGoals.Changes changes) {
    return new SecretsResult(changes.written(), changes.deleted());
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
