package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.NativeModules;
import java.util.OptionalInt;

/** The modelled modules of the standard library, and the libraries that read the environment. */
public final class StandardLibrary {
  private StandardLibrary() {}

  /** A new registry for some version of Python 3. */
  public static NativeModules modules() {
    return modules(OptionalInt.empty());
  }

  /** A new registry for Python 3 with this minor version. */
  public static NativeModules modules(OptionalInt minorVersion) {
    return new NativeModules()
        .register("os", Os::export)
        .register("os.path", OsPath::export)
        .register("posixpath", OsPath::export)
        .register("pathlib", PathObject::export)
        .register("io", Io::export)
        .register("glob", ProjectFiles::exportGlob)
        .register("sys", module -> Sys.export(module, minorVersion))
        .register("importlib", Importing::exportImportlib)
        .register("importlib.util", Importing::exportFindSpec)
        .register("pkgutil", Importing::exportPkgutil)
        .register("inspect", Inspect::export)
        .register("types", Inspect::exportTypes)
        .register("functools", Functools::export)
        .register("contextlib", Contextlib::export)
        .register("itertools", Itertools::export)
        .register("operator", Operator::export)
        .register("typing", Typing::export)
        .register("typing_extensions", Typing::export)
        .register("abc", Typing::exportAbc)
        .register("dataclasses", Dataclasses::export)
        .register("enum", Enums::export)
        .register("collections", Containers::export)
        .register("copy", Copy::export)
        .register("json", Json::export)
        .register("re", Regex::export)
        .register("string", Strings::export)
        .register("urllib.parse", Urls::export)
        .register("datetime", Timedelta::export)
        .register("logging", Logging::export)
        .register("warnings", Logging::exportWarnings)
        .register("dotenv", Dotenv::export);
  }
}
