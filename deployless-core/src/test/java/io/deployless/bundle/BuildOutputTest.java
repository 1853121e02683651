package io.deployless.bundle;

import static io.deployless.bundle.Builds.build;
import static io.deployless.bundle.Builds.contents;
import static io.deployless.bundle.Builds.refusals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.deployless.BuildRequest;
import io.deployless.BuildResult;
import io.deployless.Compilation;
import io.deployless.Deployless;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a build and a clean may write and remove. */
class BuildOutputTest {
  @TempDir Path root;
  @TempDir Path elsewhere;
  private TestProject project;

  @BeforeEach
  void writeProject() {
    project = Builds.project(root, "order", "user");
  }

  private BuildResult buildTo(String output) {
    return Deployless.at(root).build(BuildRequest.defaults().withOutput(Path.of(output)));
  }

  private void clean() {
    Deployless.at(root).clean(BuildRequest.defaults());
  }

  @Test
  void keepsThePreviousOutputWhenTheSourcesHaveAnError() throws IOException {
    build(root);
    Map<String, String> before = contents(root.resolve("target"));
    project.write("app/shared/text.py", "def (");

    assertThat(refusals(() -> build(root))).anyMatch(text -> text.contains("E34"));
    assertThat(contents(root.resolve("target"))).isEqualTo(before);
  }

  @Test
  void keepsThePreviousOutputWhenASourceVanishesWhileItIsWritten() throws IOException {
    build(root);
    Map<String, String> before = contents(root.resolve("target"));
    project.write("app/shared/text.py", "GREETING = 2").write("app/features/user/z.txt", "");
    Compilation compiled = Deployless.at(root).compile();
    Files.delete(root.resolve("app/features/user/z.txt"));

    assertThat(
            refusals(
                () -> Deployless.at(root).withCompilation(compiled).build(BuildRequest.defaults())))
        .singleElement()
        .asString()
        .contains("E35", "z.txt");
    assertThat(contents(root.resolve("target"))).isEqualTo(before);
  }

  @Test
  void takesBackItsRenamesWhenTheLastOneFails() throws IOException {
    build(root);
    Map<String, String> before = contents(root.resolve("target"));
    project.write("app/shared/text.py", "GREETING = 2").write("infra", "a file, not a folder");

    assertThat(refusals(() -> buildTo("infra/template.yaml"))).hasSize(1);
    assertThat(contents(root.resolve("target"))).isEqualTo(before);
  }

  @Test
  void rewritesOnlyTheFilesThatChanged() throws IOException {
    build(root);
    Map<Path, Object> before = fileKeys();
    assertThat(build(root).written()).isEmpty();

    Path routes = root.resolve("app/features/user/routes.py");
    FileTime time = Files.getLastModifiedTime(routes);
    Files.writeString(routes, Files.readString(routes).replace("text.GREETING", "'same length'"));
    Files.setLastModifiedTime(routes, time);

    assertThat(build(root).written()).containsExactly("UserFunction");
    Map<Path, Object> changed = fileKeys();
    changed.entrySet().removeAll(before.entrySet());
    assertThat(changed)
        .containsOnlyKeys(root.resolve("target/dist/UserFunction/app/features/user/routes.py"));
  }

  private Map<Path, Object> fileKeys() throws IOException {
    Map<Path, Object> keys = new HashMap<>();
    try (Stream<Path> files = Files.walk(root.resolve("target"))) {
      for (Path file : files.toList()) {
        keys.put(file, Files.readAttributes(file, BasicFileAttributes.class).fileKey());
      }
    }
    return keys;
  }

  @Test
  void neverLetsAnEditOfTheOutputReachTheSources() throws IOException {
    build(root);
    project.write("target/dist/UserFunction/app/shared/text.py", "edited");

    assertThat(project.read("app/shared/text.py")).startsWith("GREETING");
  }

  @Test
  void removesOnlyItsOwnFiles() throws IOException {
    project.write("target/notes.txt", "").write("target/dist/Mine/a.py", "").write("infra/a", "");
    Map<String, String> before = contents(root);
    buildTo("infra/template.yaml");
    build(root);
    clean();

    assertThat(contents(root)).isEqualTo(before);
  }

  @Test
  void leavesNoBuildFolderBehind() {
    build(root);
    clean();

    assertThat(root.resolve("target")).doesNotExist();
  }

  @Test
  void followsNoLinkThatWasPutIntoABundle() throws IOException {
    new TestProject(elsewhere).write("text.py", "precious");
    for (Runnable goal : List.<Runnable>of(() -> build(root), this::clean)) {
      Path shared = build(root).bundles().get("UserFunction").resolve("app/shared");
      Folders.delete(shared);
      Files.createSymbolicLink(shared, elsewhere);
      goal.run();

      assertThat(Files.isSymbolicLink(shared)).isFalse();
      assertThat(contents(elsewhere)).containsExactly(Map.entry("text.py", "falseprecious"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".",
        "app",
        "app/__init__.py",
        "app/shared/template.yaml",
        "deployless.yaml",
        "deployless.yml",
        "mine.yaml",
        "linked.yaml",
        "target/dist/UserFunction/template.yaml"
      })
  void refusesAnOutputThatWouldHarmTheUsersFiles(String output) throws IOException {
    project.write("mine.yaml", "Resources: {}\n");
    Files.createSymbolicLink(root.resolve("linked.yaml"), Path.of("mine.yaml"));
    Map<String, String> before = contents(root);

    assertThat(refusals(() -> buildTo(output))).singleElement().asString().contains("E40");
    Deployless.at(root).clean(BuildRequest.defaults().withOutput(Path.of(output)));
    assertThat(contents(root)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"target", "target/dist", "target/.deployless", "target/dist/UserFunction"})
  void refusesABuildFolderThatIsALinkToTheSources(String path) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.createSymbolicLink(root.resolve(path), root.resolve("app"));
    Map<String, String> before = contents(root.resolve("app"));

    assertThat(refusals(() -> build(root))).singleElement().asString().contains("E40 " + path);
    catchThrowable(this::clean);
    assertThat(contents(root.resolve("app"))).isEqualTo(before);
  }

  @Test
  void writesThroughABuildFolderThatIsALinkToAnotherDisk() throws IOException {
    Files.createSymbolicLink(root.resolve("target"), elsewhere);
    build(root);
    assertThat(elsewhere.resolve("dist/UserFunction/bootstrap.py")).exists();

    clean();
    assertThat(elsewhere).isEmptyDirectory();
  }

  @Test
  void pointsATemplateElsewhereAtItsBundles() throws IOException {
    buildTo("infra/sam/app.yaml");

    assertThat(project.read("infra/sam/app.yaml")).contains("../../target/dist/UserFunction");
  }

  @Test
  void letsBuildsOfOneProjectRunAtOnce() throws Exception {
    build(root);
    Map<String, String> alone = contents(root.resolve("target"));
    clean();

    IntStream.range(0, 4)
        .mapToObj(
            n -> CompletableFuture.runAsync(() -> build(root), job -> new Thread(job).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(contents(root.resolve("target"))).isEqualTo(alone);
  }
}
