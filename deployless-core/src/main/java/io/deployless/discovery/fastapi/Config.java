package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.SettingsFiles;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.Locale;

/** Starlette's {@code Config}, which reads variables with a default and a cast. */
final class Config {
  private Config() {}

  static PyClass define() {
    return NativeClass.plain("starlette.config.Config")
        .partial()
        .method("__init__", Config::initialize)
        .method("get", Config::get)
        .method("__call__", Config::get);
  }

  private static Value initialize(PyInstance self, Call call) {
    BoundArguments given = call.bind("env_file", "environ", "env_prefix", "encoding");
    self.attributes().put("env_prefix", given.value("env_prefix", new PyStr("")));
    if (given.get("environ").isPresent()
        || SettingsFiles.isShipped(given.value("env_file"), call)) {
      self.attributes().put("file_values", call.unknown("a setting from a file or a mapping"));
    }
    return PyNone.NONE;
  }

  private static Value get(PyInstance self, Call call) {
    Interpreter python = call.interpreter();
    BoundArguments given = call.bind("key", "cast", "default");
    Text key =
        Text.of(python.getAttribute(self, "env_prefix"), call)
            .plus(Text.of(given.required("key").value(), call));
    if (key.rest() != null) {
      return key.rest().derived(call.origin());
    } else if (self.own("file_values") instanceof Unknown source) {
      return source.derived(call.origin());
    }
    Value value = python.getenv(key.start());
    if (value == PyNone.NONE) {
      value =
          given.get("default").map(Argument::value).orElseGet(() -> python.requireEnv(key.start()));
    }
    return cast(value, given.value("cast"), call);
  }

  private static Value cast(Value value, Value type, Call call) {
    if (type == PyNone.NONE || value == PyNone.NONE) {
      return value;
    } else if (!type.equals(Types.BOOL)) {
      return call.interpreter().call(type, value);
    } else if (value instanceof PyStr text) {
      return switch (text.value().toLowerCase(Locale.ROOT)) {
        case "true", "1" -> PyBool.TRUE;
        case "false", "0" -> PyBool.FALSE;
        default -> throw call.error("ValueError", "a setting is not a valid bool");
      };
    }
    return value instanceof Unknown unknown
        ? unknown.derived(call.origin())
        : call.interpreter().truth(value);
  }
}
