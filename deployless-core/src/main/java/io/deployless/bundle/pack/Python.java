package io.deployless.bundle.pack;

import java.nio.file.Path;

/**
 * A CPython interpreter on this machine.
 *
 * @param version without the patch number, such as {@code 3.13}
 * @param platform what its native packages are built for, such as {@code linux-x86_64}
 */
public record Python(Path executable, String version, String platform, boolean hasPip) {

  /** Whether this is the version of a Lambda runtime, such as {@code python3.13}. */
  public boolean runs(String runtime) {
    return runtime.equals("python" + version);
  }
}
