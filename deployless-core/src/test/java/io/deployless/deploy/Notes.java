package io.deployless.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deployless.AwsRequest;
import io.deployless.DeployRequest;
import io.deployless.Deployless;
import io.deployless.Deployment;
import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Connection;
import io.deployless.deploy.account.Redactor;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.progress.ProgressEvent;
import io.deployless.testing.TestProject;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A small project with one table, and a user who deploys it to a server on loopback. */
final class Notes {
  static final String REGION = "eu-west-1";
  static final DeployRequest PLAIN = DeployRequest.defaults();
  static final String TABLE = "table = dpl.DynamoDB('notes', pk='id')";
  static final String ROUTES = "app/features/notes/routes.py";

  final TestProject project;
  final Map<String, String> environment = new HashMap<>(System.getenv());
  final Deque<String> answers = new ArrayDeque<>();
  private final URI endpoint;
  private final List<String> printed = new CopyOnWriteArrayList<>();

  Notes(Path root, Path cache, URI endpoint) {
    this.endpoint = endpoint;
    environment.put("DEPLOYLESS_CACHE_DIR", cache.toString());
    project =
        new TestProject(root)
            .write("app/__init__.py", "")
            .write("app/features/__init__.py", "")
            .write("app/features/notes/__init__.py", "");
    // The marker holds for no runtime, so nothing is downloaded.
    project.write("requirements.txt", "flask; python_version < '3'\n");
    settings("");
    declare(TABLE);
  }

  Notes settings(String yaml) {
    project.write("deployless.yaml", "name: notes\nstage: dev\n" + yaml + "\n");
    return this;
  }

  /** Writes the one feature, with this Python before its route. */
  Notes declare(String python) {
    project.write(
        ROUTES,
        """
        import deployless as dpl
        from flask import Blueprint

        bp = Blueprint("notes", __name__)
        %s

        @bp.get("/notes/<key>")
        def show(key):
            return key
        """
            .formatted(python));
    return this;
  }

  /** The stage of the project's file. */
  Deployment dev() {
    return Deployment.of(deployless(), request());
  }

  Deployment stage(String name) {
    return Deployment.of(deployless().withStage(name), request());
  }

  Deployless deployless() {
    return Deployless.at(project.root())
        .withEnvironment(environment)
        .withProgress(this::print)
        .withPrompter(question -> Optional.ofNullable(answers.poll()));
  }

  AwsRequest request() {
    return AwsRequest.defaults().withRegion(REGION).withEndpoint(endpoint.toString());
  }

  /** Clients for the test's own look at the account. */
  Aws account() {
    return new Aws(
        new Connection(Optional.of(REGION), Optional.empty(), Optional.of(endpoint), Map.of()),
        new Redactor());
  }

  void print(ProgressEvent event) {
    if (event instanceof ProgressEvent.Status status) {
      printed.add(status.message());
    } else if (event instanceof ProgressEvent.Detail detail) {
      printed.add(detail.message());
    } else if (event instanceof ProgressEvent.Output output) {
      printed.add("[" + output.source() + "] " + output.line());
    } else if (event instanceof ProgressEvent.Reported reported) {
      printed.add(DiagnosticRenderer.render(reported.diagnostic()));
    }
  }

  /** All that a verbose run has shown so far, failures included. */
  String output() {
    return String.join("\n", printed);
  }

  /** The rendered diagnostics of a goal that has to fail, with errors of this code alone. */
  String refused(Code code, Runnable goal) {
    DeploylessException failure = catchThrowableOfType(DeploylessException.class, goal::run);
    assertThat(failure).as("a failure with %s after:%n%s", code, output()).isNotNull();
    printed.add(failure.getMessage());
    assertThat(failure.diagnostics())
        .filteredOn(Diagnostic::isError)
        .extracting(Diagnostic::code)
        .as(failure.getMessage())
        .containsOnly(code);
    return failure.getMessage();
  }

  static DeployRequest allowing(String... logicalIds) {
    return PLAIN.withAllowDataLoss(List.of(logicalIds));
  }
}
