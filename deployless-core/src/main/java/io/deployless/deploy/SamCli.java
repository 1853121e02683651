package io.deployless.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.deploy.account.Backoff;
import io.deployless.deploy.account.Connection;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.SamConfig;
import io.deployless.deploy.stack.ArtifactBucket;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.template.CodeLocations;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Runs {@code sam build} and {@code sam deploy}, on the stack that has been checked. */
record SamCli(Session session, Release release) implements Engine {

  static void check(Session session, Diagnostics diagnostics) {
    if (program(session).isEmpty()) {
      diagnostics.report(
          Code.E56,
          Failures.option("engine", "sam"),
          "the SAM CLI is not on the PATH",
          "install it, or leave the option out: the default engine does not need it");
    }
  }

  private static Optional<Path> program(Session session) {
    Connection connection = session.aws().connection();
    List<String> names =
        File.separatorChar == '\\' ? List.of("sam.exe", "sam.cmd") : List.of("sam");
    return connection.variable("PATH").or(() -> connection.variable("Path")).stream()
        .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
        .filter(entry -> !entry.isBlank())
        .flatMap(entry -> names.stream().map(name -> new File(entry, name)))
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> file.toPath().toAbsolutePath())
        .findFirst();
  }

  @Override
  public CodeLocations code() {
    return CodeLocations.folders(release.project(), "dist");
  }

  @Override
  public boolean apply(String stack, boolean creates, Document template) {
    Path built = session.workspace().root().resolve(".aws-sam").resolve("build");
    run(
        "build",
        List.of(
            "--template-file", release.build(template).toString(), "--build-dir", built.toString()),
        Code.E56);

    SamConfig config = session.config();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--template-file",
                built.resolve("template.yaml").toString(),
                "--stack-name",
                stack,
                "--no-confirm-changeset",
                "--no-fail-on-empty-changeset",
                "--no-progressbar",
                "--capabilities",
                "CAPABILITY_IAM",
                "CAPABILITY_NAMED_IAM"));
    if (!config.flag("resolve_s3")) {
      ArtifactBucket bucket = new ArtifactBucket(session.aws(), config, session.settings().name());
      bucket.prepare(session.progress());
      arguments.addAll(List.of("--s3-bucket", bucket.name(), "--s3-prefix", bucket.folder()));
    }
    return run("deploy", arguments, Code.E66).stream()
        .noneMatch(line -> line.contains("No changes to deploy"));
  }

  /** Shows and returns what it prints. Its input is closed, so that it cannot wait on a prompt. */
  private List<String> run(String verb, List<String> arguments, Code failure) {
    Connection connection = session.aws().connection();
    List<String> command =
        new ArrayList<>(
            List.of(
                program(session).orElseThrow().toString(),
                verb,
                "--region",
                session.aws().region()));
    connection.profile().ifPresent(profile -> command.addAll(List.of("--profile", profile)));
    session
        .config()
        .file()
        .ifPresent(
            file ->
                command.addAll(
                    List.of(
                        "--config-file",
                        file.toString(),
                        "--config-env",
                        session.config().section())));
    command.addAll(arguments);
    session.progress().status("Running sam " + verb);
    session.progress().detail(String.join(" ", command));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(session.workspace().root().toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(connection.environment());
    connection
        .endpoint()
        .ifPresent(endpoint -> builder.environment().put("AWS_ENDPOINT_URL", endpoint.toString()));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      try (BufferedReader output = process.inputReader(UTF_8)) {
        List<String> lines = new ArrayList<>();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
          lines.add(line);
          session.progress().output("sam", session.aws().redactor().clean(line));
        }
        if (process.waitFor() != 0) {
          throw new DeploylessException(
              failure,
              Failures.PROJECT,
              "sam " + verb + " ended with status " + process.exitValue(),
              "correct what its output above names");
        }
        return lines;
      } finally {
        process.destroy();
      }
    } catch (IOException e) {
      throw new DeploylessException(
          Code.E56,
          Failures.PROJECT,
          "sam cannot be run: " + e.getMessage(),
          "install the SAM CLI again");
    } catch (InterruptedException e) {
      throw Backoff.interrupted();
    }
  }
}
