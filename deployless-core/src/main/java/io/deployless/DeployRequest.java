package io.deployless;

import io.deployless.deploy.Options;
import io.deployless.deploy.account.Failures;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** How a stack is checked, planned, deployed or removed. Instances are immutable. */
public final class DeployRequest {
  private static final List<String> ENGINES = List.of("sdk", "sam");

  private final Options options;
  private final boolean guided;

  private DeployRequest(Options options, boolean guided) {
    this.options = options;
    this.guided = guided;
  }

  /** Deploys through the AWS SDK, pushes no secrets, allows no loss and answers no question. */
  public static DeployRequest defaults() {
    return new DeployRequest(new Options(false, false, Set.of(), false), false);
  }

  /**
   * With {@code sdk}, or with {@code sam} for the SAM CLI.
   *
   * @throws DeploylessException for any other name
   */
  public DeployRequest withEngine(String name) {
    if (!ENGINES.contains(name)) {
      throw new DeploylessException(
          Code.E60,
          Failures.option("engine", name),
          "there is no such engine",
          Spelling.fix(name, ENGINES));
    }
    return new DeployRequest(
        new Options(
            name.equals("sam"), options.pushSecrets(), options.allowDataLoss(), options.yes()),
        guided);
  }

  /** With or without writing the env file's secrets, once every check has passed. */
  public DeployRequest withPushSecrets(boolean push) {
    return new DeployRequest(
        new Options(options.sam(), push, options.allowDataLoss(), options.yes()), guided);
  }

  /** With the logical IDs of the tables, buckets, queues and keys that may be lost. */
  public DeployRequest withAllowDataLoss(Collection<String> logicalIds) {
    Set<String> allowed =
        logicalIds.stream()
            .filter(Objects::nonNull)
            .map(String::strip)
            .collect(Collectors.toUnmodifiableSet());
    return new DeployRequest(
        new Options(options.sam(), options.pushSecrets(), allowed, options.yes()), guided);
  }

  /** With or without a yes to every question. It never allows a loss of data. */
  public DeployRequest withYes(boolean agreed) {
    return new DeployRequest(
        new Options(options.sam(), options.pushSecrets(), options.allowDataLoss(), agreed), guided);
  }

  /** With or without a deploy that first asks for its region and stack, and saves the answers. */
  public DeployRequest withGuided(boolean ask) {
    return new DeployRequest(options, ask);
  }

  Options options() {
    return options;
  }

  boolean guided() {
    return guided;
  }
}
