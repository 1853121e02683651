package io.deployless.discovery.routing;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.List;

/** The files from which settings libraries read values beside the environment. */
public final class SettingsFiles {
  private SettingsFiles() {}

  /**
   * Whether a path, or one of a collection, names something that a deployed function can read. A
   * file with the name of a dotenv file never gets into a bundle.
   */
  public static boolean isShipped(Value paths, Call call) {
    ModuleLoader files = call.interpreter().loader();
    return Values.items(paths).orElse(List.of(paths)).stream()
        .filter(path -> path != PyNone.NONE)
        .flatMap(
            path ->
                Text.of(path, call)
                    .known()
                    .map(FileNames::normalize)
                    .flatMap(FileNames::inProject)
                    .stream())
        .filter(
            path -> !path.endsWith(".env") && !path.startsWith(".env", path.lastIndexOf('/') + 1))
        .anyMatch(path -> files.isFile(path) || files.list(path).isPresent());
  }
}
