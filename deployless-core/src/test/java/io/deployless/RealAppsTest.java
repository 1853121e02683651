package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.model.Project;
import io.deployless.testing.LiveUrlMap;
import io.deployless.testing.PythonTools;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import io.deployless.testing.WebRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds published apps as they are installed, with nothing added but their settings. */
class RealAppsTest {
  private static final Path PYTHON = PythonTools.tool("apps", "python");

  @TempDir Path folder;

  /** The rules that cannot be known without running the app. */
  private List<String> undecidable = List.of();

  /** Matches the paths whose answers are random or slow. */
  private String unrepeatable = "";

  @Test
  void httpbin() {
    // The landing page's rule depends on whether flasgger is installed.
    undecidable = List.of("/ [GET, HEAD, OPTIONS] view_landing_page");
    unrepeatable = "/(uuid|bytes|stream-bytes|digest-auth|cache|delay|drip|status)\\b.*";
    Trial trial = trial("httpbin", "httpbin:app", Map.of(), "");
    trial.send(
        "/bytes/9?seed=1",
        "/status/418",
        "/anything/a%2Fb?x=1&x=2",
        "POST /post {\"a\": 1}",
        "/cookies/set?a=1&b=2",
        "/cookies");

    assertSame(trial.keepingCookies());
  }

  @Test
  void iHateMoney() {
    new TestProject(folder)
        .write(
            "settings.cfg",
            """
        import os
        SQLALCHEMY_DATABASE_URI = "sqlite:///" + os.environ["DATABASE"]
        WTF_CSRF_ENABLED = False
        PASSWORD_HASH_METHOD = "pbkdf2:sha1:1"
        """);
    Map<String, String> variables =
        Map.of(
            "DATABASE",
            folder.resolve("map.db").toString(),
            "IHATEMONEY_SETTINGS_FILE_PATH",
            folder.resolve("settings.cfg").toString());
    // The page of a project holds a token that is made from a random salt.
    unrepeatable = "/demo/";
    Trial trial =
        trial(
            "ihatemoney",
            "ihatemoney.wsgi:application",
            variables,
            "features: {api: ihatemoney.api, web: ihatemoney.web}");
    trial.variable(
        "DATABASE", folder.resolve("split.db").toString(), folder.resolve("whole.db").toString());
    trial.send(
        WebRequest.of("/api/projects/demo/bills/1").header("Authorization", "Basic ZGVtbzpkZW1v"));

    assertSame(trial.keepingCookies());
  }

  @Test
  void rqDashboard() throws IOException {
    Process redis =
        new ProcessBuilder(
                PYTHON.toString(), PythonTools.resource("scripts/fake_redis.py").toString())
            .start();
    try {
      Map<String, String> variables =
          Map.of("RQ_DASHBOARD_REDIS_URL", "redis://127.0.0.1:" + redis.inputReader().readLine());

      assertSame(
          trial("rq_dashboard", "rq_dashboard.app:create_app", variables, "")
              .send(
                  "/rq-dashboard/0/data/queues.json",
                  "/rq-dashboard/0/data/workers.json",
                  "/rq-dashboard/0/view/queues",
                  "/rq-dashboard/0/view/workers"));
    } finally {
      redis.destroyForcibly();
    }
  }

  private static void assertSame(Trial trial) {
    SameApp.run(PYTHON, trial);

    assertThat(trial.differences()).isEmpty();
    assertThat(
            trial.exchanges().stream()
                .filter(
                    exchange ->
                        exchange.request().method().equals("GET")
                            && exchange.split().status() == 200)
                .map(exchange -> exchange.request().target()))
        .hasSizeGreaterThan(4);
  }

  /** Builds a package, checks its routes, and gives requests for them. */
  private Trial trial(String name, String entry, Map<String, String> variables, String settings) {
    Path root = folder.resolve("app");
    String site =
        PythonTools.run(
                folder,
                Map.of(),
                List.of(PYTHON, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"))
            .succeeded();
    new TestProject(root.resolve(name)).copy(Path.of(site.strip(), name));
    new TestProject(root).write("deployless.yaml", "name: real\n" + settings + "\n");
    Compilation compilation = Deployless.at(root).compile();
    Project project =
        Deployless.at(root).withCompilation(compilation).build(BuildRequest.defaults()).project();
    LiveUrlMap live = LiveUrlMap.of(PYTHON, entry, variables, List.of(root)).get(0);

    assertThat(Stream.concat(LiveUrlMap.builtRules(root).stream(), undecidable.stream()))
        .containsExactlyInAnyOrderElementsOf(live.rules());
    assertThat(compilation.warnings().stream().anyMatch(warning -> warning.code() == Code.W02))
        .isEqualTo(!undecidable.isEmpty());

    Trial trial = new Trial(project).behindStage();
    variables.forEach((variable, value) -> trial.variable(variable, value, value));
    return trial.send(
        Stream.of(live.requests())
            .filter(line -> !line.matches("HEAD .*|\\w+ " + unrepeatable))
            .toArray(String[]::new));
  }
}
