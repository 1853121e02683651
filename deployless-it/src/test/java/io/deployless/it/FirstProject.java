package io.deployless.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a newcomer does once the plugin is installed. */
final class FirstProject {
  private FirstProject() {}

  /** Starts an app in a new folder, builds it, and validates it again without its pom. */
  static void assertStartsAndBuilds(Maven maven, Path parent) throws IOException {
    Path folder = Files.createDirectory(parent.resolve("my shop"));

    maven.run(folder, Maven.PLUGIN + ":init", "-Ddeployless.app");

    assertThat(maven.run(folder, "deployless:build")).contains("HelloFunction", "/hello");
    assertThat(folder.resolve("target/dist/HelloFunction/app/features/hello/routes.py")).exists();
    Files.delete(folder.resolve("pom.xml"));
    assertThat(maven.run(folder, Maven.PLUGIN + ":validate")).contains("my-shop is valid");
  }
}
