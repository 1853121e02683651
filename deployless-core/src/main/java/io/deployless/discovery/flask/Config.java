package io.deployless.discovery.flask;

import io.deployless.discovery.routing.FileNames;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A {@code flask.Config}. */
final class Config extends PyInstance {
  private static final List<String> UNSET =
      List.of(
          "PROPAGATE_EXCEPTIONS",
          "SECRET_KEY",
          "SECRET_KEY_FALLBACKS",
          "TRUSTED_HOSTS",
          "SERVER_NAME",
          "SESSION_COOKIE_DOMAIN",
          "SESSION_COOKIE_PATH",
          "SESSION_COOKIE_SAMESITE",
          "MAX_CONTENT_LENGTH",
          "SEND_FILE_MAX_AGE_DEFAULT",
          "TRAP_BAD_REQUEST_ERRORS",
          "TEMPLATES_AUTO_RELOAD");
  private static final List<String> OFF =
      List.of(
          "TESTING",
          "USE_X_SENDFILE",
          "SESSION_COOKIE_SECURE",
          "SESSION_COOKIE_PARTITIONED",
          "TRAP_HTTP_EXCEPTIONS",
          "EXPLAIN_TEMPLATE_LOADING");
  private static final List<String> ON =
      List.of(
          "SESSION_COOKIE_HTTPONLY", "SESSION_REFRESH_EACH_REQUEST", "PROVIDE_AUTOMATIC_OPTIONS");

  /** The project's files that it has read. */
  final Set<String> files = new LinkedHashSet<>();

  private final Interpreter python;

  private Config(PyClass type, Call call) {
    super(type, call);
    python = call.interpreter();
  }

  static PyClass define() {
    return new NativeClass<>("flask.Config", Config.class, Config::new, Types.DICT)
        .method("__init__", Config::initialize)
        .method(
            "from_object",
            (self, call) -> self.fromObject(call.bind("obj").required("obj").value(), call))
        .method("from_mapping", Config::fromMapping)
        .method("from_pyfile", Config::fromPythonFile)
        .method("from_envvar", Config::fromVariable)
        .method("from_file", Config::fromFile)
        .method("from_prefixed_env", Config::fromPrefixedVariables)
        .method("get_namespace", Config::namespace);
  }

  /** What a new app's configuration holds. */
  static PyDict defaults(Call call) {
    PyDict defaults = new PyDict(call.origin());
    Value debug = call.interpreter().getenv("FLASK_DEBUG");
    boolean on =
        debug
            .text()
            .filter(
                text -> !List.of("", "0", "false", "no").contains(text.toLowerCase(Locale.ROOT)))
            .isPresent();
    defaults.put(
        "DEBUG", debug instanceof Unknown unknown ? unknown.derived(call.origin()) : PyBool.of(on));
    UNSET.forEach(key -> defaults.put(key, PyNone.NONE));
    OFF.forEach(key -> defaults.put(key, PyBool.FALSE));
    ON.forEach(key -> defaults.put(key, PyBool.TRUE));
    defaults.put("APPLICATION_ROOT", new PyStr("/"));
    defaults.put("SESSION_COOKIE_NAME", new PyStr("session"));
    defaults.put("PREFERRED_URL_SCHEME", new PyStr("http"));
    defaults.put("MAX_FORM_MEMORY_SIZE", PyInt.of(500_000));
    defaults.put("MAX_FORM_PARTS", PyInt.of(1000));
    defaults.put("MAX_COOKIE_SIZE", PyInt.of(4093));
    defaults.put("PERMANENT_SESSION_LIFETIME", call.unknown("the lifetime of a session"));
    return defaults;
  }

  private PyDict entries() {
    return (PyDict) plain();
  }

  private Value initialize(Call call) {
    BoundArguments given = call.bind("root_path", "defaults");
    attributes().put("root_path", given.required("root_path").value());
    if (given.value("defaults").plain() instanceof PyDict defaults) {
      defaults.byName().forEach(entries()::put);
    }
    return PyNone.NONE;
  }

  private Value fromObject(Value given, Call call) {
    Value source = given.text().map(name -> ImportString.resolve(name, call)).orElse(given);
    if (source instanceof Unknown unknown) {
      return overwrittenBy(unknown, call);
    }
    (source instanceof PyClass type ? type : Types.of(source))
        .unknownBases().stream().findFirst().ifPresent(base -> overwrittenBy(base, call));
    for (String name : python.attributeNames(source)) {
      if (isUpper(name)) {
        entries().put(name, python.getAttribute(source, name));
      }
    }
    return PyNone.NONE;
  }

  private Value fromMapping(Call call) {
    BoundArguments given = call.bind("mapping", "**");
    if (given.value("mapping") != PyNone.NONE) {
      store(python.call(python.builtin("dict"), given.value("mapping")), call);
    }
    store(Keywords.of(given, call).dict(call), call);
    return PyBool.TRUE;
  }

  private Value fromPythonFile(Call call) {
    BoundArguments given = call.bind("filename", "silent");
    return load(
        given.required("filename").value(),
        given.value("silent", PyBool.FALSE),
        call,
        path -> python.runFile(path, "config").ifPresent(module -> fromObject(module, call)));
  }

  private Value fromFile(Call call) {
    BoundArguments given = call.bind("filename", "load", "silent", "text");
    Value mode = new PyStr(given.value("text") == PyBool.FALSE ? "rb" : "r");
    return load(
        given.required("filename").value(),
        given.value("silent", PyBool.FALSE),
        call,
        path ->
            store(
                python.call(
                    given.required("load").value(),
                    python.call(python.builtin("open"), new PyStr(path), mode)),
                call));
  }

  private Value fromVariable(Call call) {
    BoundArguments given = call.bind("variable_name", "silent");
    Value name = given.required("variable_name").value();
    Value silent = given.value("silent", PyBool.FALSE);
    Value file = name.text().map(python::getenv).orElse(name);
    if (python.truth(file) != PyBool.FALSE) {
      return python.callMethod(this, "from_pyfile", file, silent);
    } else if (python.truth(silent) == PyBool.FALSE) {
      throw call.error(
          "RuntimeError",
          "the environment variable "
              + name.text().orElse("")
              + ", which names a configuration file, is not set");
    }
    return PyBool.FALSE;
  }

  private Value fromPrefixedVariables(Call call) {
    BoundArguments given = call.bind("prefix", "*", "loads");
    Text prefix = Text.of(given.value("prefix", new PyStr("FLASK")), call).plus("_");
    if (prefix.rest() != null) {
      return overwrittenBy(prefix.rest(), call);
    }
    Value loads =
        given
            .get("loads")
            .map(Argument::value)
            .orElseGet(() -> python.getAttribute(python.importModule("json"), "loads"));
    PyDict variables = python.environment();
    variables.hiddenKeys().ifPresent(entries()::addDoubt);
    new TreeMap<>(variables.byName())
        .forEach(
            (name, text) -> {
              if (name.startsWith(prefix.start())) {
                String[] keys = name.substring(prefix.start().length()).split("__", -1);
                Value holder = this;
                for (int i = 0; i < keys.length - 1; i++) {
                  holder =
                      python.callMethod(
                          holder, "setdefault", new PyStr(keys[i]), new PyDict(call.origin()));
                }
                boolean plainlyText =
                    given.get("loads").isEmpty()
                        && text.text().filter(value -> value.startsWith("/")).isPresent();
                Value value =
                    plainlyText
                        ? text
                        : python.attempt("Exception", () -> python.call(loads, text)).orElse(text);
                python.setItem(holder, new PyStr(keys[keys.length - 1]), value);
              }
            });
    return PyBool.TRUE;
  }

  private Value namespace(Call call) {
    BoundArguments given = call.bind("namespace", "lowercase", "trim_namespace");
    Text prefix = Text.of(given.required("namespace").value(), call);
    if (prefix.rest() != null) {
      return prefix.rest().derived(call.origin());
    }
    boolean lower = python.truth(given.value("lowercase", PyBool.TRUE)) != PyBool.FALSE;
    boolean trim = python.truth(given.value("trim_namespace", PyBool.TRUE)) != PyBool.FALSE;
    PyDict found = new PyDict(call.origin());
    entries().doubt().ifPresent(found::addDoubt);
    entries()
        .byName()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix.start())) {
                String name = trim ? key.substring(prefix.start().length()) : key;
                found.put(lower ? name.toLowerCase(Locale.ROOT) : name, value);
              }
            });
    return found;
  }

  /**
   * Reads a file. Only those of the project exist in a function, but for layers' and temporary
   * ones.
   */
  private Value load(Value name, Value silent, Call call, Consumer<String> reader) {
    Text path = Text.of(python.getAttribute(this, "root_path"), call).resolve(Text.of(name, call));
    if (path.rest() != null) {
      return overwrittenBy(path.rest(), call);
    }
    String file = FileNames.normalize(path.start());
    if (FileNames.inProject(file).filter(python.loader()::isFile).isPresent()) {
      files.add(file);
      reader.accept(file);
      return PyBool.TRUE;
    } else if (file.startsWith("/opt/") || file.startsWith("/tmp/")) {
      return overwrittenBy(call.unknown("the file " + file), call);
    } else if (python.truth(silent) == PyBool.FALSE) {
      throw call.error(
          "FileNotFoundError",
          "the configuration file "
              + FileNames.inProject(file).orElse(file)
              + " is not in the project");
    }
    return PyBool.FALSE;
  }

  private void store(Value mapping, Call call) {
    if (mapping.plain() instanceof PyDict dict) {
      dict.hiddenKeys().ifPresent(cause -> overwrittenBy(cause, call));
      for (PyDict.Entry entry : dict.entries()) {
        entry
            .key()
            .text()
            .filter(Config::isUpper)
            .ifPresent(
                key ->
                    entries()
                        .put(
                            key,
                            entry.condition() == null
                                ? entry.value()
                                : entry.condition().derived(call.origin())));
      }
    } else if (mapping instanceof Unknown unknown) {
      overwrittenBy(unknown, call);
    }
  }

  /** Notes that any key may have been set. */
  private Value overwrittenBy(Unknown source, Call call) {
    entries().items().forEach(key -> entries().put(key, source.derived(call.origin())));
    entries().addDoubt(source);
    return source.derived(call.origin());
  }

  private static boolean isUpper(String key) {
    return key.equals(key.toUpperCase(Locale.ROOT)) && !key.equals(key.toLowerCase(Locale.ROOT));
  }
}
