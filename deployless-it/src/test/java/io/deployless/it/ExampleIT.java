package io.deployless.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.BuildRequest;
import io.deployless.BuildResult;
import io.deployless.Deployless;
import io.deployless.testing.Moto;
import io.deployless.testing.PythonTools;
import io.deployless.testing.Sam;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import io.deployless.testing.WebRequest;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example service, against the SAM translator, cfn-lint, the SAM CLI, Flask and moto. */
class ExampleIT {
  @TempDir static Path root;
  private static BuildResult build;
  private static JsonNode resources;

  @BeforeAll
  static void build() {
    new TestProject(root).copy(Path.of("example"));
    String version =
        PythonTools.run(
                root,
                Map.of(),
                List.of(
                    PythonTools.python(),
                    "-c",
                    "import sys; print('python%d.%d' % sys.version_info[:2])"))
            .succeeded();
    build =
        Deployless.at(root)
            .withEnvironment(Map.of("PYTHON_RUNTIME", version.strip()))
            .build(BuildRequest.defaults());
    resources = Sam.expand(build.template()).get("Resources");
  }

  @Test
  void theTemplateExpandsAndPassesTheLinter() {
    Sam.lint(build.template());

    assertThat(Deployless.at(root).compile().warnings()).isEmpty();
    assertThat(idsOf("AWS::Lambda::Function"))
        .containsExactlyInAnyOrder(
            "AuthFunction",
            "TenantFunction",
            "UserFunction",
            "ExportUsersFunction",
            "CleanupSessionsFunction");
    assertThat(idsOf("AWS::DynamoDB::Table")).hasSize(3);
    assertThat(idsOf("AWS::Events::Rule")).hasSize(1);
  }

  @Test
  void eachRoleReachesOnlyItsOwnTables() {
    assertThat(resources.get("TenantFunctionRole").toString())
        .contains("DirectoryTenantsTable", "DirectorySessionsTable")
        .doesNotContain("DirectoryUsersTable");
    assertThat(resources.get("UserFunctionRole").toString())
        .contains("DirectoryUsersTable")
        .doesNotContain("DirectoryTenantsTable");
    assertThat(build.bundles().get("TenantFunction").resolve("app/features/user/routes.py"))
        .doesNotExist();
  }

  @Test
  void theBundlesAnswerAsTheWholeAppDoes() {
    String endpoint = Moto.emptyAccount().toString();
    PythonTools.script("example_tables.py", root, endpoint, "eu-west-1", "eu-west-2");
    String ada = "{\"id\": \"ada\", \"name\": \"Ada Å\", \"password\": \"secret\"}";
    Trial trial =
        new Trial(build.project())
            .behindStage()
            .variable("AWS_ENDPOINT_URL", endpoint, endpoint)
            .variable("AWS_DEFAULT_REGION", "eu-west-1", "eu-west-2")
            .variable("AWS_REGION", "eu-west-1", "eu-west-2")
            .send(
                "POST /users " + ada,
                "POST /users " + ada,
                "POST /users {}",
                "/users/ada",
                "HEAD /users/ada",
                "/users/nobody",
                "/users",
                "/users/export")
            .send(
                "POST /auth/login {\"id\": \"ada\", \"password\": \"wrong\"}",
                "/auth/me",
                "DELETE /tenants/acme",
                "/nowhere",
                "/")
            .send(
                Stream.of(
                        "/auth/me",
                        "/users",
                        "POST /tenants {\"id\": \"acme\", \"name\": \"Acme\"}",
                        "/tenants/acme",
                        "POST /users/export",
                        "POST /auth/logout",
                        "/auth/me")
                    .map(line -> WebRequest.of(line).header("Authorization", "Bearer known-token"))
                    .toArray(WebRequest[]::new));

    SameApp.assertSame(trial);

    assertThat(trial.exchanges())
        .extracting(exchange -> exchange.split().status())
        .containsExactly(
            201, 409, 400, 200, 200, 404, 401, 404, 401, 401, 405, 404, 404, 200, 200, 201, 200,
            200, 204, 401);
    assertThat(trial.exchange("/tenants/acme").split().text()).contains("/dev/users/ada");
    assertThat(trial.exchanges())
        .extracting(Trial.Exchange::function)
        .contains("AuthFunction", "TenantFunction", "UserFunction", "ExportUsersFunction");
  }

  @Test
  void theCronRunsFromItsBundle() {
    String endpoint = Moto.emptyAccount().toString();
    PythonTools.script("example_tables.py", root, endpoint, "eu-west-1");
    Map<String, String> variables =
        Map.of(
            "AWS_ENDPOINT_URL",
            endpoint,
            "AWS_DEFAULT_REGION",
            "eu-west-1",
            "DIRECTORY_SESSIONS_TABLE",
            "directory-sessions-dev");

    String out =
        PythonTools.run(
                build.bundles().get("CleanupSessionsFunction"),
                variables,
                List.of(
                    PythonTools.python(),
                    "-c",
                    "import bootstrap; print(bootstrap.handler({}, None))"))
            .succeeded();

    assertThat(out.strip()).isEqualTo("{'removed': 1}");
  }

  @Test
  void theSamCliBuildsIt(@TempDir Path out) {
    Map<String, String> variables =
        Map.of(
            "PATH",
            PythonTools.tool("sam", "sam").getParent() + File.pathSeparator + System.getenv("PATH"),
            "AWS_DEFAULT_REGION",
            "us-east-1",
            "__SAM_CLI_APP_DIR",
            out.resolve("home").toString());

    PythonTools.run(
            root,
            variables,
            List.of(
                PythonTools.tool("sam", "sam"),
                "build",
                "--parallel",
                "-t",
                build.template(),
                "-b",
                out.resolve("build")))
        .succeeded();

    for (String function : build.bundles().keySet()) {
      assertThat(out.resolve("build").resolve(function))
          .isDirectoryContaining("glob:**/bootstrap.py")
          .isDirectoryContaining("glob:**/flask");
    }
  }

  private static List<String> idsOf(String type) {
    return resources.properties().stream()
        .filter(entry -> entry.getValue().get("Type").asText().equals(type))
        .map(Map.Entry::getKey)
        .toList();
  }
}
