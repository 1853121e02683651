package io.deployless;

import io.deployless.bundle.pack.Installer;
import io.deployless.bundle.pack.Python;
import io.deployless.bundle.pack.Toolchain;
import io.deployless.bundle.verify.BundleVerifier;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import io.deployless.progress.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The verify goal, on the Python and the installer of this machine. */
final class Verification implements BundleVerifier.Host {
  private final Map<String, String> variables;
  private final Python python;
  private final Installer installer;

  private Verification(Deployless deployless, String runtime) {
    Toolchain tools = Toolchain.of(deployless.environment(), deployless.progress());
    this.variables = deployless.environment();
    this.python = tools.python(runtime);
    this.installer = new Installer(tools, deployless.root(), false);
  }

  static BuildResult run(Deployless deployless) {
    Progress progress = deployless.progress();
    Compilation compilation = deployless.compile();
    BuildResult built = compilation.write(BuildRequest.defaults(), progress);
    Project project = compilation.project();
    String runtime = project.settings().globals().runtime();
    Verification host = new Verification(deployless, runtime);
    if (!host.python.runs(runtime)) {
      progress.status("Using Python " + host.python.version() + ", as there is no " + runtime);
    }
    Diagnostics diagnostics = new Diagnostics();
    new BundleVerifier(project, host, progress)
        .verify(compilation.bundles(), compilation.gateway(), diagnostics);
    diagnostics.throwOnErrors();
    diagnostics.all().forEach(progress::report);
    progress.status(
        "Verified "
            + Summary.count(project.lambdas().size(), "function")
            + " and "
            + Summary.count(project.routes().size(), "route"));
    return built;
  }

  @Override
  public Path python() {
    return python.executable();
  }

  @Override
  public Map<String, String> variables() {
    return variables;
  }

  @Override
  public Path install(Requirements requirements) {
    return installer.forHost(requirements, python);
  }

  @Override
  public Path installSdk() {
    return installer.forHost(List.of("boto3"), python);
  }
}
