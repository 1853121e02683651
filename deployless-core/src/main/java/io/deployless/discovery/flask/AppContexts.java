package io.deployless.discovery.flask;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.Origin;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Application contexts, and the {@code current_app} that they give a meaning. */
final class AppContexts {
  private final Setup setup;
  private final Deque<FlaskApp> stack = new ArrayDeque<>();

  private final PyClass context =
      NativeClass.plain("flask.ctx.AppContext")
          .partial()
          .method("push", this::push)
          .method("__enter__", this::push)
          .method("pop", this::pop)
          .method("__exit__", this::pop);

  private final PyClass proxy =
      new NativeClass<CurrentApp>(
              "werkzeug.local.LocalProxy",
              CurrentApp.class,
              (type, call) -> new CurrentApp(type, call.origin()))
          .method("_get_current_object", (self, call) -> current(call))
          .method("__bool__", (self, call) -> PyBool.of(!stack.isEmpty()))
          .method(
              "__getattr__",
              (self, call) ->
                  call.interpreter().getAttribute(current(call), call.value(0).text().orElse("")));

  private final class CurrentApp extends PyInstance {
    CurrentApp(PyClass type, Origin origin) {
      super(type, origin);
    }

    Optional<FlaskApp> app() {
      return Optional.ofNullable(stack.peek());
    }

    @Override
    public void passedTo(Unknown callee, Call call) {
      app().ifPresent(app -> app.passedTo(callee, call));
    }

    @Override
    public void attributeStored(String name, Value value, Call at) {
      attributes().remove(new PyStr(name));
      app().ifPresent(app -> at.interpreter().setAttribute(app, name, value));
    }
  }

  AppContexts(Setup setup) {
    this.setup = setup;
  }

  /** The app for {@code current_app}, and any other value as it is. */
  static Value resolve(Value value) {
    return value instanceof CurrentApp proxy && proxy.app().isPresent() ? proxy.app().get() : value;
  }

  Value currentApp(Origin origin) {
    return new CurrentApp(proxy, origin);
  }

  Value open(FlaskApp app, Call call) {
    PyInstance opened = new PyInstance(context, call);
    opened.attributes().put("app", app);
    return opened;
  }

  /** No global need hold the current app, so a stand-in cannot reach it. */
  private Value current(Call call) {
    if (stack.isEmpty()) {
      return Unknown.library(call.origin(), "flask.current_app");
    }
    setup.irreplaceable("current_app is used during start-up", call);
    return stack.element();
  }

  private Value push(PyInstance self, Call call) {
    if (self.own("app") instanceof FlaskApp app) {
      stack.push(app);
    }
    return self;
  }

  private Value pop(PyInstance self, Call call) {
    stack.removeFirstOccurrence(self.own("app"));
    return PyNone.NONE;
  }
}
