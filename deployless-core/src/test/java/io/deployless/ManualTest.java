package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Route;
import io.deployless.testing.ManualPage;
import io.deployless.testing.Scenario;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true: its examples do what their pages say. */
class ManualTest {
  @TempDir Path root;

  @Test
  void everyCodeHasOneRowWithAMeaningAndAFix() {
    assertThat(
            ManualPage.named("diagnostics").found("(?m)^\\| ([EW]\\d\\d) \\| [^|]+ \\| [^|]+ \\|$"))
        .map(Code::valueOf)
        .containsExactly(Code.values());
  }

  @Test
  void theReadmeAndTheMenuLeadToEveryPage() throws IOException {
    List<String> pages =
        ManualPage.all().stream()
            .map(page -> page.file().getFileName().toString().replace(".md", ""))
            .toList();

    assertThat(
            new ManualPage(Path.of("../src/site/site.xml"))
                .found("<item [^>]*href=\"(\\w+)\\.html"))
        .containsExactlyInAnyOrderElementsOf(pages);
    assertThat(Set.copyOf(ManualPage.README.found("\\(src/site/markdown/(\\w+)\\.md\\)")))
        .containsExactlyInAnyOrderElementsOf(pages);
  }

  @Test
  void everyLinkBetweenPagesHasATarget() throws IOException {
    for (ManualPage page : ManualPage.all()) {
      for (String target : page.found("\\]\\((?!https?:|goals/)([^)#]+)")) {
        assertThat(page.file().resolveSibling(target))
            .as("a link of %s", page.file())
            .isRegularFile();
      }
    }
  }

  @Test
  void everyExampleOfTheModuleCompilesWithoutAWarning() {
    List<String> examples = ManualPage.named("dpl").snippets("python");

    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      assertThat(Scenario.of("example\n" + example).compile(root)).as(example).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"configuration", "api", "secrets"})
  void everyExampleOfSettingsCompilesWithoutAWarning(String page) {
    List<String> examples = ManualPage.named(page).snippets("yaml");
    String envFile = ManualPage.named("secrets").snippets("sh").get(0);

    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      Scenario scenario =
          Scenario.of("example\n--- .env\n" + envFile + "--- deployless.yaml\n" + example);
      assertThat(scenario.compile(root)).as(example).isEmpty();
    }
  }

  @Test
  void theFeatureOfGettingStartedGetsItsTableAndItsRoute() {
    Project project = withNotes(ManualPage.named("index").snippets("python").get(0), "notes_bp");

    assertThat(project.lambda("NotesFunction").orElseThrow().grants()).hasSize(1);
    assertThat(project.lambda("HelloFunction").orElseThrow().grants()).isEmpty();
    assertThat(RoutesJson.of(project))
        .contains(ManualPage.named("index").snippets("json").get(0).strip());
  }

  @Test
  void theFeatureOfTheReadmeGetsItsTable() {
    Project project = withNotes(ManualPage.README.snippets("python").get(0), "bp");

    assertThat(project.resources()).extracting(Resource::logicalId).containsExactly("NotesTable");
    assertThat(project.lambda("NotesFunction").orElseThrow().grants()).hasSize(1);
  }

  @Test
  void theFastApiExampleTakesItsPrefixFromTheSettings() {
    new TestProject(root)
        .write("deployless.yaml", "env: {API_PREFIX: /v2}\n")
        .write("main.py", ManualPage.named("fastapi").snippets("python").get(0));

    assertThat(Deployless.at(root).compile().project().routes())
        .extracting(Route::rule)
        .hasSize(5)
        .contains("/v2/users/{id}", "/docs");
  }

  @Test
  void thePythonExampleKnowsWhatItsCommentsSay() {
    new TestProject(root)
        .write(
            "app.py",
            ManualPage.named("python").snippets("python").get(0)
                + """
                from flask import Flask
                app = Flask(__name__, static_folder=None)
                app.add_url_rule(config.PREFIX, "known", lambda: "")
                app.add_url_rule("/regions/" + os.environ["AWS_REGION"], "start", lambda: "")
                """);

    Compilation compilation = Deployless.at(root).compile();

    assertThat(compilation.project().routes()).extracting(Route::rule).containsExactly("/api");
    assertThat(compilation.warnings()).singleElement().asString().contains("W02", "/regions");
  }

  @Test
  void theLibraryExampleIsTheProgramThatTheIntegrationTestsRun() {
    assertThat(Path.of("../deployless-it/src/it/library/src/main/java/example/ListRoutes.java"))
        .content()
        .contains(ManualPage.named("library").snippets("java").get(0));
  }

  /** A new project to which a reader has added a feature. */
  private Project withNotes(String routes, String blueprint) {
    Deployless.at(root).init(InitRequest.defaults().withApp(true));
    TestProject files = new TestProject(root).write("app/features/notes/routes.py", routes);
    files.write(
        "app/__init__.py",
        files
            .read("app/__init__.py")
            .replace(
                "    return app", "    app.register_blueprint(" + blueprint + ")\n    return app")
            .replace(
                "import hello_bp",
                "import hello_bp\nfrom app.features.notes.routes import " + blueprint));
    Compilation compilation = Deployless.at(root).compile();
    assertThat(compilation.warnings()).isEmpty();
    return compilation.project();
  }
}
