package io.deployless.discovery.flask;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.model.Document;
import io.deployless.python.eval.PyFunction;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EffectsTest {
  private static final String BLUEPRINT = "bp = Blueprint('shop', __name__)\n";

  @TempDir Path folder;

  @Test
  void registrationDoesNotRepeatABlueprintsEffects() {
    List<Effect> effects =
        effects(
            BLUEPRINT
                + "bp.post('/a', defaults={'page': 1})(view)\napp.register_blueprint(bp, url_prefix='/x')");
    assertThat(effects)
        .hasExactlyElementsOfTypes(
            Effect.Created.class, Effect.RuleAdded.class, Effect.Nested.class);
    assertThat(((Effect.RuleAdded) effects.get(1)).keywords())
        .isEqualTo(
            Document.mapping()
                .put("methods", Document.texts(List.of("POST")))
                .put("defaults", Document.mapping().put("page", 1))
                .build());
  }

  @Test
  void hooksAreLocalOnlyIfNoOtherRouteCanFeelThem() {
    for (String hook :
        List.of("before_request", "after_request", "context_processor", "errorhandler(404)")) {
      assertThat(effects(BLUEPRINT + "bp." + hook + "(view)"))
          .as(hook)
          .last()
          .isInstanceOf(Effect.LocalHook.class);
      assertThat(effects("app." + hook + "(view)"))
          .as(hook)
          .last()
          .isInstanceOf(Effect.AppWide.class);
    }
    for (String hook :
        List.of(
            "before_app_request",
            "url_defaults",
            "record_once",
            "app_errorhandler(404)",
            "app_template_filter()")) {
      assertThat(effects(BLUEPRINT + "bp." + hook + "(view)"))
          .as(hook)
          .last()
          .isInstanceOf(Effect.AppWide.class);
    }
  }

  @Test
  void whatAStandInCannotRepeatIsIrreplaceable() {
    for (String code :
        List.of(
            "class Own(Blueprint): pass\nOwn('own', __name__)",
            "Blueprint('shop', __name__, url_prefix=library.PREFIX)",
            BLUEPRINT + "bp.url_prefix = '/later'",
            BLUEPRINT + "library.protect(bp)",
            "app.add_url_rule('/', 'a', view, defaults={'now': library.now()})",
            "app.add_url_rule('/', 'a', redirect_to=view)",
            "app.view_functions['a'] = view",
            "if library.ready(): app.add_url_rule('/', 'a', view)")) {
      assertThat(effects(code)).as(code).last().isInstanceOf(Effect.Irreplaceable.class);
    }
  }

  @Test
  void foldersAreAbsoluteInTheMapAndRelativeForAStandIn() {
    new TestProject(folder)
        .write(
            "shop/__init__.py",
            """
        import os, flask
        pages = os.path.join(os.path.dirname(__file__), "..", "pages")
        bp = flask.Blueprint("shop", __name__, static_folder="files", template_folder=pages)
        """);
    EvaluatedApp app =
        EvaluatedApp.of(EvaluatedApp.write(folder, "import shop\napp.register_blueprint(shop.bp)"));
    assertThat(app.map().folders())
        .containsExactly("/var/task/templates", "/var/task/shop/files", "/var/task/pages");
    assertThat(app.map().routes().get(0).staticFolder()).contains("/var/task/shop/files");
    assertThat(((Effect.Created) app.effects().get(1)).keywords().get("template_folder"))
        .contains(Document.of("../pages"));
  }

  @Test
  void aRuleKnowsTheHandlersThatItsMethodsReach() {
    EvaluatedApp app =
        EvaluatedApp.of(
            EvaluatedApp.write(
                folder,
                """
        from flask.views import MethodView
        class Item(MethodView):
            decorators = [library.login_required]
            def get(self): ...
            def put(self): ...
        app.add_url_rule("/item", view_func=Item.as_view("item"), methods=["PUT"])
        app.add_url_rule("/alias", endpoint="item")
        """));
    assertThat(app.map().routes())
        .extracting(
            route ->
                route.attachment().views().stream()
                    .filter(PyFunction.class::isInstance)
                    .map(view -> ((PyFunction) view).name())
                    .toList())
        .containsExactly(List.of("put"), List.of("get"));
  }

  @Test
  void urlDiscoveryDescribesTheAppAndHidesWhatIsPrivate() {
    EvaluatedApp app =
        EvaluatedApp.of(
            EvaluatedApp.write(
                folder,
                BLUEPRINT
                    + """
        from flask_url_discovery import private, url_discovery
        url_discovery(app, custom_routes_url="/routes/")
        @private()
        @app.route("/secret")
        def secret(): ...
        app.add_url_rule("/open", "open", view)
        private(bp).add_url_rule("/shop", "shop", view)
        app.register_blueprint(bp)
        """));
    assertThat(app.map().routes())
        .filteredOn(FoundRoute::hidden)
        .extracting(FoundRoute::rule)
        .containsExactly("/secret", "/shop");
    assertThat(app.map().routes())
        .filteredOn(FoundRoute::describesApp)
        .extracting(route -> route.rule() + " " + route.endpoint())
        .containsExactly("/routes/ flask_url_discovery.expose_routes");
  }

  @Test
  void crossOriginAnswersOptionsOnlyAsTheOutermostWrapper() {
    EvaluatedApp app =
        EvaluatedApp.of(
            EvaluatedApp.write(
                folder,
                """
        from flask_cors import cross_origin
        @app.post("/outer")
        @cross_origin()
        @library.login_required
        def outer(): ...
        @app.post("/inner")
        @library.login_required
        @cross_origin()
        def inner(): ...
        """));
    assertThat(app.map().routes())
        .extracting(route -> route.endpoint() + route.methods() + route.automaticOptions())
        .containsExactly("outer[OPTIONS, POST]true", "inner[OPTIONS, POST]false");
  }

  /** The effects that follow the making of the app. */
  private List<Effect> effects(String code) {
    List<Effect> all = EvaluatedApp.of(EvaluatedApp.write(folder, code)).effects();
    return all.subList(1, all.size());
  }
}
