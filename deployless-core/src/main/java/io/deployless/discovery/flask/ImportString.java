package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;

/** {@code werkzeug.utils.import_string}. */
final class ImportString {
  private ImportString() {}

  static Value call(Call call) {
    BoundArguments given = call.bind("import_name", "silent");
    Text name = Text.of(given.required("import_name").value(), call);
    if (name.rest() != null) {
      return name.rest().derived(call.origin());
    }
    return call.interpreter().truth(given.value("silent")) == PyBool.TRUE
        ? call.interpreter()
            .attempt("ImportError", () -> resolve(name.start(), call))
            .orElse(PyNone.NONE)
        : resolve(name.start(), call);
  }

  /** The module, or the attribute of a module, that has this dotted name. */
  static Value resolve(String given, Call call) {
    Interpreter python = call.interpreter();
    String name = given.replace(':', '.');
    int dot = name.lastIndexOf('.');
    if (dot <= 0) {
      return python.importModule(name);
    }
    String path = name.replace('.', '/');
    if (python.loader().isFile(path + ".py") || python.loader().list(path).isPresent()) {
      return python.importModule(name);
    }
    Value module = python.importModule(name.substring(0, dot));
    return python
        .attempt("AttributeError", () -> python.getAttribute(module, name.substring(dot + 1)))
        .orElseGet(() -> python.importModule(name));
  }
}
