package io.deployless.discovery.flask;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.routing.Effects;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.python.eval.NativeModules;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.Value;
import java.util.Optional;

/** Makes {@code import flask} mean the model. An app or blueprint is a {@link RouteGroup}. */
public final class FlaskModel {
  private FlaskModel() {}

  /** Registers Flask and its extensions, for one interpreter. */
  public static void install(NativeModules modules, Effects effects, Diagnostics diagnostics) {
    Setup setup = new Setup(effects, diagnostics);
    Converters converters = new Converters(setup);
    Routing routing = new Routing(setup, converters);
    Views views = new Views();
    AppContexts contexts = new AppContexts(setup);
    PyClass config = Config.define();
    PyClass app = FlaskApp.define(setup, routing, config, contexts);
    PyClass blueprint = Blueprint.define(setup);

    modules
        .register(
            "flask",
            module ->
                module
                    .define("Flask", app)
                    .define("Blueprint", blueprint)
                    .define("Config", config)
                    .define("current_app", contexts.currentApp(module.origin())))
        .register(
            "flask.globals",
            module -> module.define("current_app", contexts.currentApp(module.origin())))
        .register("flask.app", module -> module.define("Flask", app))
        .register("flask.blueprints", module -> module.define("Blueprint", blueprint))
        .register("flask.config", module -> module.define("Config", config))
        .register("flask.views", views::export)
        .register("werkzeug.routing", routing::export)
        .register("werkzeug.routing", converters::export)
        .register("werkzeug.routing.map", routing::export)
        .register("werkzeug.routing.rules", routing::export)
        .register("werkzeug.routing.converters", converters::export)
        .register("werkzeug.utils", module -> module.function("import_string", ImportString::call))
        .register("werkzeug.middleware.dispatcher", module -> Dispatcher.export(module, setup))
        .register("flask_cors", module -> CrossOrigin.export(module, setup))
        .register("flask_restful", module -> RestfulApi.export(module, setup, views))
        .register("flask_restx", module -> RestxApi.export(module, setup, views, blueprint))
        .register("flask_restplus", module -> RestxApi.export(module, setup, views, blueprint))
        .register("apiflask", new ApiFlask(setup, app, blueprint)::export)
        .register("apiflask.views", views::export)
        .register("flask_smorest", module -> Smorest.export(module, setup, views, blueprint))
        .register("flask_url_discovery", module -> UrlDiscovery.export(module, setup, blueprint));
  }

  /**
   * The app that a WSGI callable stands for: itself, or the one inside its middleware. Whatever was
   * made from an app looks like middleware, so ask only about a value that is named as the entry.
   */
  public static Optional<RouteGroup> appBehind(Value callable) {
    return Dispatcher.appBehind(callable).map(RouteGroup.class::cast);
  }
}
