package io.deployless.deploy;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.domain.DomainSetup;
import io.deployless.deploy.plan.Node;
import io.deployless.deploy.plan.StackTemplate;
import io.deployless.deploy.secrets.ParameterVersions;
import io.deployless.deploy.secrets.SecretStore;
import io.deployless.deploy.secrets.Secrets;
import io.deployless.deploy.stack.DeployedStack;
import io.deployless.deploy.stack.StackWatch;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Project;
import io.deployless.template.CodeLocations;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a look at the account has found, before anything is changed.
 *
 * @param versions of the parameters that functions read, as they will be when the stack changes
 */
public record Preflight(
    Target target, Secrets secrets, Map<String, Long> versions, Optional<DomainSetup> domain) {
  private static final Set<String> STUCK =
      Set.of(
          "ROLLBACK_FAILED", "DELETE_FAILED", "UPDATE_ROLLBACK_FAILED", "IMPORT_ROLLBACK_FAILED");

  /** The {@code check} goal. */
  public static void check(Session session, Release release, Options options) {
    Diagnostics diagnostics = new Diagnostics();
    run(session, release, options, session.target(), diagnostics);
    session.conclude(diagnostics);
    session.progress().status("All checks passed");
  }

  /** Only that what the project takes to exist, does. */
  public static void checkExisting(Session session, Project project) {
    Diagnostics diagnostics = new Diagnostics();
    new AccountChecks(session, project, diagnostics).existing();
    ParameterVersions.of(session.aws(), project, diagnostics);
    session.conclude(diagnostics);
    session.progress().status("No existing resource is missing");
  }

  static Preflight run(
      Session session, Release release, Options options, Target target, Diagnostics diagnostics) {
    Project project = release.project();
    Aws aws = session.aws();
    session
        .progress()
        .status(
            "Stack "
                + target.name()
                + ": "
                + target.deployed().map(DeployedStack::status).orElse("not deployed yet"));
    target
        .deployed()
        .filter(stack -> STUCK.contains(stack.status()))
        .ifPresent(stack -> reportStuck(aws, stack, diagnostics));
    if (options.sam()) {
      SamCli.check(session, diagnostics);
    } else {
      release.checkTools(diagnostics);
    }

    AccountChecks checks = new AccountChecks(session, project, diagnostics);
    checks.existing();
    checks.names(
        target,
        new StackTemplate(new Node(release.template(CodeLocations.folders(project, "dist")))));

    Secrets secrets =
        new Secrets(new SecretStore(aws, project.settings()), project.envFile(), target);
    secrets.checkOwners(diagnostics);
    if (!options.pushSecrets()) {
      secrets.checkStored(diagnostics);
    }
    Map<String, Long> versions = new TreeMap<>(ParameterVersions.of(aws, project, diagnostics));
    versions.putAll(secrets.versions(options.pushSecrets()));

    Optional<DomainSetup> domain =
        DomainSetup.inspect(aws, project.settings(), target, diagnostics);
    domain.ifPresent(setup -> setup.describe(session.progress()));
    return new Preflight(target, secrets, versions, domain);
  }

  private static void reportStuck(Aws aws, DeployedStack stack, Diagnostics diagnostics) {
    String cause = StackWatch.lastFailure(aws, stack).map(failure -> "; " + failure).orElse("");
    String fix =
        stack.status().startsWith("UPDATE") || stack.status().startsWith("IMPORT")
            ? "correct that, then run: aws cloudformation continue-update-rollback --stack-name "
                + stack.name()
            : "correct that, then run deployless:undeploy";
    diagnostics.report(
        Code.E65,
        Failures.PROJECT,
        "the stack " + stack.name() + " is " + stack.status() + " and cannot be updated" + cause,
        fix);
  }

  /** This, with the versions that a push really made. */
  Preflight withVersions(Map<String, Long> pushed) {
    Map<String, Long> all = new TreeMap<>(versions);
    all.putAll(pushed);
    return new Preflight(target, secrets, all, domain);
  }

  /** The locations, with all that was looked up. */
  CodeLocations addTo(CodeLocations code) {
    CodeLocations pinned = code.withParameterVersions(versions);
    return domain.map(setup -> setup.addTo(pinned)).orElse(pinned);
  }
}
