package io.deployless.discovery.flask;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.discovery.routing.RouteGroup;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapsTest {
  @TempDir Path folder;

  @Test
  void anUnknownRuleLeavesItsKnownSegments() {
    EvaluatedApp app =
        evaluate("app.add_url_rule(f'/api/v{library.VERSION}/users', 'users', view)");
    assertThat(app.rules()).isEmpty();
    assertThat(app.gaps()).containsExactly("/api!");
  }

  @Test
  void anUnknownPrefixIsWarnedAboutOnceAndKeepsEachView() {
    EvaluatedApp app =
        evaluate(
            """
        outer, inner = Blueprint("outer", __name__), Blueprint("inner", __name__)
        inner.add_url_rule("/a", "a", view)
        inner.add_url_rule("/b", "b", view)
        outer.register_blueprint(inner, url_prefix=library.PREFIX)
        app.register_blueprint(outer, url_prefix="/outer")
        """);
    assertThat(app.gaps()).containsExactly("/outer!", "/outer");
    assertThat(app.map().gaps())
        .allSatisfy(
            gap -> {
              assertThat(gap.attachment().groups())
                  .extracting(RouteGroup::groupName)
                  .containsExactly("outer", "inner");
              assertThat(gap.attachment().views()).hasSize(1);
            });
  }

  @Test
  void routesUnderAnUnknownConditionAreNeitherInventedNorRejected() {
    EvaluatedApp app =
        evaluate(
            """
        if library.ready():
            app.add_url_rule("/state/<name>", "state", lambda name: "ready")
        else:
            app.add_url_rule("/state/<name>", "state", lambda name: "waiting")
        app.add_url_rule("/always", "always", view)
        """);
    assertThat(app.rules()).containsExactly("/always");
    assertThat(app.gaps()).contains("/state/<name>!");
    assertThat(app.diagnostics()).isEmpty();
  }

  @Test
  void theConditionUnderWhichABlueprintIsMadeDoesNotCount() {
    new TestProject(folder)
        .write(
            "pages.py",
            "import flask\nbp = flask.Blueprint('pages', __name__)\nbp.add_url_rule('/a', 'a', lambda: '')\n");
    EvaluatedApp app =
        evaluate(
            "if library.ready():\n    import pages\nimport pages\napp.register_blueprint(pages.bp)\n");
    assertThat(app.rules()).containsExactly("/a");
  }

  @Test
  void aLibraryMayAddRoutesToWhatItIsGiven() {
    EvaluatedApp app =
        evaluate(
            """
        bp = Blueprint("admin", __name__, url_prefix="/admin")
        library.Admin(blueprint=bp)
        app.register_blueprint(bp)
        app.register_blueprint(library.blueprint, url_prefix="/queue/")
        app.add_url_rule("/graphql", view_func=library.View.as_view("graphql"))
        library.Toolbar().init_app(app)
        app.add_url_rule("/<added:name>", "added", view)
        """);
    assertThat(app.gaps()).containsExactlyInAnyOrder("/admin!", "/queue!", "/graphql!", "/!");
    assertThat(app.rules()).containsExactly("/<added:name>");
    assertThat(app.diagnostics()).isEmpty();
  }

  @Test
  void wellKnownExtensionsAddNone() {
    EvaluatedApp app =
        evaluate(
            """
        import flask_migrate, flask_sqlalchemy
        class Database(flask_sqlalchemy.SQLAlchemy):
            pass
        db = Database()
        db.init_app(app)
        flask_migrate.Migrate(app, db)
        """);
    assertThat(app.gaps()).isEmpty();
  }

  @Test
  void aConfigurationThatCannotBeReadMayChangeAnyKey() {
    EvaluatedApp app =
        evaluate(
            """
        app.config["PREFIX"] = "/default"
        app.config.from_object(library.settings())
        app.add_url_rule(app.config["PREFIX"] + "/a", "a", view)
        app.add_url_rule("/b", "b", view)
        """);
    assertThat(app.rules()).containsExactly("/b");
    assertThat(app.gaps()).containsExactly("/!");
  }

  @Test
  void aMountedAppIsAGap() {
    EvaluatedApp app =
        evaluate(
            """
        from werkzeug.middleware.dispatcher import DispatcherMiddleware
        other = Flask("other")
        other.add_url_rule("/inner", "inner", view)
        app.add_url_rule("/outer", "outer", view)
        app = DispatcherMiddleware(app, {"/other": other, "/metrics": library.make_wsgi_app()})
        """);
    assertThat(app.rules()).containsExactly("/outer");
    assertThat(app.gaps()).containsExactly("/other!", "/other", "/metrics!");
  }

  @Test
  void anAppThatIsOnlyMountedHasThatPrefix() {
    EvaluatedApp app =
        evaluate(
            """
        from werkzeug.middleware.dispatcher import DispatcherMiddleware
        from werkzeug.exceptions import NotFound
        app.add_url_rule("/users", "users", view)
        app.wsgi_app = DispatcherMiddleware(NotFound(), {"/service": app.wsgi_app})
        """);
    assertThat(app.rules()).containsExactly("/service/users");
    assertThat(app.gaps()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "library.Security(app); app.view_functions['security.login']; app.blueprints['security']",
        "library.Admin(app); del app.view_functions['admin.a']; app.view_functions.pop('admin.b')",
        "import flask_caching; flask_caching.Cache(app); app.config['CACHE_TYPE'].lower()",
        "app.register_blueprint(library.bp); app.view_functions['library.index']",
        "b = Blueprint('b', 'b'); library.Api(b); app.register_blueprint(b); app.view_functions['b.doc']"
      })
  void whatALibraryMayHaveAddedIsNotMissing(String code) {
    assertThat(evaluate(code + "\napp.add_url_rule('/last', 'last', view)").rules())
        .containsExactly("/last");
  }

  @Test
  void anAsyncFunctionMayAddRoutesToWhatItIsGiven() {
    assertThat(
            evaluate("import asyncio\nasync def load(given): ...\nasyncio.run(load(app))").gaps())
        .containsExactly("/!");
  }

  @Test
  void settingsThatDynaconfKeepsAreUnknown() {
    EvaluatedApp app =
        evaluate(
            """
        import dynaconf
        dynaconf.FlaskDynaconf(app)
        app.config.load_extensions()
        app.add_url_rule("/api/" + app.config.get("VERSION", "v1"), "api", view)
        app.add_url_rule("/last", "last", view)
        """);
    assertThat(app.rules()).containsExactly("/last");
    assertThat(app.gaps()).containsExactly("/!", "/api!");
  }

  @Test
  void subdomainsAndWebSocketsAreWarnedAbout() {
    EvaluatedApp app =
        evaluate(
            """
        bp = Blueprint("shop", __name__, subdomain="shop")
        bp.add_url_rule("/", "index", view)
        app.register_blueprint(bp)
        app.add_url_rule("/socket", "socket", view, websocket=True)
        """);
    assertThat(app.diagnostics())
        .extracting(found -> found.code() + " " + found.span().line())
        .containsExactly("W04 3", "W04 5");
  }

  private EvaluatedApp evaluate(String code) {
    EvaluatedApp app = EvaluatedApp.of(EvaluatedApp.write(folder, code));
    assertThat(app.failures()).isEmpty();
    return app;
  }
}
