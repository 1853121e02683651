package io.deployless;

import io.deployless.model.Project;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What packaging wrote.
 *
 * @param template points at the zips, which lie beside it
 * @param functions each function's zip, by its logical ID
 * @param layers each layer's zip, by its logical ID
 */
public record PackageResult(
    Project project, Path template, Map<String, Path> functions, Map<String, Path> layers) {
  public PackageResult {
    functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
    layers = Collections.unmodifiableMap(new LinkedHashMap<>(layers));
  }
}
