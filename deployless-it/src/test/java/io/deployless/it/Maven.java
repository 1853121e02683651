package io.deployless.it;

import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Runs the Maven that runs this build.
 *
 * @param repository the local repository that it is given
 */
record Maven(Path repository, Path javaHome) {
  static final String VERSION = System.getProperty("deployless.version");
  static final String PLUGIN = "io.deployless:deployless-maven-plugin:" + VERSION;

  /** With the repository into which the invoker has installed the built artifacts. */
  static Maven withBuiltPlugin() {
    return new Maven(
        Path.of(System.getProperty("invoker.repository")),
        Path.of(System.getProperty("java.home")));
  }

  /** With the newest of the JDKs that are installed beside the present one. */
  Maven onNewestJdk() throws IOException {
    try (Stream<Path> homes = Files.list(javaHome.getParent())) {
      return new Maven(
          repository, homes.max(Comparator.comparingInt(Maven::release)).orElseThrow());
    }
  }

  /** The output of a run that has to succeed. */
  String run(Path folder, String... arguments) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                "-B",
                "-ntp",
                "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    Map<String, String> variables =
        Map.of(
            "JAVA_HOME",
            javaHome.toString(),
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1",
            "MAVEN_CMD_LINE_ARGS",
            "");
    return PythonTools.run(folder, variables, command).succeeded();
  }

  private static int release(Path home) {
    Properties release = new Properties();
    try (InputStream in = Files.newInputStream(home.resolve("release"))) {
      release.load(in);
      return Integer.parseInt(release.getProperty("JAVA_VERSION", "\"0").split("\\D", -1)[1]);
    } catch (IOException notAJdk) {
      return 0;
    }
  }
}
