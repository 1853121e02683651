package io.deployless.bundle;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deployless.BuildRequest;
import io.deployless.BuildResult;
import io.deployless.Deployless;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Builds of small projects, and what they leave on disk. */
final class Builds {
  /** A factory that registers every feature's blueprint. */
  private static final String FACTORY =
      """
      from importlib import import_module
      from flask import Flask

      def create_app():
          app = Flask(__name__)
          for name in %s:
              app.register_blueprint(import_module(f"app.features.{name}.routes").bp)
          return app
      """;

  private static final String ROUTES =
      """
      from flask import Blueprint
      from app.shared import text

      bp = Blueprint("%1$s", __name__, url_prefix="/%1$s")

      @bp.get("/%2$s")
      def show():
          return text.GREETING
      """;

  private Builds() {}

  /** A project in the usual layout. */
  static TestProject project(Path root, String... features) {
    TestProject project =
        new TestProject(root)
            .write("deployless.yaml", "name: shop\n")
            .write("requirements.txt", "flask\n")
            .write("app/shared/text.py", "GREETING = 'hello'\n");
    Stream.of(features).forEach(feature -> writeRoutes(project, feature, "one"));
    return register(project, List.of(features));
  }

  static void writeRoutes(TestProject project, String feature, String path) {
    project.write("app/features/" + feature + "/routes.py", ROUTES.formatted(feature, path));
  }

  static TestProject register(TestProject project, Collection<String> features) {
    return project.write(
        "app/__init__.py", FACTORY.formatted(features.stream().map("'%s'"::formatted).toList()));
  }

  static BuildResult build(Path root) {
    return Deployless.at(root).build(BuildRequest.defaults());
  }

  /** The first line of each diagnostic with which an action fails. */
  static List<String> refusals(Runnable action) {
    return catchThrowableOfType(DeploylessException.class, action::run).diagnostics().stream()
        .map(Diagnostic::toString)
        .toList();
  }

  /** Every file, link and folder below a folder, by path, without the build's own notes. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> found = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).toList()) {
        String name = folder.toUri().relativize(path.toUri()).getPath();
        if (Files.isSymbolicLink(path)) {
          found.put(name, "link to " + Files.readSymbolicLink(path));
        } else if (!name.contains(".deployless/")) {
          found.put(name, Files.isDirectory(path) ? "" : describe(path));
        }
      }
    }
    return found;
  }

  private static String describe(Path file) throws IOException {
    return Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE)
        + Files.readString(file, StandardCharsets.ISO_8859_1);
  }
}
