package io.deployless.discovery.fastapi;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.pydantic.PydanticModel;
import io.deployless.discovery.routing.Effects;
import io.deployless.discovery.routing.Middleware;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.python.eval.NativeModules;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.Value;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes {@code import fastapi} mean the model. An app or router is a {@link RouteGroup}. */
public final class FastApiModel {
  private FastApiModel() {}

  /** Registers FastAPI, Starlette and pydantic, for one interpreter. */
  public static void install(NativeModules modules, Effects effects, Diagnostics diagnostics) {
    Setup setup = new Setup(effects, diagnostics);
    PyClass router = Router.define(setup);
    PyClass apiRouter = ApiRouter.define(setup, router);
    PyClass starlette = Application.define(setup, router);
    PyClass fastApi = ApiApplication.define(setup, starlette, apiRouter);
    PyClass templates = setup.assets.templates;
    PyClass staticFiles = setup.assets.staticFiles;
    PyClass depends = Dependency.define("fastapi.params.Depends");
    PyClass security = Dependency.define("fastapi.params.Security", depends);
    modules
        .register("fastapi", classes(fastApi, apiRouter, depends, security))
        .register("fastapi.params", classes(depends, security))
        .register("starlette.config", classes(Config.define()))
        .register("fastapi.applications", classes(fastApi))
        .register(
            "fastapi.routing", classes(apiRouter, setup.apiRoute, setup.apiSocket, setup.mount))
        .register("fastapi.staticfiles", classes(staticFiles))
        .register("fastapi.templating", classes(templates))
        .register("starlette.applications", classes(starlette))
        .register(
            "starlette.routing",
            classes(router, setup.route, setup.socket, setup.mount, setup.host))
        .register("starlette.staticfiles", classes(staticFiles))
        .register("starlette.templating", classes(templates))
        .register("starlette.convertors", setup.convertors::export);
    PydanticModel.install(modules);
  }

  /**
   * The app that an ASGI callable stands for: itself, or the one inside its middleware. Whatever
   * was made from an app looks like middleware, so ask only about a value that is named as the
   * entry.
   */
  public static Optional<RouteGroup> appBehind(Value callable) {
    return Middleware.find(callable, Application.class, UnaryOperator.identity())
        .map(RouteGroup.class::cast);
  }

  private static Consumer<PyModule> classes(PyClass... types) {
    return module -> Stream.of(types).forEach(type -> module.define(type.name(), type));
  }
}
