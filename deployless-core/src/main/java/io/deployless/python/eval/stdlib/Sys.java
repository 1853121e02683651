package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.Origin;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.OptionalInt;

/** {@code sys}, as it is in a deployed function. */
final class Sys {
  private Sys() {}

  static void export(PyModule module, OptionalInt minorVersion) {
    module
        .define("platform", new PyStr("linux"))
        .define("maxsize", PyInt.of(Long.MAX_VALUE))
        .define("version_info", version(module.origin(), minorVersion))
        .function("intern", call -> call.value(0))
        .function(
            "exit",
            call -> {
              throw call.error("SystemExit", call.value(0, "", PyNone.NONE).text().orElse(""));
            });
  }

  private static Value version(Origin origin, OptionalInt minorVersion) {
    Unknown unknown = new Unknown(origin, "the version of Python");
    Value minor = minorVersion.isPresent() ? PyInt.of(minorVersion.getAsInt()) : unknown;
    PyInstance version =
        new PyInstance(
            NativeClass.plain("sys.version_info", Types.TUPLE)
                .partial()
                .define("major", PyInt.of(3))
                .define("minor", minor),
            origin);
    version.setContent(PyTuple.of(PyInt.of(3), minor, unknown, new PyStr("final"), PyInt.of(0)));
    return version;
  }
}
