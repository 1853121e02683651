package io.deployless.local;

import io.deployless.bundle.pack.Installer;
import io.deployless.bundle.pack.Python;
import io.deployless.bundle.pack.Toolchain;
import io.deployless.model.Requirements;
import io.deployless.progress.Progress;
import io.deployless.progress.ProgressEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds a Python for each process, and installs what that process imports. */
final class Interpreters {
  /** Moto's own "server" extra adds the libraries of services that are not needed here. */
  private static final List<String> MOTO =
      List.of("moto[dynamodb,s3,ssm]==5.2.7", "flask", "flask-cors", "joserfc", "jsonpath-ng");

  /** Lambda provides it to every function. */
  private static final List<String> BOTO3 = List.of("boto3");

  private final Progress progress;
  private final Toolchain tools;
  private final Installer installer;
  private final Optional<Interpreter> given;
  private final Map<String, Python> byRuntime = new ConcurrentHashMap<>();

  Interpreters(Options options, Progress progress) {
    this.progress = progress;
    tools = Toolchain.of(options.environment(), quietly(progress));
    installer = new Installer(tools, options.root(), false);
    given =
        options
            .python()
            .map(name -> name.matches("[^/\\\\]+") ? name : options.root().resolve(name).toString())
            .map(executable -> new Interpreter(executable, Optional.empty()));
  }

  /** The interpreter that the user named, if any. */
  Optional<Interpreter> given() {
    return given;
  }

  Interpreter forFunction(String runtime, Requirements requirements) {
    if (given.isPresent()) {
      return given.get();
    }
    Python python = byRuntime.computeIfAbsent(runtime, this::findAndTell);
    List<Path> packages = new ArrayList<>();
    if (!requirements.lines().isEmpty()) {
      packages.add(installer.forHost(requirements, python));
    }
    if (packages.stream().noneMatch(folder -> Files.isDirectory(folder.resolve("boto3")))) {
      packages.add(installer.forHost(BOTO3, python));
    }
    return new Interpreter(python.executable().toString(), Optional.of(packages));
  }

  Interpreter forCloud(String runtime, boolean aws) {
    Python python = find(runtime);
    Path packages = installer.forHost(aws ? BOTO3 : MOTO, python);
    return new Interpreter(python.executable().toString(), Optional.of(List.of(packages)));
  }

  /** Installers run side by side here, so their own lines would be a jumble. */
  private static Progress quietly(Progress progress) {
    return event ->
        progress.accept(
            event instanceof ProgressEvent.Output output
                ? new ProgressEvent.Detail(output.source() + ": " + output.line())
                : event);
  }

  private Python find(String runtime) {
    Python python = tools.python(runtime);
    if (python.version().matches("3\\.\\d")) {
      throw Server.failure(
          "serve needs Python 3.10 or later, and this machine has only " + python.version(),
          "install " + runtime + ", and put it on the PATH");
    }
    return python;
  }

  private Python findAndTell(String runtime) {
    Python python = find(runtime);
    if (!python.runs(runtime)) {
      progress.status(runtime + " is not installed, so functions run on " + python.version());
    }
    progress.detail("Python: " + python.executable());
    return python;
  }
}
