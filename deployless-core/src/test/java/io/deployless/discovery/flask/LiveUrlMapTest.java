package io.deployless.discovery.flask;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.testing.FlaskIdioms;
import io.deployless.testing.LiveUrlMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the model against real Flask. */
class LiveUrlMapTest {
  private static final List<String> PREFIXES =
      List.of("None", "None", "''", "'/'", "'/a'", "'/b/'", "'/c//'", "'d'");
  private static final List<String> RULES =
      List.of("''", "'/'", "'/x'", "'/y/'", "'z'", "'//w'", "'/<path:p>/e'");
  private static final List<String> OPTIONS =
      List.of(
          "",
          "methods=['post']",
          "methods=('GET', 'options')",
          "methods=[]",
          "methods={'HEAD'}",
          "strict_slashes=False",
          "provide_automatic_options=False",
          "provide_automatic_options=True");

  @TempDir Path temporary;

  @TestFactory
  Stream<DynamicTest> idiomsGiveFlasksRules() throws IOException {
    List<Path> folders = FlaskIdioms.unpack(temporary);
    List<LiveUrlMap> live = LiveUrlMap.of(folders);
    return IntStream.range(0, folders.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    folders.get(i).getFileName().toString(),
                    () -> assertSame(folders.get(i), live.get(i))));
  }

  @Test
  void randomTreesOfBlueprintsGiveFlasksRulesOrItsRejection() throws IOException {
    Random random = new Random(4);
    List<Path> folders =
        IntStream.range(0, 120)
            .mapToObj(i -> EvaluatedApp.write(temporary.resolve("app" + i), tree(random)))
            .toList();
    List<LiveUrlMap> live = LiveUrlMap.of(folders);
    for (int i = 0; i < folders.size(); i++) {
      if (live.get(i).failed()) {
        assertThat(EvaluatedApp.of(folders.get(i)).diagnostics())
            .as("%s%n%s", live.get(i), Files.readString(folders.get(i).resolve("wsgi.py")))
            .extracting(Diagnostic::code)
            .contains(Code.E45);
      } else {
        assertSame(folders.get(i), live.get(i));
      }
    }
    assertThat(live.stream().filter(LiveUrlMap::failed).count()).isBetween(10L, 80L);
  }

  @Test
  void whatFlaskRejectsIsReportedAtTheLastLine() {
    List<String> faults =
        List.of(
            "app.add_url_rule('users', 'a', view)",
            "app.add_url_rule('/<id', 'a', view)",
            "app.add_url_rule('/<int: id>', 'a', view)",
            "app.add_url_rule('/<integer:id>', 'a', view)",
            "app.add_url_rule('/<int(least=1):id>', 'a', view)",
            "app.add_url_rule('/<id>/<id>', 'a', view)",
            "app.add_url_rule('/', 'a', view, methods='POST')",
            "app.add_url_rule('/', 'a', view, method=['POST'])",
            "app.add_url_rule('/')",
            "app.route(view)(view)",
            "app.get('/', methods=['GET'])",
            "app.add_url_rule('/a', 'a', view)\napp.add_url_rule('/b', 'a', lambda: '')",
            "Blueprint('a.b', __name__)",
            "Blueprint('a', __name__).add_url_rule('/', 'a.b', view)",
            "app.register_blueprint(view)",
            "app.register_blueprint(Blueprint('a', __name__))\napp.register_blueprint(Blueprint('a', __name__))",
            "bp = Blueprint('a', __name__)\napp.register_blueprint(bp)\nbp.route('/')(view)",
            "bp = Blueprint('a', __name__)\napp.register_blueprint(bp)\nbp.before_request(view)",
            "bp = Blueprint('a', __name__)\nbp.register_blueprint(bp); app.register_blueprint(bp)");
    List<Path> folders =
        IntStream.range(0, faults.size())
            .mapToObj(i -> EvaluatedApp.write(temporary.resolve("app" + i), faults.get(i)))
            .toList();
    List<LiveUrlMap> live = LiveUrlMap.of(folders);
    for (int i = 0; i < faults.size(); i++) {
      EvaluatedApp app = EvaluatedApp.of(folders.get(i));
      assertThat(live.get(i).failed()).as("Flask rejects %s", faults.get(i)).isTrue();
      assertThat(app.failures()).as(faults.get(i)).isEmpty();
      assertThat(app.diagnostics())
          .as(faults.get(i))
          .extracting(found -> found.code() + " " + found.span().line())
          .containsExactly("E45 " + (faults.get(i).lines().count() + 1));
    }
  }

  private static void assertSame(Path folder, LiveUrlMap live) throws IOException {
    EvaluatedApp app = EvaluatedApp.of(folder);
    assertThat(app.failures()).isEmpty();
    assertThat(app.diagnostics()).isEmpty();
    assertThat(app.map().gaps()).isEmpty();
    assertThat(app.map().routes())
        .as(Files.readString(folder.resolve("wsgi.py")))
        .extracting(
            route ->
                String.join(
                    " ",
                    route.rule(),
                    "" + route.methods(),
                    route.endpoint(),
                    "" + route.strictSlashes(),
                    "" + route.greedyVariables()))
        .containsExactlyInAnyOrderElementsOf(
            live.lines("rule", "methods", "endpoint", "strict", "greedy"));
  }

  private static String tree(Random random) {
    StringBuilder code = new StringBuilder();
    int count = 1 + random.nextInt(3);
    for (int i = 0; i < count; i++) {
      code.append(
          "b"
              + i
              + " = Blueprint('b"
              + i
              + "', __name__, url_prefix="
              + pick(PREFIXES, random)
              + ", static_folder="
              + pick(List.of("None", "None", "'files/'"), random)
              + ")\n");
      code.append(
          "b"
              + i
              + ".add_url_rule("
              + pick(RULES, random)
              + ", 'v', view, "
              + pick(OPTIONS, random)
              + ")\n");
    }
    for (int i = count - 1; i >= 0; i--) {
      String parent = i == 0 || random.nextInt(4) == 0 ? "app" : "b" + random.nextInt(i);
      for (int times = 1 + random.nextInt(2); times > 0; times--) {
        code.append(
            parent
                + ".register_blueprint(b"
                + i
                + ", url_prefix="
                + pick(PREFIXES, random)
                + (times > 1 ? ", name='again" + i + "'" : "")
                + ")\n");
      }
    }
    return code.toString();
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
