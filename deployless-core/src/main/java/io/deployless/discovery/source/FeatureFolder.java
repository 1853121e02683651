package io.deployless.discovery.source;

import java.util.ArrayList;
import java.util.List;

/**
 * One folder of the features folder.
 *
 * @param path relative to the source root
 * @param entries the files that hold its blueprints by convention; there may be none
 */
public record FeatureFolder(String name, String path, List<String> entries) {

  /** The features in a folder, in alphabetical order. */
  public static List<FeatureFolder> in(ProjectFiles files, String folder) {
    List<FeatureFolder> found = new ArrayList<>();
    for (String path : files.children(folder)) {
      String name = SourcePaths.name(path);
      if (files.isFolder(path) && !name.startsWith("_") && !files.pythonFiles(path).isEmpty()) {
        found.add(new FeatureFolder(name, path, entries(files, path, name)));
      }
    }
    return found;
  }

  /** Where the conventions leave several files in {@code routes/}, taking all loses no route. */
  private static List<String> entries(ProjectFiles files, String path, String name) {
    for (String entry : List.of("/routes.py", "/routes/" + name + "_routes.py")) {
      if (files.isFile(path + entry)) {
        return List.of(path + entry);
      }
    }
    List<String> all =
        files.children(path + "/routes").stream()
            .filter(file -> file.endsWith(".py") && !SourcePaths.isTest(SourcePaths.name(file)))
            .toList();
    List<String> named =
        all.stream().filter(file -> !SourcePaths.name(file).startsWith("_")).toList();
    return named.size() == 1 ? named : all;
  }
}
