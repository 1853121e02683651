package io.deployless.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the README outside the checkout. */
class NewcomerIT {
  @TempDir Path home;

  @Test
  void aCloneInstallsIntoAnEmptyRepositoryAndCompilesTheExample() throws Exception {
    Path clone = Sources.cloneInto(home);
    Maven maven = new Maven(home.resolve("repository"), Path.of(System.getProperty("java.home")));

    String log = maven.run(clone, "install", "-DskipTests");

    Path example = clone.resolve("deployless-it/example");
    assertThat(log)
        .containsSubsequence("Functions (5)", "UserFunction", "/users/<user_id>", "Template: ");
    assertThat(maven.run(example, "deployless:build"))
        .contains("target" + File.separator + "template.yaml");
    FirstProject.assertStartsAndBuilds(maven, home);
    for (String module : List.of("deployless-core", "deployless-maven-plugin")) {
      Path folder = maven.repository().resolve("io/deployless/" + module + "/" + Maven.VERSION);
      assertThat(namesIn(folder.resolve(module + "-" + Maven.VERSION + "-sources.jar")))
          .anyMatch(name -> name.endsWith(".java"));
      assertThat(namesIn(folder.resolve(module + "-" + Maven.VERSION + "-javadoc.jar")))
          .contains("index.html");
    }
  }

  private static List<String> namesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(entry -> entry.getName()).toList();
    }
  }
}
