package io.deployless.config;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Dependencies;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the dependency files of a folder that holds no app. */
public final class DependencyFixtures {
  private DependencyFixtures() {}

  /** The project's requirements, which must be free of errors. */
  public static Requirements read(Path root) {
    Diagnostics diagnostics = new Diagnostics();
    Requirements requirements = read(root, diagnostics);
    diagnostics.throwOnErrors();
    return requirements;
  }

  static Requirements read(Path root, Diagnostics diagnostics) {
    ProjectConfig config = ProjectConfig.read(root, Optional.empty(), Map.of(), diagnostics);
    Project project =
        new Project(
            root,
            "",
            config.settings(),
            config.envFile(),
            Dependencies.NONE,
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of());
    return DependencyFiles.read(project, diagnostics).project();
  }
}
