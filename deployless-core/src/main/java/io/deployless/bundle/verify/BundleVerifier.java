package io.deployless.bundle.verify;

import io.deployless.bundle.Bundle;
import io.deployless.bundle.Folders;
import io.deployless.bundle.Parallel;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.gateway.Gateway;
import io.deployless.model.EnvFile;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import io.deployless.progress.Progress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Starts every bundle of a project, and reports those that fail or that differ from the routes. */
public final class BundleVerifier {
  /** Lambda's Python runtimes come with these. */
  private static final Set<String> PROVIDED = Set.of("boto3", "botocore");

  private final Project project;
  private final Host host;
  private final Progress progress;

  /** This machine's Python, and folders of libraries that it can import. */
  public interface Host {
    Path python();

    Map<String, String> variables();

    Path install(Requirements requirements);

    /** The AWS SDK, for a function that leaves it to Lambda. */
    Path installSdk();
  }

  public BundleVerifier(Project project, Host host, Progress progress) {
    this.project = project;
    this.host = host;
    this.progress = progress;
  }

  /** Runs the user's start-up code, once for each bundle. */
  public void verify(List<Bundle> bundles, Gateway gateway, Diagnostics diagnostics) {
    List<Started> results = startAll(bundles);
    Map<String, List<Started.LiveRule>> maps = new LinkedHashMap<>();
    Map<Started.Failure, List<Bundle>> failures = new LinkedHashMap<>();
    for (int i = 0; i < bundles.size(); i++) {
      Bundle bundle = bundles.get(i);
      Started.Failure failure = results.get(i).failure();
      if (failure != null) {
        failures.computeIfAbsent(failure, key -> new ArrayList<>()).add(bundle);
      } else if (lambda(bundle).isHttp()) {
        maps.put(bundle.function(), results.get(i).rules());
      }
    }
    failures.forEach((failure, failed) -> diagnostics.report(describe(failure, failed)));
    new MapComparison(project, gateway, maps, diagnostics).run();
  }

  private List<Started> startAll(List<Bundle> bundles) {
    Map<String, Path> installed = new HashMap<>();
    for (Bundle bundle : bundles) {
      Requirements requirements = bundle.requirements();
      installed.computeIfAbsent(requirements.render(), key -> host.install(requirements));
    }
    try (Sandbox sandbox = new Sandbox(host.python())) {
      return Parallel.map(
          bundles,
          bundle ->
              start(
                  sandbox,
                  bundle,
                  Objects.requireNonNull(installed.get(bundle.requirements().render()))));
    } catch (IOException e) {
      throw new DeploylessException(
          Code.E56,
          project.settings().origin().at("globals.runtime"),
          "the bundles cannot be started with " + host.python() + ": " + Folders.reason(e),
          "check that this Python runs, and that the temporary folder has room");
    }
  }

  private Started start(Sandbox sandbox, Bundle bundle, Path libraries) throws IOException {
    Map<String, String> variables = StartVariables.of(project, lambda(bundle), host.variables());
    Sandbox.Outcome outcome = sandbox.start(bundle, List.of(libraries), variables);
    Started.Failure failure = outcome.started().failure();
    if (failure != null && PROVIDED.contains(failure.missingModule())) {
      outcome = sandbox.start(bundle, List.of(libraries, host.installSdk()), variables);
    }
    masked(outcome.printed())
        .lines()
        .forEach(line -> progress.detail(bundle.function() + ": " + line));
    return outcome.started();
  }

  private Diagnostic describe(Started.Failure failure, List<Bundle> failed) {
    String functions = MapComparison.names(failed.stream().map(Bundle::function).toList());
    return new Diagnostic(
        Code.E59,
        place(failure, failed.get(0)),
        functions + " cannot start: " + masked(failure.message()),
        failure.missingModule().isEmpty()
            ? "mend the start-up code; -Ddeployless.verbose shows the traceback"
            : "add the library to the requirements, or list your own module under paths.include");
  }

  private Span place(Started.Failure failure, Bundle bundle) {
    if (!(bundle.entries().get(failure.path()) instanceof Bundle.Source source)) {
      return lambda(bundle).source();
    }
    String path =
        (project.sourceRoot().isEmpty() ? "" : project.sourceRoot() + "/") + failure.path();
    try {
      String text = new String(source.read(), StandardCharsets.UTF_8);
      SourceFile file = new SourceFile(path, text);
      int last = file.lineAt(text.length());
      int start = file.lineStart(Math.max(1, Math.min(failure.line(), last)));
      while (start < text.length() && " \t".indexOf(text.charAt(start)) >= 0) {
        start++;
      }
      return new Span(file, start, start);
    } catch (IOException e) {
      return Span.ofFile(path);
    }
  }

  private String masked(String text) {
    String result = text;
    for (EnvFile.Secret secret : project.envFile().secrets().values()) {
      result = result.replace(secret.reveal(), secret.toString());
    }
    return result;
  }

  private Lambda lambda(Bundle bundle) {
    return project.lambda(bundle.function()).orElseThrow();
  }
}
