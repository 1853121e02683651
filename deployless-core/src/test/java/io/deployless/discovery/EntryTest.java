package io.deployless.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deployless.BuildRequest;
import io.deployless.Compilation;
import io.deployless.Deployless;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.model.App;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Route;
import io.deployless.model.Symbol;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the app, and the folder that it is imported from, without being told. */
class EntryTest {
  private static final String FACTORY =
      """
      from flask import Flask
      def create_app(name="default"):
          app = Flask(__name__)
          app.add_url_rule("/" + name, "home", lambda: name)
          return app
      """;
  private static final String INSTANCE = FACTORY + "app = create_app()\n";

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({
    "app.py, '', app", "main.py, '', main", "hello_world.py, '', hello_world",
        "shop/wsgi.py, '', shop.wsgi",
    "shop/__init__.py, '', shop", "shop/core.py, '', shop.core", "src/shop/main.py, src, shop.main",
        "src/main.py, src, main"
  })
  void anInstanceIsFoundInTheUsualPlaces(String file, String source, String module) {
    Project project =
        compile(
            files()
                .write(file, INSTANCE)
                .write("tests/app.py", INSTANCE)
                .write("setup.py", "raise SystemExit('app =')"));

    assertThat(project.sourceRoot()).isEqualTo(source);
    assertThat(entry(project)).isEqualTo(new App.Instance(new Symbol(module, "app")));
    assertThat(project.lambdas()).extracting(Lambda::logicalId).containsExactly("AppFunction");
  }

  @Test
  void theSourceRootIsWhereTheImportsResolve() {
    Project project =
        compile(
            files()
                .write("backend/shop/__init__.py", "")
                .write("backend/shop/make.py", FACTORY)
                .write(
                    "backend/shop/main.py",
                    "from shop.make import create_app\napp = create_app('found')\n"));

    assertThat(project.sourceRoot()).isEqualTo("backend");
    assertThat(project.routes()).extracting(Route::rule).contains("/found");
  }

  @Test
  void srcIsAPackageWhereTheCodeSaysSo() {
    Project project =
        compile(
            files()
                .write("src/make.py", FACTORY)
                .write("src/main.py", "from src.make import create_app\napp = create_app()\n"));

    assertThat(entry(project)).isEqualTo(new App.Instance(new Symbol("src.main", "app")));
  }

  @Test
  void aScriptThatCallsTheFactoryBeatsTheFactory() {
    Project project =
        compile(
            files()
                .write("shop/__init__.py", FACTORY)
                .write("another_server.py", "from flask import Flask\napp = Flask('other')\n")
                .write(
                    "storefront.py",
                    "from shop import create_app\napp = create_app('production')\n"));

    assertThat(entry(project)).isEqualTo(new App.Instance(new Symbol("storefront", "app")));
    assertThat(project.routes()).extracting(Route::rule).contains("/production");
  }

  @Test
  void aModuleThatCannotBeImportedFirstLeadsToTheAppsOwn() {
    Project project =
        compile(
            files()
                .write("wiki/__init__.py", "")
                .write("wiki/auth.py", "from wiki.server import app\ndef allowed(): pass\n")
                .write("wiki/server.py", INSTANCE + "import wiki.views\n")
                .write(
                    "wiki/views.py",
                    "from wiki.auth import allowed, app\napp.get('/page')(allowed)\n"));

    assertThat(entry(project)).isEqualTo(new App.Instance(new Symbol("wiki.server", "app")));
    assertThat(project.routes()).extracting(Route::rule).contains("/page");
  }

  @ParameterizedTest
  @ValueSource(strings = {"from flask import Flask as App", "from fastapi import FastAPI as App"})
  void anAppWhoseRoutesOnlyAScriptAddsGetsAWarning(String framework) {
    String argument = framework.contains("Flask") ? "__name__" : "";
    files()
        .write(
            "main.py",
            framework + "\napp = App(" + argument + ")\ndef main(): app.get('/')(main)\n");

    assertThat(Deployless.at(root).compile().warnings())
        .map(Diagnostic::toString)
        .containsExactly("main.py:2:7: W14 this app has no routes when it starts");
  }

  @Test
  void aNamedFactoryGetsItsArguments() {
    Project project =
        compile(
            files()
                .write("shop.py", INSTANCE)
                .write("deployless.yaml", "app: shop:create_app(name='named')\n"));

    Trial trial =
        new Trial(Deployless.at(root).build(BuildRequest.defaults()).project()).send("/named");
    SameApp.assertSame(trial);
    assertThat(project.routes())
        .extracting(Route::rule)
        .contains("/named")
        .doesNotContain("/default");
    assertThat(trial.exchange("/named").split().text()).isEqualTo("named");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "shop:ap | did you mean 'app'?",
        "store:app | there is no module store",
        "shop:create_app(name) | not all literals",
        "shop:Flask.__name__ | E41"
      })
  void aWrongNameSaysWhatIsWrong(String name, String message) {
    files().write("shop.py", INSTANCE).write("deployless.yaml", "app: " + name + "\n");

    assertThatThrownBy(() -> Deployless.at(root).compile())
        .hasMessageContainingAll("deployless.yaml:1:6: E41", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"routes.py", "routes/cart_routes.py", "routes/handler.py"})
  void eachConventionNamesAFeaturesEntryPoint(String entry) {
    String blueprint =
        "from flask import Blueprint\nbp = Blueprint('cart', __name__)\n@bp.get('/cart')\ndef cart(): return ''\n";
    Project project =
        compile(
            files()
                .write("app/features/cart/" + entry, blueprint)
                .write("app/features/_draft/routes.py", blueprint));

    assertThat(project.features())
        .singleElement()
        .extracting(feature -> feature.entry().file().path())
        .isEqualTo("app/features/cart/" + entry);
    assertThat(project.routes())
        .filteredOn(route -> route.rule().equals("/cart"))
        .extracting(Route::function)
        .containsExactly("CartFunction");
  }

  @Test
  void aBrokenFileIsAnErrorOnlyWhereItIsImported() {
    TestProject files =
        files().write("shop/__init__.py", INSTANCE).write("shop/old.py", "print 'old'\n");

    assertThat(Deployless.at(root).compile().warnings())
        .extracting(Diagnostic::code)
        .contains(Code.W13);
    files.write("shop/__init__.py", INSTANCE + "def later():\n    from . import old\n");
    assertThatThrownBy(() -> Deployless.at(root).compile())
        .hasMessageContainingAll("shop/old.py:1:", "E34");
  }

  @Test
  void aNamedAppThatALibraryMakesIsServedWhole() {
    files()
        .write("deployless.yaml", "app: main:app\n")
        .write("main.py", "import maker\napp = maker.make(__name__)\n");

    Compilation compilation = Deployless.at(root).compile();

    assertThat(compilation.project().openPrefixes())
        .extracting(open -> open.prefix() + " " + open.function())
        .containsExactly("/ AppFunction");
    assertThat(compilation.warnings()).extracting(Diagnostic::code).containsExactly(Code.W02);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "app/__init__.py | import maker\\ndef create_app(): return maker.make() | E41",
        "app/__init__.py | import os\\ndef create_app(): return os.getenv('MODE').lower() | E42",
        "wsgi.py | import os\\nos.getenv('MODE').lower() and app | E42"
      })
  void anEntryThatGivesNoAppHasNoFallback(String file, String code, String expected) {
    files()
        .write(file, code.replace("\\n", "\n"))
        .write(
            "app/features/cart/routes.py",
            """
        import deployless as dpl, flask
        bp = flask.Blueprint("cart", __name__)
        bp.add_url_rule("/cart", "cart", lambda: "")
        @dpl.cron(schedule="rate(1 day)")
        def tidy(event, context): pass
        """);

    assertThatThrownBy(() -> Deployless.at(root).compile())
        .hasMessageContainingAll(file + ":2:", expected);
  }

  private TestProject files() {
    return new TestProject(root).write("requirements.txt", "flask\n");
  }

  private static Project compile(TestProject files) {
    return Deployless.at(files.root()).compile().project();
  }

  private static App.Entry entry(Project project) {
    return project.app().orElseThrow().entry();
  }
}
