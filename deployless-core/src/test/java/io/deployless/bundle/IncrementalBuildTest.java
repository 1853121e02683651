package io.deployless.bundle;

import static io.deployless.bundle.Builds.build;
import static io.deployless.bundle.Builds.contents;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After any series of changes, a rebuild leaves what a build of a fresh copy does. */
class IncrementalBuildTest {
  private static final int STEPS = 25;
  private static final List<String> FEATURES = List.of("order", "stock", "user");

  /** Few names, so that files and folders take each other's places. */
  private static final List<String> NAMES = List.of("a", "a/b", "a/b/c.txt", "a.b", "a0", "m.py");

  private static final List<String> SETTINGS =
      List.of(
          "",
          "stage: prod",
          "globals: {memory: 512}",
          "api: {cors: {allow_origin: ['https://a.example']}}",
          "api: {discovery: true}",
          "api: {auth: {type: iam}}",
          "paths: {exclude: [app/shared/a]}");

  @TempDir Path root;
  @TempDir Path copies;
  private final Set<String> features = new TreeSet<>(FEATURES);

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void equalsACleanBuild(long seed) throws IOException {
    Random random = new Random(seed);
    TestProject project = Builds.project(root, FEATURES.toArray(String[]::new));
    build(root);
    for (int step = 0; step < STEPS; step++) {
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        change(project, random);
      }
      build(root);
      Path copy = new TestProject(copies.resolve("step" + step)).copy(root).root();
      build(copy);

      assertThat(contents(root.resolve("target")))
          .as("step %d", step)
          .isEqualTo(contents(copy.resolve("target")));
    }
  }

  private void change(TestProject project, Random random) throws IOException {
    String feature = pick(List.copyOf(features), random);
    String folder = random.nextBoolean() ? "app/shared" : "app/features/" + feature;
    String file = folder + "/" + pick(NAMES, random);
    switch (random.nextInt(9)) {
      case 0, 1, 2 -> put(project, file, random);
      case 3 -> remove(file);
      case 4 -> Builds.writeRoutes(project, feature, "v" + random.nextInt(3));
      case 5 -> toggle(project, pick(FEATURES.subList(0, 2), random));
      case 6 -> project.write("deployless.yaml", "name: shop\n" + pick(SETTINGS, random));
      case 7 -> project.write("requirements.txt", "flask>=" + random.nextInt(3));
      default -> {
        String tampered = "target/dist/UserFunction/";
        put(project, tampered + (random.nextBoolean() ? file : "bootstrap.py"), random);
      }
    }
  }

  private void put(TestProject project, String path, Random random) throws IOException {
    remove(path);
    project.write(path, "x = " + random.nextInt(3));
    String mode = random.nextInt(4) == 0 ? "rwxr-xr-x" : "rw-r--r--";
    Files.setPosixFilePermissions(root.resolve(path), PosixFilePermissions.fromString(mode));
  }

  /** Removes what is at a path, or the file that stands in the way of it. */
  private void remove(String path) throws IOException {
    Path at = root.resolve(path);
    while (!Files.exists(at)) {
      at = at.getParent();
    }
    if (at.equals(root.resolve(path)) || Files.isRegularFile(at)) {
      Folders.delete(at);
    }
  }

  private void toggle(TestProject project, String feature) throws IOException {
    if (features.add(feature)) {
      Builds.writeRoutes(project, feature, "new");
    } else {
      features.remove(feature);
      remove("app/features/" + feature);
    }
    Builds.register(project, features);
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
