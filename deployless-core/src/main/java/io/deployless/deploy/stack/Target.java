package io.deployless.deploy.stack;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.SamConfig;
import io.deployless.deploy.plan.StackTemplate;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.model.Settings;
import java.util.Optional;

/**
 * The stack that belongs to one stage of a project.
 *
 * @param deployed absent if there is no stack of that name yet
 * @param otherStage the stack that {@code samconfig.toml} names, where it holds another stage
 */
public record Target(
    String name, Optional<DeployedStack> deployed, Optional<DeployedStack> otherStage) {

  /**
   * Finds the stack, and fails with E64 if it holds something else.
   *
   * <p>The Python package deploys every stage to the one stack of SAM's {@code default} section, so
   * only that stack's own template tells which stage it holds.
   *
   * @param stageOverridden whether the stage comes from an option and not from the project's file
   */
  public static Target find(
      Aws aws,
      Settings settings,
      SamConfig config,
      Optional<String> requested,
      boolean stageOverridden) {
    Optional<String> configured = config.text("stack_name");
    Optional<String> named =
        requested.or(() -> configured.filter(name -> !config.section().equals(SamConfig.DEFAULT)));
    if (named.isPresent()) {
      return read(aws, named.get(), Optional.empty()).checked(settings, false);
    }
    String derived = defaultName(settings);
    if (configured.isEmpty()) {
      return read(aws, derived, Optional.empty()).checked(settings, true);
    }
    Target shared = read(aws, configured.get(), Optional.empty());
    Optional<String> holds = shared.deployed.flatMap(stack -> stack.template().stage());
    boolean unclaimed = shared.deployed.filter(stack -> !stack.isInReview()).isEmpty();
    if (!unclaimed && (holds.isEmpty() || holds.get().equals(settings.stage()))) {
      return shared.checked(settings, false);
    }
    Target own = read(aws, derived, unclaimed ? Optional.empty() : shared.deployed);
    return unclaimed && own.deployed.isEmpty() && !stageOverridden
        ? shared
        : own.checked(settings, true);
  }

  /** The project's name and the stage, in the letters that CloudFormation allows. */
  public static String defaultName(Settings settings) {
    String name = settings.name().replaceAll("[^A-Za-z0-9]+", "-");
    String suffix = "-" + settings.stage();
    name = name.matches("[A-Za-z].*") ? name : "app-" + name;
    return name.substring(0, Math.max(1, Math.min(name.length(), 128 - suffix.length()))) + suffix;
  }

  private static Target read(Aws aws, String name, Optional<DeployedStack> otherStage) {
    return new Target(name, DeployedStack.read(aws, validName(name)), otherStage);
  }

  /** The name, or E60 if CloudFormation would not take it. */
  public static String validName(String name) {
    if (!name.matches("[A-Za-z][A-Za-z0-9-]{0,127}")) {
      throw new DeploylessException(
          Code.E60,
          Failures.PROJECT,
          "'" + name + "' is not a valid stack name",
          "use up to 128 letters, digits and hyphens, starting with a letter");
    }
    return name;
  }

  /** A stack that was chosen by name may hold the project under an earlier name. */
  private Target checked(Settings settings, boolean derived) {
    if (deployed.isEmpty() || deployed.get().isInReview()) {
      return this;
    }
    StackTemplate template = deployed.get().template();
    Optional<String> stage = template.stage();
    Optional<String> project =
        template.project().filter(found -> derived && !found.equals(settings.name()));
    String problem;
    if (stage.isEmpty()) {
      problem = "was not made by deployless";
    } else if (!stage.get().equals(settings.stage())) {
      problem = "holds the stage " + stage.get() + ", not " + settings.stage();
    } else if (project.isPresent()) {
      problem = "holds the project " + project.get() + ", not " + settings.name();
    } else {
      return this;
    }
    throw new DeploylessException(
        Code.E64,
        settings.origin().at("stage"),
        "the stack " + name + " " + problem,
        "give this stage a stack of its own, with -Ddeployless.stackName=NAME or as stack_name under ["
            + settings.stage()
            + ".deploy.parameters] in samconfig.toml");
  }

  /** The template of what exists now. */
  public StackTemplate live() {
    return deployed.map(DeployedStack::live).orElse(StackTemplate.EMPTY);
  }
}
