package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.Arrays;
import java.util.List;

/** {@code open}, for reading the project's text files. Any other use is a call of unknown code. */
final class Io {
  private Io() {}

  static void export(PyModule module) {
    PyClass file =
        NativeClass.plain("io.TextIOWrapper")
            .partial()
            .method("__enter__", (self, call) -> self)
            .method("__exit__", (self, call) -> PyNone.NONE)
            .method("close", (self, call) -> PyNone.NONE)
            .method("__iter__", (self, call) -> lines(self, call))
            .method("readlines", (self, call) -> call.interpreter().toList(lines(self, call)))
            .method(
                "readline",
                (self, call) ->
                    call.interpreter()
                        .call(call.interpreter().builtin("next"), lines(self, call), new PyStr("")))
            .method(
                "read",
                (self, call) ->
                    call.count() > 0
                        ? call.unknown("a part of a file")
                        : call.interpreter().callMethod(new PyStr(""), "join", lines(self, call)));
    module.function(
        "open",
        call -> {
          Value opened = Known.function(same -> open(file, same)).call(call);
          return opened instanceof Unknown
              ? call.interpreter().call(Unknown.library(call.origin(), "builtins.open"), call)
              : opened;
        });
  }

  private static Value lines(PyInstance file, Call call) {
    return call.interpreter().getAttribute(file, "_lines");
  }

  private static Value open(PyClass type, Call call) {
    String path = ProjectFiles.name(call.value(0, "file", PyNone.NONE), call);
    String mode = Known.text(call.value(1, "mode", new PyStr("r")), call);
    if (!mode.equals("r") && !mode.equals("rt")) {
      return call.unknown("a file");
    }
    List<String> lines =
        Arrays.stream(new ProjectFiles(call).read(path).split("(?<=\n)", -1))
            .filter(line -> !line.isEmpty())
            .toList();
    PyInstance file = new PyInstance(type, call);
    file.attributes().put("name", new PyStr(path));
    file.attributes().put("_lines", Known.iterator(Known.strings(lines), call));
    return file;
  }
}
