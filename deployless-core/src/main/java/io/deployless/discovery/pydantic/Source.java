package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where a settings class looks for its values. The first source that has one wins. */
enum Source {
  CONSTRUCTOR("init_settings"),
  ENVIRONMENT("env_settings"),
  DOTENV("dotenv_settings"),
  SECRET_FILES("file_secret_settings"),
  /** One that the project or a library supplies, and that may have any value. */
  OTHER("");

  private static final List<Source> USUAL = List.of(CONSTRUCTOR, ENVIRONMENT, DOTENV, SECRET_FILES);

  private final String parameter;

  Source(String parameter) {
    this.parameter = parameter;
  }

  /** The sources of a class in their order, which {@code settings_customise_sources} may choose. */
  static List<Source> of(PyClass type, Options options, Call call) {
    if (options.get("customise_sources") != PyNone.NONE) {
      return List.of(OTHER);
    } else if (type.lookup("settings_customise_sources") == null) {
      return USUAL;
    }
    Map<String, Value> offered = new LinkedHashMap<>();
    USUAL.forEach(source -> offered.put(source.parameter, call.unknown("a source of settings")));
    Interpreter python = call.interpreter();
    Value choose = python.getAttribute(type, "settings_customise_sources");
    PyList chosen = python.toList(python.call(choose, List.of(type), offered));
    if (chosen.doubt().isPresent()) {
      return List.of(OTHER);
    }
    return chosen.items().stream()
        .map(
            item ->
                USUAL.stream()
                    .filter(source -> item.equals(offered.get(source.parameter)))
                    .findFirst()
                    .orElse(OTHER))
        .toList();
  }
}
