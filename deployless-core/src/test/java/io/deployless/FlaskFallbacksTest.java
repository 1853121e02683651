package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What cannot be known at build time gets a warning, and is still served as the whole app does. */
class FlaskFallbacksTest {
  private static final String FEATURES =
      """
      --- deployless.yaml
      name: fallbacks
      features: {shop: shop, blog: blog}
      --- shop.py
      from flask import Blueprint, url_for
      bp = Blueprint("shop", __name__, url_prefix="/shop")

      @bp.get("/")
      def index():
          "Lists the goods."
          return url_for("blog.index")
      --- blog.py
      from flask import Blueprint
      bp = Blueprint("blog", __name__, url_prefix="/blog")

      @bp.get("/")
      def index():
          "Lists the posts."
          return "posts"
      --- wsgi.py
      from flask import Flask
      import blog, shop
      app = Flask(__name__)
      """;
  private static final String REGISTER =
      "app.register_blueprint(shop.bp)\napp.register_blueprint(blog.bp)\n";

  @TempDir Path folder;
  private final List<Trial> trials = new ArrayList<>();

  @Test
  void routesThatOnlyRunningFindsAreServedByTheirOwner() {
    Trial prefix =
        build(
            "import base64\napp.register_blueprint(shop.bp, url_prefix='/v/' + base64.b32encode(b'hello').decode())\napp.register_blueprint(blog.bp)\n",
            "/v/NBSWY3DP/");
    Trial condition =
        build(
            "import calendar\napp.register_blueprint(blog.bp)\nif calendar.isleap(2000):\n    app.register_blueprint(shop.bp)\n",
            "/shop/");
    Trial loop =
        build(
            "import calendar\nfor day in calendar.Calendar().iterweekdays():\n    shop.bp.add_url_rule(f'/days/{day}', f'day{day}', shop.index)\n"
                + REGISTER,
            "/shop/days/6");
    Trial byName =
        build(
            "import codecs, importlib\nfor name in codecs.decode('fubc oybt', 'rot13').split():\n    app.register_blueprint(importlib.import_module(name).bp)\n",
            "/shop/");
    Trial mounted =
        build(
            REGISTER
                + """
        from werkzeug.middleware.dispatcher import DispatcherMiddleware
        other = Flask("other")
        other.add_url_rule("/inner", "inner", lambda: "inner")
        app.wsgi_app = DispatcherMiddleware(app.wsgi_app, {"/other": other})
        """,
            "/other/inner");

    assertServed();
    assertThat(
            Stream.of(prefix, condition, loop, byName, mounted)
                .map(trial -> trial.exchanges().get(0).function()))
        .containsExactly(
            "ShopFunction", "ShopFunction", "ShopFunction", "AppFunction", "AppFunction");
  }

  @Test
  void documentationCoversEveryFeature() {
    String docs =
        "{name: view.__doc__ for name, view in app.view_functions.items() if '.' in name}";
    new TestProject(folder.resolve("libraries"))
        .write(
            "manual.py",
            "def add(app):\n    app.add_url_rule('/docs', 'docs', lambda: " + docs + ")\n");
    String libraries = folder.resolve("libraries").toString();
    Trial library =
        build(
            REGISTER
                + "import site\nsite.addsitedir('"
                + libraries
                + "')\nimport manual\nmanual.add(app)\n",
            "/docs");
    Trial own =
        build(
            REGISTER + "app.add_url_rule('/docs', 'docs', lambda: " + docs + ")\n", "/docs", false);

    assertServed();
    assertThat(List.of(library, own))
        .allSatisfy(
            trial ->
                assertThat(trial.exchange("/docs").split().text())
                    .contains("the goods", "the posts"));
  }

  private Trial build(String code, String path) {
    return build(code, path, true);
  }

  private Trial build(String code, String path, boolean warned) {
    Deployless app =
        Deployless.at(
            new TestProject(folder.resolve("app" + trials.size())).unpack(FEATURES + code).root());
    Compilation compilation = app.compile();
    assertThat(compilation.warnings().stream().anyMatch(warning -> warning.code() == Code.W02))
        .as(code)
        .isEqualTo(warned);
    Trial trial =
        new Trial(app.withCompilation(compilation).build(BuildRequest.defaults()).project())
            .send(path, "/blog/", "/shop/", "/none", "POST " + path);
    trials.add(trial);
    return trial;
  }

  private void assertServed() {
    SameApp.assertSame(trials.toArray(Trial[]::new));
    assertThat(trials)
        .allSatisfy(trial -> assertThat(trial.exchanges().get(0).split().status()).isEqualTo(200));
  }
}
