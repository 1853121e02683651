package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deployless.diagnostic.DeploylessException;
import io.deployless.model.Project;
import io.deployless.model.Route;
import io.deployless.model.Settings;
import io.deployless.testing.PythonTools;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitTest {
  private static final String APP =
      "from flask import Flask\napp = Flask(__name__)\n@app.get('/')\ndef home(): return 'hi'\n";

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(strings = {"flask", "fastapi"})
  void aNewAppBuildsAnswersAndPassesItsOwnChecks(String framework) {
    Deployless.at(root).init(InitRequest.defaults().withApp(true).withFramework(framework));

    assertThat(Deployless.at(root).compile().warnings()).isEmpty();
    Project project = Deployless.at(root).build(BuildRequest.defaults()).project();
    assertThat(project.settings().isolateStages()).isTrue();
    assertThat(project.lambda("HelloFunction")).isPresent();
    Trial trial = new Trial(project).send("/hello?name=Ada", "/missing");
    SameApp.assertSame(trial);
    assertThat(trial.exchange("/hello?name=Ada").split().text()).contains("Hello, Ada!");
    assertThat(tool("pytest").succeeded()).contains("1 passed");
    tool("mypy", "--strict", "--ignore-missing-imports", "app", "run.py", "tests").succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"flask", "fastapi"})
  void runPyServesTheNewApp(String framework) {
    Deployless.at(root).init(InitRequest.defaults().withApp(true).withFramework(framework));

    assertThat(PythonTools.script("run_scaffold.py", root)).contains("Hello, world!");
  }

  @Test
  void anExistingAppIsFoundAndLeftAlone() {
    TestProject files =
        new TestProject(root).write("src/shop/__init__.py", "").write("src/shop/web.py", APP);

    Deployless.at(root).init(InitRequest.defaults().withApp(true));

    assertThat(files.read("deployless.yaml")).contains("shop.web:app", "source: src");
    assertThat(root.resolve("app")).doesNotExist();
    assertThat(Deployless.at(root).compile().project().routes())
        .extracting(Route::rule)
        .contains("/");
  }

  @Test
  void noFileIsOverwritten() {
    TestProject files =
        new TestProject(root)
            .write("deployless.yml", "name: mine\n")
            .write("pom.xml", "mine")
            .write("run.py", "mine = 1\n")
            .write(".gitignore", "mine");

    List<Path> written = Deployless.at(root).init(InitRequest.defaults().withApp(true));

    assertThat(Stream.of("deployless.yml", "pom.xml", "run.py", ".gitignore").map(files::read))
        .allMatch(text -> text.contains("mine"));
    assertThat(root.resolve("deployless.yaml")).doesNotExist();
    assertThat(written).contains(root.resolve("app/__init__.py"));
    assertThat(Deployless.at(root).init(InitRequest.defaults().withApp(true))).isEmpty();
  }

  @Test
  void aTerminalIsAskedUntilTheAnswerIsValid() {
    Deque<String> answers =
        new ArrayDeque<>(List.of("my shop", "no", "", "python2.7", " python3.12 "));

    Deployless.at(root)
        .withPrompter(question -> Optional.of(answers.remove()))
        .init(InitRequest.defaults().withApp(true));

    Settings settings = Deployless.at(root).compile().project().settings();
    assertThat(answers).isEmpty();
    assertThat(List.of(settings.name(), settings.stage(), settings.globals().runtime()))
        .containsExactly("no", "dev", "python3.12");
  }

  @ParameterizedTest
  @CsvSource({"My Shop (2), my-shop-2", "2026, app", "_api_, api"})
  void theNameComesFromTheFolder(String folder, String name) {
    Deployless deployless = Deployless.at(root.resolve(folder));

    deployless.init(InitRequest.defaults().withApp(true));

    assertThat(deployless.compile().project().settings().name()).isEqualTo(name);
  }

  @Test
  void aBadOptionWritesNothing() {
    InitRequest request = InitRequest.defaults();
    for (InitRequest bad :
        List.of(
            request.withName("<a>"),
            request.withRuntime("node"),
            request.withFramework("django"))) {
      assertThatThrownBy(() -> Deployless.at(root).init(bad))
          .isInstanceOf(DeploylessException.class)
          .hasMessageContaining("E60");
    }
    assertThat(root).isEmptyDirectory();
  }

  private PythonTools.Outcome tool(String name, String... arguments) {
    List<Object> command = new ArrayList<>(List.of(PythonTools.tool("test", name)));
    command.addAll(List.of(arguments));
    return PythonTools.run(root, Map.of(), command);
  }
}
