package io.deployless.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The listing that {@code api.discovery} serves. */
class UrlListingTest {
  private static final String FLASK =
      """
      --- deployless.yaml
      name: listed
      api: {discovery: true}
      --- app/features/admin/routes.py
      import deployless as dpl, flask
      bp = dpl.private(flask.Blueprint("admin", __name__))
      bp.add_url_rule("/admin", "index", lambda: "admin")
      --- app/features/user/routes.py
      import deployless as dpl, flask
      bp = flask.Blueprint("user", __name__, url_prefix="/users")
      @bp.post("/new")
      @bp.get("/<int:id>")
      def show(id=0): return ""
      @dpl.private
      @bp.get("/secret")
      def secret(): return "secret"
      """;

  private static final String FASTAPI =
      """
      --- deployless.yaml
      name: listed
      api: {discovery: /routes}
      --- main.py
      import deployless as dpl, fastapi
      app = fastapi.FastAPI(openapi_url=None)
      @dpl.private()
      @app.get("/secret")
      def secret(): return "secret"
      @app.get("/{anything}")
      def show(anything): return anything
      """;

  @TempDir static Path folder;
  private static Trial flask;
  private static Trial fastApi;
  private static Trial off;

  @BeforeAll
  static void buildAndSend() {
    flask = trial("flask", FLASK).send("/config/routes/", "/users/secret", "/admin");
    fastApi = trial("fastapi", FASTAPI).send("/routes");
    off = trial("off", FLASK.replace("api: {discovery: true}", "")).send("/config/routes/");
    SameApp.run(flask, fastApi, off);
  }

  private static Trial trial(String name, String archive) {
    Path root = new TestProject(folder.resolve(name)).unpack(archive).root();
    return new Trial(Builds.build(root).project());
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text.replace('\'', '"'));
  }

  @Test
  void coversEveryFeatureWithoutWhatIsPrivate() throws IOException {
    assertThat(json(flask.exchange("/config/routes/").split().text()))
        .isEqualTo(
            json(
                """
                {'flask_url_discovery.expose_routes':
                   {'active_urls': ['/config/routes/'], 'methods': ['GET', 'HEAD', 'OPTIONS']},
                 'static':
                   {'active_urls': ['/static/<path:filename>'], 'methods': ['GET', 'HEAD', 'OPTIONS']},
                 'user.show':
                   {'active_urls': ['/users/<int:id>', '/users/new'],
                    'methods': ['GET', 'HEAD', 'OPTIONS', 'POST']}}
                """));
  }

  @Test
  void stillServesWhatIsPrivate() {
    assertThat(flask.exchange("/users/secret").split().text()).isEqualTo("secret");
    assertThat(flask.exchange("/admin").split().text()).isEqualTo("admin");
  }

  @Test
  void comesBeforeACatchAllOfFastApi() throws IOException {
    assertThat(json(fastApi.exchange("/routes").split().text()))
        .isEqualTo(
            json(
                """
                {'flask_url_discovery.expose_routes': {'active_urls': ['/routes'], 'methods': ['GET']},
                 'show': {'active_urls': ['/{anything}'], 'methods': ['GET']}}
                """));
  }

  @Test
  void isOffByDefault() {
    assertThat(off.exchange("/config/routes/").split().status()).isEqualTo(404);
  }
}
