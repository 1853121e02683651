package io.deployless;

import io.deployless.bundle.BuildOutput;
import io.deployless.bundle.pack.Installer;
import io.deployless.bundle.pack.Packaged;
import io.deployless.bundle.pack.Toolchain;
import io.deployless.deploy.Release;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.Project;
import io.deployless.template.CodeLocations;
import io.deployless.template.TemplateYaml;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** Hands a compilation, and the steps that build it, to a deploy. */
record CompiledRelease(Deployless deployless, Compilation compilation) implements Release {
  @Override
  public Project project() {
    return compilation.project();
  }

  @Override
  public Document template(CodeLocations code) {
    return compilation.template(code);
  }

  @Override
  public void checkTools(Diagnostics diagnostics) {
    Toolchain tools = Toolchain.of(deployless.environment(), deployless.progress());
    try {
      new Installer(tools, project().root(), false).check(project(), compilation.bundles());
    } catch (DeploylessException missing) {
      missing.diagnostics().forEach(diagnostics::report);
    }
  }

  @Override
  public Packaged pack() {
    return Packaging.write(deployless, compilation, false);
  }

  @Override
  public CodeLocations locations(
      Packaged zips, Function<Packaged.Archive, CodeLocations.Location> place) {
    return Packaging.locations(zips, (id, zip) -> place.apply(zip));
  }

  @Override
  public Path build(Document template) {
    Path file = compilation.write(BuildRequest.defaults(), deployless.progress()).template();
    return BuildOutput.of(project().root(), Optional.empty())
        .writeFile(String.valueOf(file.getFileName()), TemplateYaml.write(template));
  }
}
