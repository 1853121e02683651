package io.deployless.deploy.account;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;

/** The pauses between polls: short at first, so that quick operations end quickly. */
public final class Backoff {
  private static final long LONGEST_MILLIS = 2000;

  private long millis = 50;

  public void pause() {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw interrupted();
    }
    millis = Math.min(LONGEST_MILLIS, millis * 2);
  }

  /** The failure of a goal whose thread was interrupted. Restores the thread's flag. */
  public static DeploylessException interrupted() {
    Thread.currentThread().interrupt();
    return new DeploylessException(
        Code.E66,
        Failures.PROJECT,
        "the goal was interrupted; what AWS has started goes on",
        "run the goal again");
  }
}
