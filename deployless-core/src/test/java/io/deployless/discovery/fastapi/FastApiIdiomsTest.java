package io.deployless.discovery.fastapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.BuildRequest;
import io.deployless.Compilation;
import io.deployless.Deployless;
import io.deployless.model.Route;
import io.deployless.testing.PythonTools;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each project of the {@code fastapi/idioms} resources has the routes that FastAPI gives it, in the
 * same order. Its optional files are:
 *
 * <ul>
 *   <li>{@code expected}: its warnings, its open prefixes, and the routes that cannot be known;
 *   <li>{@code requests}: a status, a function and a request on each line, which the bundles must
 *       answer as the whole app does.
 * </ul>
 */
class FastApiIdiomsTest {
  @TempDir static Path folder;
  private static final Map<String, List<String>> LIVE = new TreeMap<>();

  @BeforeAll
  static void askFastApi() throws IOException {
    List<Path> roots = new ArrayList<>();
    try (Stream<Path> archives = Files.list(PythonTools.resource("fastapi/idioms"))) {
      for (Path archive : archives.toList()) {
        roots.add(
            new TestProject(folder.resolve(archive.getFileName().toString().replace(".txt", "")))
                .write("deployless.yaml", "name: shop\napp: main:app\n")
                .write("requirements.txt", "fastapi\n")
                .write("expected", "")
                .write("requests", "")
                .unpack(Files.readString(archive))
                .root());
      }
    }
    String json = PythonTools.script("fastapi_routes.py", folder, roots.toArray());
    List<List<String>> routes = new ObjectMapper().readValue(json, new TypeReference<>() {});
    for (int i = 0; i < roots.size(); i++) {
      LIVE.put(roots.get(i).getFileName().toString(), routes.get(i));
    }
  }

  static Set<String> names() {
    return LIVE.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void findsTheLiveRoutes(String name) {
    Compilation compilation = open(name).compile();

    List<String> found =
        compilation.project().routes().stream().map(FastApiIdiomsTest::line).toList();
    List<String> remarks = new ArrayList<>();
    compilation.warnings().forEach(warning -> remarks.add(warning.toString()));
    compilation.project().openPrefixes().stream()
        .map(open -> "open " + open.prefix())
        .distinct()
        .sorted()
        .forEach(remarks::add);
    LIVE.get(name).stream()
        .filter(live -> !found.contains(live))
        .forEach(live -> remarks.add("unknown " + live));
    assertThat(found)
        .isNotEmpty()
        .isEqualTo(LIVE.get(name).stream().filter(found::contains).toList());
    assertThat(String.join("\n", remarks)).isEqualTo(read(name, "expected").strip());
  }

  @Test
  void bundlesAnswerAsTheWholeApp() {
    Map<String, Trial> trials = new TreeMap<>();
    for (String name : names()) {
      if (!read(name, "requests").isEmpty()) {
        Trial trial = new Trial(open(name).build(BuildRequest.defaults()).project());
        read(name, "requests").lines().forEach(line -> trial.send(line.split(" ", 3)[2]));
        trials.put(name, trial.behindStage());
      }
    }

    SameApp.assertSame(trials.values().toArray(Trial[]::new));

    assertThat(trials).isNotEmpty();
    trials.forEach(
        (name, trial) ->
            assertThat(trial.exchanges())
                .map(
                    exchange ->
                        exchange.split().status()
                            + " "
                            + exchange.function()
                            + " "
                            + exchange.request())
                .isEqualTo(read(name, "requests").lines().toList()));
  }

  private static Deployless open(String name) {
    return Deployless.at(folder.resolve(name)).withEnvironment(Map.of());
  }

  private static String read(String name, String file) {
    return new TestProject(folder.resolve(name)).read(file);
  }

  private static String line(Route route) {
    return route.rule() + " " + String.join(",", route.methods()) + " " + route.endpoint();
  }
}
