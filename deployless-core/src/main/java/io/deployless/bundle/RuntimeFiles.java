package io.deployless.bundle;

import io.deployless.model.Framework;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.shipped.Shipped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The Python files that the compiler adds to bundles, read from its resources once. */
final class RuntimeFiles {
  static final String PACKAGE = "_deployless";
  static final String FUNCTION_DATA = PACKAGE + "/function.json";
  static final String ROUTE_DATA = PACKAGE + "/routes.json";
  static final String STAND_IN_DATA = PACKAGE + "/stand_ins.json";

  private final Map<String, Bundle.Entry> loaded = new HashMap<>();

  /** The files that one function needs, by path in its bundle. */
  Map<String, Bundle.Entry> of(Project project, Lambda lambda) {
    List<String> modules = new ArrayList<>(List.of("__init__", "start", "data", "secrets"));
    if (!lambda.contents().standIns().isEmpty()) {
      modules.add("stand_ins");
    }
    project.app().ifPresent(app -> modules.addAll(webModules(app.framework(), lambda)));
    Map<String, Bundle.Entry> files = new LinkedHashMap<>();
    add("bootstrap.py", files);
    add("deployless.py", files);
    modules.forEach(module -> add(PACKAGE + "/" + module + ".py", files));
    return files;
  }

  private static List<String> webModules(Framework framework, Lambda lambda) {
    boolean flask = framework == Framework.FLASK;
    List<String> modules = new ArrayList<>();
    if (lambda.isHttp()) {
      modules.addAll(List.of("proxy", "cors", "guard", "site"));
      modules.addAll(flask ? List.of("wsgi", "flask_site") : List.of("asgi", "fastapi_site"));
    }
    return modules;
  }

  private void add(String path, Map<String, Bundle.Entry> files) {
    files.put(
        path,
        loaded.computeIfAbsent(
            path, p -> new Bundle.Generated(Shipped.text(RuntimeFiles.class, "runtime/" + p))));
  }
}
