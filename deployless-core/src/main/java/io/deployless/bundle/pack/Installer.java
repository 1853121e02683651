package io.deployless.bundle.pack;

import io.deployless.bundle.Bundle;
import io.deployless.bundle.Folders;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Installs sets of requirements into the cache, with uv where it is on the path and otherwise with
 * pip. Failures are {@link DeploylessException}s.
 */
public final class Installer {
  private static final String CHOICE = "DEPLOYLESS_INSTALLER";

  private final Toolchain tools;
  private final Cache cache;
  private final Path root;
  private final boolean refresh;
  private final Set<String> refreshed = ConcurrentHashMap.newKeySet();

  /**
   * An installer for one project.
   *
   * @param root where the requirements' local paths start
   * @param refresh whether to resolve each set again, once, though the cache has it
   */
  public Installer(Toolchain tools, Path root, boolean refresh) {
    this.tools = tools;
    this.cache = tools.cache();
    this.root = root.toAbsolutePath().normalize();
    this.refresh = refresh;
  }

  /** A folder, not to be changed, from which this interpreter can import the requirements. */
  public Path forHost(Requirements requirements, Python python) {
    String purpose = "Python " + python.version() + " on this " + python.platform() + " machine";
    return install(requirements, purpose, () -> Optional.of(python), Optional.empty()).site();
  }

  /** As the other form, for requirements in the standard form that no file of the user's holds. */
  public Path forHost(List<String> requirements, Python python) {
    List<Requirements.Line> lines =
        requirements.stream()
            .map(text -> new Requirements.Line(text, Optional.empty(), Span.ofFile(text)))
            .toList();
    return forHost(new Requirements(List.of(), lines, List.of()), python);
  }

  /** Fails, as an install would, if a bundle has requirements and nothing can install them. */
  public void check(Project project, List<Bundle> bundles) {
    for (DependencySet set : DependencySet.of(project, bundles)) {
      if (!isEmpty(set.requirements())
          && uv().isEmpty()
          && tools.pythons().nearest(set.target().version(), Python::hasPip).isEmpty()) {
        throw noInstaller();
      }
    }
  }

  private static DeploylessException noInstaller() {
    return Toolchain.missing(
        "dependencies cannot be installed: neither uv nor pip was found",
        "install uv, or a Python 3 with pip, and put it on the PATH");
  }

  Installed forLambda(Requirements requirements, Target target) {
    return install(
        requirements,
        target.toString(),
        () ->
            tools
                .pythons()
                .nearest(target.version(), python -> uv().isPresent() || python.hasPip()),
        Optional.of(target));
  }

  private Installed install(
      Requirements requirements,
      String purpose,
      Supplier<Optional<Python>> python,
      Optional<Target> target) {
    try {
      RequirementInputs inputs = new RequirementInputs(requirements, root, tools.host());
      IndexSettings settings = new IndexSettings(tools.host(), root);
      String name = inputs.digest(settings).add(purpose).hex();
      // A refresh makes a new entry, since another build may be reading the present one.
      boolean renew = refresh && refreshed.add(name);
      String key =
          renew
              ? new Digest().add(UUID.randomUUID().toString()).hex()
              : cache.recorded(name).orElse(name);
      Optional<Path> present = cache.find(key);
      if (present.isPresent() && Installed.read(present.get()).isEmpty()) {
        cache.remove(present.get());
      }
      Path entry =
          cache.get(
              key,
              folder -> {
                cache.withScratch(
                    scratch -> {
                      Backend.Job job =
                          new Backend.Job(tools, inputs, python.get(), target, scratch, renew);
                      fill(Installed.site(folder), job, settings, purpose);
                    });
                Installed.describe(folder);
              });
      if (renew) {
        cache.record(name, key);
      }
      return Installed.read(entry).orElseThrow(() -> new NoSuchFileException(entry.toString()));
    } catch (IOException e) {
      throw cache.failure(e);
    }
  }

  /**
   * Only a build shows whether a source distribution is pure Python. Each that is not, or that
   * fails, is then asked for as a wheel, which an older release may have.
   */
  private void fill(Path site, Backend.Job job, IndexSettings settings, String purpose)
      throws IOException {
    Requirements requirements = job.inputs().requirements();
    if (isEmpty(requirements)) {
      Files.createDirectory(site);
      return;
    }
    Backend backend = backend(job, settings);
    tools.progress().status("Installing dependencies for " + purpose + " with " + backend.name());
    InstallFailures failures = new InstallFailures(requirements, backend.name(), purpose);
    Set<String> wheelsOnly = new TreeSet<>();
    Optional<DeploylessException> cause = Optional.empty();
    while (true) {
      Folders.delete(site);
      Command.Result result = backend.install(site, wheelsOnly);
      Set<String> unfit = new TreeSet<>();
      if (!result.succeeded()) {
        backend.failedBuild(result.lines()).map(Distribution::normal).ifPresent(unfit::add);
      } else if (job.target().isPresent()) {
        unfit.addAll(new SitePackages(site).misfits(job.target().get(), wheelsOnly));
      }
      if (result.succeeded() && unfit.isEmpty()) {
        Files.createDirectories(site);
        return;
      }
      if (unfit.isEmpty() || wheelsOnly.contains(unfit.iterator().next())) {
        throw cause.orElseGet(() -> failures.failed(result.lines()));
      }
      String name = unfit.iterator().next();
      wheelsOnly.add(name);
      cause =
          Optional.of(
              result.succeeded()
                  ? failures.hasNativeCode(name)
                  : failures.doesNotBuild(name, result.lines()));
    }
  }

  /** Whether there is nothing to install, not even through an included URL. */
  static boolean isEmpty(Requirements requirements) {
    return requirements.lines().isEmpty()
        && requirements.options().stream().noneMatch(option -> option.startsWith("-r "));
  }

  private Backend backend(Backend.Job job, IndexSettings settings) {
    Optional<Path> uv = uv();
    if (uv.isPresent()) {
      return new Uv(uv.get(), job, settings);
    }
    return new Pip(job.python().filter(Python::hasPip).orElseThrow(Installer::noInstaller), job);
  }

  private Optional<Path> uv() {
    String choice = tools.host().variable(CHOICE).orElse("");
    Optional<Path> uv = tools.host().programs("uv").stream().findFirst();
    if (choice.equals("pip")) {
      return Optional.empty();
    } else if (choice.isEmpty() || (choice.equals("uv") && uv.isPresent())) {
      return uv;
    }
    throw Toolchain.missing(
        CHOICE + " names '" + choice + "', which is not an installer on the PATH",
        "set it to uv or pip, or unset it");
  }
}
