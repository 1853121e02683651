package io.deployless.deploy;

import io.deployless.bundle.pack.Packaged;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.Project;
import io.deployless.template.CodeLocations;
import java.nio.file.Path;
import java.util.function.Function;

/** The compiled project, and the build steps that a deploy may ask for. */
public interface Release {
  Project project();

  /** The template for code in these places. */
  Document template(CodeLocations code);

  /** Reports the tools that {@link #pack} would miss. */
  void checkTools(Diagnostics diagnostics);

  /** Writes the zips. */
  Packaged pack();

  /** Where a template finds the zips, given the place of each. */
  CodeLocations locations(Packaged zips, Function<Packaged.Archive, CodeLocations.Location> place);

  /** Writes the bundles to {@code dist} and this template beside it, and returns its path. */
  Path build(Document template);
}
