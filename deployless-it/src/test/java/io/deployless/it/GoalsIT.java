package io.deployless.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Looks at what the invoker's runs of the projects in {@code src/it} printed and wrote. */
class GoalsIT {
  private static final Path RUNS = Path.of("target/it");

  @Test
  void theOfflineGoalsRunByPrefix() {
    assertThat(log("goals"))
        .containsSubsequence(
            "notes is valid: 1 function, 2 routes",
            "AppFunction",
            "/notes/<int:number>",
            "app.py:6",
            "Template: ",
            "Project  : notes",
            "Flask, app:app",
            "routes.json",
            "deployless:build",
            "deployless:deploy",
            "deployless:serve",
            "Removed the build's output");
    assertThat(RUNS.resolve("goals/target/dist")).doesNotExist();
    assertThat(RUNS.resolve("goals/app.py")).exists();
  }

  @Test
  void anExecutionTakesItsConfiguration() {
    assertThat(RUNS.resolve("execution/infra/stack.yaml"))
        .content()
        .contains("StageName: prod", "../target/dist/AppFunction/");
    assertThat(RUNS.resolve("execution/target/dist/AppFunction/bootstrap.py")).exists();
    assertThat(log("execution")).contains("Skipped");
  }

  @Test
  void mistakesAreAllReportedInPlaceAndWithoutAStackTrace() {
    assertThat(log("errors"))
        .contains(
            "deployless.yaml:3:3: E37",
            "^^^^^^",
            "'memory'",
            "deployless.yaml:4:18: E03",
            "2 errors")
        .doesNotContain("\tat ", "    at ", "Caused by");
    assertThat(RUNS.resolve("errors/target")).doesNotExist();
  }

  @Test
  void aProgramCompilesAProjectWithTheLibraryAlone() {
    assertThat(log("library")).contains("/notes/<int:number> -> AppFunction");
    assertThat(RUNS.resolve("library/site/target/template.yaml"))
        .content()
        .contains("StageName: prod");
  }

  private static String log(String project) {
    return new TestProject(RUNS.resolve(project)).read("build.log");
  }
}
