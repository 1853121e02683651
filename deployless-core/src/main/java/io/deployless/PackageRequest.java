package io.deployless;

/** The options of packaging. Instances are immutable. */
public final class PackageRequest {
  private final boolean refresh;

  private PackageRequest(boolean refresh) {
    this.refresh = refresh;
  }

  /** Uses dependencies that an earlier run installed, as long as the requirements are the same. */
  public static PackageRequest defaults() {
    return new PackageRequest(false);
  }

  /** With or without resolving the requirements again, which finds newer releases. */
  public PackageRequest withRefresh(boolean resolveAgain) {
    return new PackageRequest(resolveAgain);
  }

  boolean refresh() {
    return refresh;
  }
}
