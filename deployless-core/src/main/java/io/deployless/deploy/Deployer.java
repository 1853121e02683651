package io.deployless.deploy;

import io.deployless.deploy.plan.Hazard;
import io.deployless.deploy.plan.Node;
import io.deployless.deploy.plan.Plan;
import io.deployless.deploy.plan.StackTemplate;
import io.deployless.deploy.stack.DeployedStack;
import io.deployless.deploy.stack.StackWatch;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.progress.Progress;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code plan} and {@code deploy} goals, which work out the same plan. */
public record Deployer(Session session, Release release, Options options) {

  /** A plan, and the stack that it is for. */
  public record Planned(String stack, Plan plan) {}

  /** The stack after a deploy. */
  public record Deployed(String stack, boolean changed, Map<String, String> outputs) {}

  /**
   * Prints the plan, then fails on whatever would stop a deploy. It only reads from the account.
   */
  public Planned plan() {
    Diagnostics diagnostics = new Diagnostics();
    Preflight found = Preflight.run(session, release, options, session.target(), diagnostics);
    if (diagnostics.all().stream().anyMatch(diagnostic -> diagnostic.code() == Code.E56)) {
      diagnostics.throwOnErrors();
    }
    return new Planned(found.target().name(), review(found, engine(), diagnostics));
  }

  /** Changes nothing until every check has passed and every question is answered. */
  public Deployed deploy() {
    Diagnostics diagnostics = new Diagnostics();
    Target target = session.settledTarget();
    Preflight found = Preflight.run(session, release, options, target, diagnostics);
    diagnostics.throwOnErrors();
    Engine engine = engine();
    Plan plan = review(found, engine, diagnostics);
    Optional<DeployedStack> failed = target.deployed().filter(DeployedStack::isRolledBack);
    failed.ifPresent(this::confirmRecreation);
    target
        .live()
        .project()
        .filter(name -> !name.equals(session.settings().name()))
        .ifPresent(name -> confirmTakeover(target, name));
    if (session.config().flag("confirm_changeset") && !plan.changes().isEmpty()) {
      session.confirm(
          options.yes(),
          "Deploy these changes?",
          Code.E60,
          "nothing was deployed, as confirm_changeset in samconfig.toml asks for a confirmation");
    }

    Progress progress = session.progress();
    found.domain().ifPresent(domain -> domain.obtainCertificate(progress));
    if (options.pushSecrets()) {
      found = found.withVersions(found.secrets().push(progress));
    }
    failed.ifPresent(stack -> stack.delete(session.aws(), session.config(), progress));
    boolean creates =
        failed.isPresent() || target.deployed().map(DeployedStack::isInReview).orElse(true);
    boolean changed =
        engine.apply(target.name(), creates, release.template(found.addTo(engine.code())));

    Map<String, String> outputs = DeployedStack.outputs(session.aws(), target.name());
    progress.status(
        changed
            ? "Deployed the stack " + target.name()
            : "The stack " + target.name() + " is up to date");
    announce(outputs);
    found.domain().ifPresent(domain -> domain.announce(outputs, progress));
    return new Deployed(target.name(), changed, outputs);
  }

  private Engine engine() {
    return options.sam()
        ? new SamCli(session, release)
        : new ChangeSetEngine(session, release, options);
  }

  private Plan review(Preflight found, Engine engine, Diagnostics diagnostics) {
    Plan plan =
        Plan.between(
            found.target().live(),
            new StackTemplate(new Node(release.template(found.addTo(engine.code())))));
    plan.lines().forEach(line -> session.progress().status(session.aws().redactor().clean(line)));
    if (options.pushSecrets() && !found.secrets().outdated().isEmpty()) {
      session
          .progress()
          .status("Secrets to write: " + String.join(", ", found.secrets().outdated()));
    }
    Hazard.report(
        plan.hazards(),
        options.allowDataLoss(),
        id -> AccountChecks.source(release.project(), id),
        diagnostics);
    session.conclude(diagnostics);
    plan.hazards()
        .forEach(
            hazard -> session.progress().status("Allowed by allowDataLoss: " + hazard.message()));
    return plan;
  }

  private void confirmRecreation(DeployedStack stack) {
    String cause =
        StackWatch.lastFailure(session.aws(), stack).map(failure -> ": " + failure).orElse("");
    session.progress().status("The first deploy of " + stack.name() + " was rolled back" + cause);
    session.confirm(
        options.yes(),
        "Delete the empty stack and create it again?",
        Code.E65,
        "the stack "
            + stack.name()
            + " is ROLLBACK_COMPLETE, and has to be deleted before it can be created again");
  }

  /** A renamed project looks just like one that was copied along with its samconfig.toml. */
  private void confirmTakeover(Target target, String project) {
    String fact =
        "the stack "
            + target.name()
            + " holds the project "
            + project
            + ", not "
            + session.settings().name();
    session.confirm(
        options.yes(),
        "Deploy, though " + fact + "?",
        Code.E64,
        fact + ", so a deploy needs a confirmation");
  }

  private void announce(Map<String, String> outputs) {
    outputs.forEach((name, value) -> session.progress().detail(name + " = " + value));
    Optional.ofNullable(outputs.get("ApiKeyId"))
        .ifPresent(
            id ->
                session
                    .progress()
                    .status("API key: aws apigateway get-api-key --include-value --api-key " + id));
    Stream.of("ApiUrl", "ApiDomainUrl")
        .filter(outputs::containsKey)
        .forEach(name -> session.progress().status("URL: " + outputs.get(name)));
  }
}
