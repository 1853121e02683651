package io.deployless.deploy;

import io.deployless.bundle.pack.Packaged;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.Project;
import io.deployless.template.CodeLocations;
import java.nio.file.Path;

/** The compiled project, and the build steps that a deploy may ask for. */
public interface Release {
  Project project();

  /** The template for code in these places. */
  Document template(CodeLocations code);

  /** Reports the tools that {@link #pack} would miss. */
  void checkTools(Diagnostics diagnostics);

  /** Writes the zips. */
  Packaged pack();

  /** Writes one folder per function, and returns the folder that holds them. */
  Path build();
}
