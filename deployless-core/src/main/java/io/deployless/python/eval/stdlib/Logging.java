package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import java.util.List;

/** {@code logging} and {@code warnings}, which do nothing to what they are given. */
final class Logging {
  private static final List<String> WRITERS =
      List.of("debug", "info", "warning", "warn", "error", "exception", "critical", "log");
  private static final List<String> LEVELS =
      List.of("NOTSET", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL");

  private Logging() {}

  static void export(PyModule module) {
    NativeClass<PyInstance> logger = NativeClass.plain("logging.Logger").partial();
    for (String name : WRITERS) {
      logger.method(name, (self, call) -> PyNone.NONE);
      module.function(name, call -> PyNone.NONE);
    }
    for (String name : List.of("setLevel", "addHandler", "removeHandler", "addFilter")) {
      logger.method(name, (self, call) -> PyNone.NONE);
    }
    LEVELS.forEach(name -> module.define(name, PyInt.of(10L * LEVELS.indexOf(name))));
    module.function("getLogger", call -> new PyInstance(logger, call));
  }

  static void exportWarnings(PyModule module) {
    for (String name : List.of("warn", "simplefilter", "filterwarnings")) {
      module.function(name, call -> PyNone.NONE);
    }
  }
}
