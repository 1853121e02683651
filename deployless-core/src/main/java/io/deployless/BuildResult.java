package io.deployless;

import io.deployless.model.Project;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a build wrote, or in a dry run would write.
 *
 * @param bundles each function's folder, by its logical ID
 * @param written the functions whose folders changed
 */
public record BuildResult(
    Project project, Path template, Map<String, Path> bundles, List<String> written) {
  public BuildResult {
    bundles = Collections.unmodifiableMap(new LinkedHashMap<>(bundles));
    written = List.copyOf(written);
  }
}
