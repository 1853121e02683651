package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** python-dotenv. No bundle holds a {@code .env}, so only a file of another name is ever read. */
final class Dotenv {
  private static final Pattern LINE = Pattern.compile("\\s*(?:export\\s+)?([\\w.]+)\\s*=\\s*(.*)");
  private static final Pattern PLAIN = Pattern.compile("([\"']?)([^\"'$#\\\\]*)\\1");

  private Dotenv() {}

  static void export(PyModule module) {
    module
        .function("find_dotenv", Known.function(Dotenv::find))
        .function("dotenv_values", Known.function(Dotenv::values))
        .function("load_dotenv", Known.function(Dotenv::load));
  }

  private static Value find(Call call) {
    String name = Known.text(call.value(0, "filename", new PyStr(".env")), call);
    return isLeftOut(name) ? new PyStr("") : call.unknown("where " + name + " is found");
  }

  private static boolean isLeftOut(String path) {
    String name = PosixPaths.basename(path);
    return name.equals(".env") || name.startsWith(".env.");
  }

  private static PyDict values(Call call) {
    Value given = call.value(0, "dotenv_path", PyNone.NONE);
    String path = given == PyNone.NONE ? ".env" : ProjectFiles.name(given, call);
    PyDict values = new PyDict(call.origin());
    ProjectFiles files = new ProjectFiles(call);
    if (!isLeftOut(path) && files.isFile(path)) {
      for (String text : files.read(path).lines().toList()) {
        Matcher line = LINE.matcher(text);
        if (line.matches()) {
          Matcher plain = PLAIN.matcher(line.group(2).strip());
          values.put(
              line.group(1),
              plain.matches()
                  ? new PyStr(plain.group(2))
                  : call.unknown(line.group(1) + " in " + path).asString(call.origin(), ""));
        }
      }
    }
    return values;
  }

  private static Value load(Call call) {
    PyDict values = values(call);
    boolean override = Known.truth(call.value(3, "override", PyBool.FALSE), call);
    values
        .byName()
        .forEach(
            (name, value) -> {
              if (override || call.interpreter().getenv(name) == PyNone.NONE) {
                call.interpreter().putenv(name, value);
              }
            });
    return PyBool.of(values.size() > 0);
  }
}
