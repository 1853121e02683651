package io.deployless.bundle.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deployless.Deployless;
import io.deployless.bundle.Bundles;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.gateway.Gateway;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The verifier, with the libraries of the test tools in place of installed ones. */
class BundleVerifierTest {
  private static final String SHOP =
      """
      --- deployless.yaml
      name: shop
      env_file: .env
      --- .env
      SECRET_KEY=hunter2
      --- app/__init__.py
      from flask import Flask
      from app.features.order.routes import bp as order
      from app.features.user.routes import bp as user
      from app.shared import setup
      def create_app():
          app = Flask(__name__)
          app.register_blueprint(order)
          app.register_blueprint(user)
          setup.prepare(app)
          return app
      --- app/shared/setup.py
      def prepare(app): pass
      --- app/features/order/routes.py
      import deployless as dpl, flask, os
      orders = dpl.DynamoDB("orders")
      NAME = os.environ["ORDERS_TABLE"]
      bp = flask.Blueprint("order", __name__)
      @bp.get("/orders")
      def index(): return ""
      @dpl.cron(schedule="rate(1 day)")
      def remind(event, context): pass
      --- app/features/user/routes.py
      import flask
      bp = flask.Blueprint("user", __name__)
      @bp.get("/users/<int:id>")
      def show(id): return ""
      """;

  @TempDir Path root;
  @TempDir Path nothing;
  private final List<String> printed = new CopyOnWriteArrayList<>();
  private TestProject project;

  private record Tools(Path libraries, Path sdk) implements BundleVerifier.Host {
    @Override
    public Path python() {
      return PythonTools.python();
    }

    @Override
    public Map<String, String> variables() {
      return Map.of("PYTHONPATH", "/", "AWS_PROFILE", "real", "OF_THE_MACHINE", "1");
    }

    @Override
    public Path install(Requirements requirements) {
      return libraries;
    }

    @Override
    public Path installSdk() {
      return sdk;
    }
  }

  @BeforeEach
  void writeProject() {
    project = new TestProject(root).unpack(SHOP);
  }

  private static Path libraries() throws IOException {
    try (Stream<Path> versions = Files.list(PythonTools.python().resolveSibling("../lib"))) {
      return versions.findFirst().orElseThrow().resolve("site-packages");
    }
  }

  private List<String> verify() throws IOException {
    return verify(Deployless.at(root).compile().project(), new Tools(libraries(), nothing));
  }

  /** Verifies a compilation against the files as they are now. */
  private List<String> verify(Project compiled, Tools tools) {
    Diagnostics diagnostics = new Diagnostics();
    Gateway gateway = Gateway.compile(compiled, new Diagnostics());
    new BundleVerifier(compiled, tools, event -> printed.add(event.toString()))
        .verify(Bundles.plan(compiled, gateway, new Diagnostics()), gateway, diagnostics);
    return diagnostics.all().stream().map(Diagnostic::toString).toList();
  }

  @Test
  void acceptsSoundBundlesAndShowsThemNothingOfThisMachine() throws IOException {
    project.write(
        "app/shared/setup.py",
        """
        import os, sys
        def prepare(app):
            print(os.environ.get("OF_THE_MACHINE"), os.environ.get("AWS_PROFILE"), "/" in sys.path)
        """);

    assertThat(verify()).isEmpty();
    assertThat(printed).anyMatch(line -> line.contains("UserFunction: None None False"));
  }

  @Test
  void locatesAMissingLibraryOnceForAllFunctions() throws IOException {
    project.write("app/shared/setup.py", "def prepare(app):\n    import not_installed\n");

    assertThat(verify())
        .containsExactly(
            "app/shared/setup.py:2:5: E59 OrderFunction, UserFunction cannot start:"
                + " ModuleNotFoundError: No module named 'not_installed'");
  }

  @Test
  void findsAFileThatIsInTheProjectButNotInTheBundle() throws IOException {
    project.write("us-east-1.csv", "");
    project.write(
        "app/shared/setup.py",
        "import os\ndef prepare(app): open(os.getenv('AWS_REGION') + '.csv')\n");

    assertThat(verify()).singleElement().asString().contains("E59", "FileNotFoundError");
  }

  @Test
  void showsNoSecret() throws IOException {
    project.write(
        "app/shared/setup.py", "import os\ndef prepare(app): int(os.environ['SECRET_KEY'])\n");

    assertThat(verify()).singleElement().asString().endsWith("with base 10: '****'");
    assertThat(printed).isNotEmpty().noneMatch(line -> line.contains("hunter2"));
  }

  @Test
  void reportsEachKindOfDifferenceOnce() throws IOException {
    Project compiled = Deployless.at(root).compile().project();
    project.write(
        "app/shared/setup.py", "def prepare(app): app.add_url_rule('/extra', 'extra', str)\n");
    String users = "app/features/user/routes.py";
    project.write(users, project.read(users).replace("bp.get", "bp.post"));

    assertThat(verify(compiled, new Tools(libraries(), nothing)))
        .hasSize(3)
        .anyMatch(
            line ->
                line.equals(
                    "app/features/user/routes.py:3:2: E59 the template has GET,HEAD,OPTIONS"
                        + " /users/<int:id> (user.show), but the app in UserFunction does not"))
        .anyMatch(line -> line.contains("E59 the app in UserFunction has OPTIONS,POST /users/"))
        .anyMatch(line -> line.contains("/extra (extra), but the template does not"));
  }

  @Test
  void namesTheRoutesThatAnOpenPrefixServes() throws IOException {
    project.write(
        "app/shared/setup.py",
        """
        import os
        def prepare(app): app.add_url_rule("/regions/" + os.environ["AWS_REGION"], "region", str)
        """);

    assertThat(verify())
        .singleElement()
        .asString()
        .contains("W02", "/regions/us-east-1 (region), which is served through /regions");
  }

  @Test
  void lendsTheSdkThatLambdaProvides(@TempDir Path other, @TempDir Path sdk) {
    new TestProject(sdk).write("boto3.py", "");
    new TestProject(other)
        .write("deployless.yaml", "name: jobs\n")
        .write(
            "app/features/job/routes.py",
            "import boto3, deployless as dpl\n"
                + "@dpl.cron(schedule='rate(1 day)')\ndef run(event, context): pass\n");

    assertThat(verify(Deployless.at(other).compile().project(), new Tools(nothing, sdk))).isEmpty();
  }

  @Test
  void runsAsAGoalWithThePythonOfTheMachine(@TempDir Path other) {
    String job =
        "import deployless as dpl\n@dpl.cron(schedule='rate(1 day)')\ndef run(e, c): pass\n";
    TestProject jobs =
        new TestProject(other)
            .write("deployless.yaml", "name: jobs\n")
            .write("app/features/job/routes.py", job);
    Deployless deployless =
        Deployless.at(other)
            .withEnvironment(
                Map.of(
                    "DEPLOYLESS_CACHE_DIR", nothing.toString(),
                    "PATH", PythonTools.python().getParent().toString()))
            .withProgress(event -> printed.add(event.toString()));

    assertThat(deployless.verify().template()).exists();
    assertThat(printed).anyMatch(line -> line.contains("Verified 1 function"));

    // That Python has this library, but the project does not require it.
    jobs.write("app/features/job/routes.py", job + "import yaml\n");
    assertThatThrownBy(deployless::verify)
        .hasMessageContaining("routes.py:4:1: E59")
        .hasMessageContaining("No module named 'yaml'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fastapi", "dispatched", "named"})
  void acceptsOtherKindsOfApp(String name, @TempDir Path other) throws IOException {
    new TestProject(other).unpack(Files.readString(PythonTools.resource("split/" + name + ".txt")));

    assertThat(verify(Deployless.at(other).compile().project(), new Tools(libraries(), nothing)))
        .isEmpty();
  }
}
