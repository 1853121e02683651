package io.deployless.bundle.pack;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.progress.Progress;
import java.util.Map;

/** The interpreters, the installer and the cache of this machine, each found on first use. */
public final class Toolchain {
  private final Host host;
  private final Progress progress;
  private final Cache cache;
  private final Pythons pythons;

  private Toolchain(Host host, Progress progress) {
    this.host = host;
    this.progress = progress;
    this.cache = Cache.of(host);
    this.pythons = new Pythons(host, cache);
  }

  /** The tools that this process's variables lead to, with {@code environment} laid over them. */
  public static Toolchain of(Map<String, String> environment, Progress progress) {
    return new Toolchain(Host.with(environment), progress);
  }

  /**
   * The Python of a runtime such as {@code python3.13}, or else another from 3.10 on, which the
   * functions' own code needs.
   *
   * @throws DeploylessException if the machine has none
   */
  public Python python(String runtime) {
    String version = Target.version(runtime);
    return pythons
        .nearest(version, python -> !python.version().matches("3\\.\\d"))
        .orElseThrow(
            () -> missing("no Python 3.10 or later was found on this machine", howToGet(version)));
  }

  static String howToGet(String version) {
    return "run 'uv python install %s' or 'pyenv install %s', or put python%s on the PATH"
        .formatted(version, version, version);
  }

  static DeploylessException missing(String problem, String fix) {
    return new DeploylessException(Code.E56, Span.ofFile("deployless.yaml"), problem, fix);
  }

  Host host() {
    return host;
  }

  Progress progress() {
    return progress;
  }

  Cache cache() {
    return cache;
  }

  Pythons pythons() {
    return pythons;
  }
}
