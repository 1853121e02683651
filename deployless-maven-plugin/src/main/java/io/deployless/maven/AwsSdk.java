package io.deployless.maven;

import java.net.MalformedURLException;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/**
 * Puts the AWS SDK on the plugin's class path when a goal first needs it. As an ordinary dependency
 * it would be resolved and opened at the start of every goal, and most goals never talk to AWS.
 */
final class AwsSdk {
  private static final String MARKER = "software/amazon/awssdk/core/SdkClient.class";

  private AwsSdk() {}

  /** Adds those of the core library's dependencies that the plugin's pom leaves out. */
  static synchronized void load(MavenSession session, PluginDescriptor plugin)
      throws MojoFailureException {
    if (plugin.getClassRealm().getResource(MARKER) != null) {
      return;
    }
    Artifact core =
        new DefaultArtifact(plugin.getGroupId(), "deployless-core", "jar", plugin.getVersion());
    CollectRequest graph =
        new CollectRequest(
            List.of(new Dependency(core, "runtime")),
            List.of(),
            session.getCurrentProject().getRemotePluginRepositories());
    try {
      for (ArtifactResult result :
          resolver(session)
              .resolveDependencies(
                  session.getRepositorySession(), new DependencyRequest(graph, null))
              .getArtifactResults()) {
        Artifact jar = result.getArtifact();
        if (!plugin.getArtifactMap().containsKey(jar.getGroupId() + ":" + jar.getArtifactId())) {
          plugin.getClassRealm().addURL(jar.getFile().toURI().toURL());
        }
      }
    } catch (DependencyResolutionException | ComponentLookupException | MalformedURLException e) {
      throw new MojoFailureException(
          "This goal needs the AWS SDK, which Maven could not fetch: " + e.getMessage(), e);
    }
  }

  /** Looked up, not injected, so that goals without AWS do not pay for it. */
  @SuppressWarnings("deprecation")
  private static RepositorySystem resolver(MavenSession session) throws ComponentLookupException {
    return session.getContainer().lookup(RepositorySystem.class);
  }
}
