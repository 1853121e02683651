package io.deployless.deploy;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Connection;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.Redactor;
import io.deployless.deploy.account.SamConfig;
import io.deployless.deploy.stack.DeployedStack;
import io.deployless.deploy.stack.StackWatch;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Settings;
import io.deployless.progress.Progress;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import software.amazon.awssdk.core.exception.SdkException;

/** One goal's connection to one stage in one account. */
public record Session(Workspace workspace, SamConfig config, Aws aws, Optional<String> stackName) {

  /** Connects, does the work, and turns the SDK's failures into diagnostics. */
  public static <T> T run(
      Workspace workspace,
      Connection connection,
      Optional<String> stackName,
      Function<Session, T> work) {
    Redactor redactor = new Redactor();
    workspace.envFile().secrets().values().forEach(secret -> redactor.hide(secret.reveal()));
    SamConfig config = SamConfig.read(workspace.root(), workspace.settings().stage());
    try (Aws aws = new Aws(connection.or(config), redactor)) {
      workspace
          .progress()
          .status(
              "Account "
                  + aws.account()
                  + ", region "
                  + aws.region()
                  + ", stage "
                  + workspace.settings().stage());
      workspace.progress().detail("Signed in as " + aws.identity().arn());
      return work.apply(new Session(workspace, config, aws, stackName));
    } catch (SdkException e) {
      throw new DeploylessException(List.of(Failures.explain(e, redactor)));
    }
  }

  Settings settings() {
    return workspace.settings();
  }

  Progress progress() {
    return workspace.progress();
  }

  /** The stage's stack as it is now. */
  Target target() {
    return Target.find(aws, settings(), config, stackName, workspace.stageOverridden());
  }

  /** The stage's stack, once whatever is changing it has ended. */
  Target settledTarget() {
    Target target = target();
    while (target.deployed().filter(DeployedStack::isBusy).isPresent()) {
      DeployedStack stack = target.deployed().orElseThrow();
      progress()
          .status(
              "The stack " + stack.name() + " is " + stack.status() + "; waiting for that to end");
      StackWatch.join(aws, stack, progress());
      target = target();
    }
    return target;
  }

  /** Returns if the user agrees, or agreed beforehand. With nobody to ask, it does not wait. */
  void confirm(boolean yes, String question, Code code, String refusal) {
    if (!yes && !workspace.prompter().confirm(question)) {
      throw new DeploylessException(
          code, Failures.PROJECT, refusal, "answer yes at a terminal, or pass -Ddeployless.yes");
    }
  }

  /** Ends the goal on errors, and otherwise shows the warnings. */
  void conclude(Diagnostics diagnostics) {
    diagnostics.throwOnErrors();
    diagnostics.all().forEach(progress()::report);
  }
}
