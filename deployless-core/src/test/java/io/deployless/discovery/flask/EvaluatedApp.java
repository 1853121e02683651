package io.deployless.discovery.flask;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.python.eval.Evaluator;
import io.deployless.python.eval.Failure;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeModules;
import io.deployless.python.eval.Observer;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.stdlib.StandardLibrary;
import io.deployless.testing.FolderLoader;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the model makes of {@code wsgi:app} in a folder. */
record EvaluatedApp(
    UrlMap map, List<Effect> effects, List<Diagnostic> diagnostics, List<Failure> failures) {

  /** Writes a one-file app, below the usual imports and {@code app = Flask(...)} on line 1. */
  static Path write(Path folder, String code) {
    String start =
        "from flask import Blueprint, Flask; import library; app = Flask(__name__, static_folder=None); view = lambda **_: ''\n";
    return new TestProject(folder)
        .write(
            "wsgi.py",
            code.contains("library") ? start + code : start.replace(" import library;", "") + code)
        .root();
  }

  static EvaluatedApp of(Path folder) {
    Diagnostics diagnostics = new Diagnostics();
    List<Effect> effects = new ArrayList<>();
    List<Failure> failures = new ArrayList<>();
    NativeModules modules = StandardLibrary.modules();
    FlaskModel.install(modules, (effect, source) -> effects.add(effect), diagnostics);
    Interpreter python =
        Evaluator.create(
            new FolderLoader(folder),
            modules,
            Map::of,
            new Observer() {
              @Override
              public void failed(Failure failure) {
                failures.add(failure);
              }
            });
    Value app = python.getAttribute(python.importModule("wsgi"), "app");
    assertThat(FlaskModel.appBehind(app))
        .as("the app of %s; failures: %s", folder, failures)
        .isPresent();
    return new EvaluatedApp(
        FlaskModel.appBehind(app).orElseThrow().urlMap(), effects, diagnostics.all(), failures);
  }

  List<String> rules() {
    return map.routes().stream().map(FoundRoute::rule).toList();
  }

  /** Each gap's prefix, with an exclamation mark if it is warned about. */
  List<String> gaps() {
    return map.gaps().stream()
        .map(gap -> gap.prefix() + (gap.reason().isPresent() ? "!" : ""))
        .toList();
  }
}
