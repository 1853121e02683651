package io.deployless.discovery.fastapi;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Effects;
import io.deployless.discovery.routing.Reporter;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.List;
import java.util.Optional;

/** What the parts of the model share, in one interpreter. */
final class Setup extends Reporter {
  final Convertors convertors = new Convertors(this);
  final Assets assets = new Assets();
  final StartHooks startHooks = new StartHooks();
  final PyClass route = Route.define(this);
  final PyClass apiRoute = Route.defineForApi(this, route);
  final PyClass socket = Route.defineSocket("starlette.routing.WebSocketRoute", this);
  final PyClass apiSocket = Route.defineSocket("fastapi.routing.APIWebSocketRoute", this, socket);
  final PyClass mount = Mount.define(this);
  final PyClass host = Mount.defineHost(this);

  /** The class of the entries that FastAPI keeps to itself. */
  final PyClass internalEntry = NativeClass.plain("starlette.routing.BaseRoute").partial();

  final PyClass state = NativeClass.plain("starlette.datastructures.State").partial();

  Setup(Effects effects, Diagnostics diagnostics) {
    super(effects, diagnostics);
  }

  /** The project's functions and classes in these values, be they in lists or in wrappers. */
  static List<Value> codeIn(List<Value> values) {
    return values.stream()
        .flatMap(value -> Values.flatten(value).stream())
        .flatMap(value -> Values.unwrap(value).stream())
        .filter(value -> value instanceof PyFunction || value instanceof PyClass)
        .distinct()
        .toList();
  }

  /** Notes that the code among a call's arguments can run for any request. */
  Value appWideHook(Call call) {
    record(new Effect.AppWide(codeIn(call.values())), call);
    return PyNone.NONE;
  }

  /** Notes the handler of an event, of which only the start-up can add routes in time. */
  Value eventHandler(Value event, Call call) {
    if (!event.text().equals(Optional.of("shutdown"))) {
      call.values().forEach(startHooks::addHandler);
    }
    return appWideHook(call);
  }

  /** A decorator whose function can run for any request. */
  Value appWideDecorator(Call call) {
    return Decorators.of(call, (function, applied) -> appWideHook(applied));
  }
}
