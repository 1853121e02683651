package io.deployless.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.files.FileNames;
import io.deployless.testing.PythonTools;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each project of the {@code split} resources answers as its whole app does. Its {@code requests}
 * file has a status, a function (or {@code *}) and a request on each line.
 */
class SplitAppTest {
  @TempDir static Path folder;
  private static final Map<String, Trial> TRIALS = new TreeMap<>();
  private static final Map<String, List<String[]>> EXPECTED = new TreeMap<>();

  @BeforeAll
  static void buildAndSend() throws IOException {
    for (Path archive : Folders.list(PythonTools.resource("split"))) {
      String name = FileNames.of(archive).replace(".txt", "");
      TestProject project = new TestProject(folder.resolve(name)).unpack(Files.readString(archive));
      List<String[]> lines = project.read("requests").lines().map(l -> l.split(" ", 3)).toList();
      Trial trial = new Trial(Builds.build(project.root()).project());
      lines.forEach(line -> trial.send(line[2]));
      TRIALS.put(name, trial.behindStage().keepingCookies());
      EXPECTED.put(name, lines);
    }
    SameApp.run(TRIALS.values().toArray(Trial[]::new));
  }

  static Set<String> names() {
    return TRIALS.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void answersAsTheWholeApp(String name) {
    Trial trial = TRIALS.get(name);

    assertThat(trial.differences()).isEmpty();
    assertThat(trial.exchanges())
        .zipSatisfy(
            EXPECTED.get(name),
            (exchange, line) ->
                assertThat(exchange.split().status() + " " + exchange.function())
                    .as(line[2])
                    .matches(line[0] + " " + line[1].replace("*", ".+")));
  }

  @ParameterizedTest
  @CsvSource({
    "hooks, BlogFunction, app/features/shop/routes.py",
    "hooks, ShopFunction, app/features/blog/routes.py",
    "assembled, UserFunction, app/features/order/routes.py",
    "adopted, UserFunction, app/features/order/routes.py",
    "named, AdminFunction, site_app/api/posts.py",
    "fastapi, UserFunction, app/features/item/models.py"
  })
  void leavesOutTheViewsOfOtherFeatures(String name, String function, String file) {
    Path bundle = folder.resolve(name).resolve("target/dist").resolve(function);

    assertThat(folder.resolve(name).resolve(file)).exists();
    assertThat(bundle.resolve("bootstrap.py")).exists();
    assertThat(bundle.resolve(file)).doesNotExist();
  }
}
