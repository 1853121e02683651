package io.deployless.maven;

import io.deployless.Deployless;
import io.deployless.InitRequest;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Writes <code>deployless.yaml</code> and <code>pom.xml</code>, for the app in this folder or for a
 * new one. In a terminal it asks for what is not given. It never overwrites a file.
 */
@Mojo(name = "init", requiresProject = false, aggregator = true, threadSafe = true)
public final class InitMojo extends DeploylessMojo {

  /** Also writes a working app with one feature, unless the folder has an app already. */
  @Parameter(property = "deployless.app", defaultValue = "false")
  private boolean app;

  /** The project's name. The default is made from the folder's. */
  @Parameter(property = "deployless.name")
  private @Nullable String name;

  /** The Lambda runtime. The default is <code>python3.13</code>. */
  @Parameter(property = "deployless.runtime")
  private @Nullable String runtime;

  /** The new app's framework: <code>flask</code> or <code>fastapi</code>. */
  @Parameter(property = "deployless.framework", defaultValue = "flask")
  private String framework;

  @Override
  void run(Deployless deployless) {
    InitRequest request = InitRequest.defaults().withApp(app).withFramework(framework);
    request = name == null ? request : request.withName(name);
    deployless.init(runtime == null ? request : request.withRuntime(runtime));
  }
}
