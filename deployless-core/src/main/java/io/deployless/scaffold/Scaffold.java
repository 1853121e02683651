package io.deployless.scaffold;

import io.deployless.config.ProjectConfig;
import io.deployless.model.App;
import io.deployless.model.Document;
import io.deployless.model.Framework;
import io.deployless.model.Project;
import io.deployless.shipped.Shipped;
import io.deployless.template.TemplateYaml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The files of a new project, by path from its folder. */
public final class Scaffold {
  private static final String SCHEMA = ".mvn/deployless.schema.json";
  private static final List<String> APP_FILES =
      List.of(
          "requirements.txt",
          "requirements-dev.txt",
          "run.py",
          "app/__init__.py",
          "app/features/hello/routes.py",
          "tests/test_hello.py");

  private Scaffold() {}

  /**
   * The settings and the Maven files.
   *
   * @param name of letters, digits and hyphens
   * @param existing the app that is already there, if one is
   */
  public static Map<String, String> project(
      String name, String stage, String runtime, Optional<Project> existing) {
    Document.Builder settings =
        Document.mapping().put("name", name).put("stage", stage).put("isolate_stages", true);
    existing
        .flatMap(Project::app)
        .flatMap(app -> entry(app.entry()))
        .ifPresent(entry -> settings.put("app", entry));
    existing
        .map(Project::sourceRoot)
        .filter(source -> !source.isEmpty())
        .ifPresent(source -> settings.put("paths", Document.mapping().put("source", source)));
    settings.put(
        "globals",
        Document.mapping().put("runtime", runtime).put("memory", 256).put("timeout", 29));
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        "deployless.yaml",
        "# yaml-language-server: $schema=" + SCHEMA + "\n" + TemplateYaml.write(settings.build()));
    files.put("pom.xml", resource("pom.xml").replace("{name}", name));
    files.put(".mvn/jvm.config", resource("jvm.config"));
    files.put(SCHEMA, resource(ProjectConfig.SCHEMA));
    return files;
  }

  /** A working app with one feature, and what it needs to run and be tested without Maven. */
  public static Map<String, String> app(Framework framework) {
    String folder = framework.name().toLowerCase(Locale.ROOT) + "/";
    Map<String, String> files = new LinkedHashMap<>();
    APP_FILES.forEach(path -> files.put(path, resource(folder + path)));
    files.put("app/features/__init__.py", "");
    files.put("app/features/hello/__init__.py", "");
    files.put(
        "app/shared/__init__.py", "\"\"\"Code for all features. It is in every function.\"\"\"\n");
    files.put("deployless.py", resource("/io/deployless/bundle/runtime/deployless.py"));
    files.put("pytest.ini", resource("pytest.ini"));
    files.put(".gitignore", resource("gitignore"));
    return files;
  }

  /** The value of the {@code app} key. */
  private static Optional<String> entry(App.Entry entry) {
    if (entry instanceof App.Instance instance) {
      return Optional.of(instance.symbol().toString());
    }
    return entry instanceof App.Factory factory
        ? Optional.of(factory.symbol().toString())
        : Optional.empty();
  }

  private static String resource(String name) {
    return Shipped.text(Scaffold.class, name);
  }
}
