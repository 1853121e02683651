package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.FileNames;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The classes that read folders of the project, and the folders that they have been given. */
final class Assets {
  private final Set<String> folders = new LinkedHashSet<>();

  final PyClass staticFiles = reader("starlette.staticfiles.StaticFiles");
  final PyClass templates = reader("starlette.templating.Jinja2Templates");

  /** As paths of the evaluator's file system. */
  List<String> folders() {
    return List.copyOf(folders);
  }

  /** Notes a folder, or each of a list. */
  void addFolders(Value directory, Call call) {
    for (Value each : Values.items(directory).orElse(List.of(directory))) {
      if (each != PyNone.NONE) {
        Text.of(each, call).known().map(FileNames::normalize).ifPresent(folders::add);
      }
    }
  }

  private PyClass reader(String path) {
    return NativeClass.plain(path)
        .partial()
        .method(
            "__init__",
            (self, call) -> {
              addFolders(call.value(0, "directory", PyNone.NONE), call);
              return PyNone.NONE;
            });
  }
}
