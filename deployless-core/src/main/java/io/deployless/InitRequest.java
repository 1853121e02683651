package io.deployless;

import java.util.Optional;

/** The options of {@link Deployless#init}. What is not given is asked for, or takes its default. */
public final class InitRequest {
  private final boolean app;
  private final Optional<String> name;
  private final Optional<String> runtime;
  private final String framework;

  private InitRequest(
      boolean app, Optional<String> name, Optional<String> runtime, String framework) {
    this.app = app;
    this.name = name;
    this.runtime = runtime;
    this.framework = framework;
  }

  /** Writes the settings and the pom, and no app. */
  public static InitRequest defaults() {
    return new InitRequest(false, Optional.empty(), Optional.empty(), "flask");
  }

  /** With or without a working app. */
  public InitRequest withApp(boolean scaffold) {
    return new InitRequest(scaffold, name, runtime, framework);
  }

  /** With the project's name, in place of its folder's. */
  public InitRequest withName(String project) {
    return new InitRequest(app, Optional.of(project), runtime, framework);
  }

  /** With a Lambda runtime, such as {@code python3.12}. */
  public InitRequest withRuntime(String python) {
    return new InitRequest(app, name, Optional.of(python), framework);
  }

  /** With the new app's framework: {@code flask} or {@code fastapi}. */
  public InitRequest withFramework(String web) {
    return new InitRequest(app, name, runtime, web);
  }

  boolean app() {
    return app;
  }

  Optional<String> name() {
    return name;
  }

  Optional<String> runtime() {
    return runtime;
  }

  String framework() {
    return framework;
  }
}
