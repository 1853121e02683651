package io.deployless.bundle.pack;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The zips of one project.
 *
 * @param functions in the order of the project's functions
 * @param layers one for each distinct set of requirements, runtime and architecture
 */
public record Packaged(List<Function> functions, List<Layer> layers) {

  /**
   * A zip file.
   *
   * @param path absolute
   * @param sha256 of the file's bytes, in lower-case hexadecimal
   */
  public record Archive(Path path, String sha256, long size, long unzippedSize) {}

  /**
   * A function's code.
   *
   * @param layer the logical ID of the layer with its dependencies; absent if it has none, or if
   *     they are in its zip as it already has five layers
   */
  public record Function(String logicalId, Archive zip, Optional<String> layer) {}

  /** Installed dependencies. The logical ID stays the same when their versions change. */
  public record Layer(String logicalId, Archive zip, String runtime, String architecture) {}

  public Packaged {
    functions = List.copyOf(functions);
    layers = List.copyOf(layers);
  }

  /** A number of bytes as messages give it, in the units in which AWS states its limits. */
  public static String readable(long bytes) {
    return bytes < 1 << 20
        ? (bytes + 1023) / 1024 + " KB"
        : String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20));
  }

  /** Every zip, by its function's or its layer's logical ID. */
  public Map<String, Archive> archives() {
    Map<String, Archive> archives = new LinkedHashMap<>();
    functions.forEach(function -> archives.put(function.logicalId(), function.zip()));
    layers.forEach(layer -> archives.put(layer.logicalId(), layer.zip()));
    return archives;
  }

  /** The function with this logical ID. */
  public Optional<Function> function(String logicalId) {
    return functions.stream().filter(found -> found.logicalId().equals(logicalId)).findFirst();
  }

  /** The layer with this logical ID. */
  public Optional<Layer> layer(String logicalId) {
    return layers.stream().filter(found -> found.logicalId().equals(logicalId)).findFirst();
  }
}
