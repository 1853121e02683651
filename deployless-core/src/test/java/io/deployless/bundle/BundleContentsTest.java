package io.deployless.bundle;

import static io.deployless.bundle.Builds.build;
import static io.deployless.bundle.Builds.contents;
import static io.deployless.bundle.Builds.refusals;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.Deployless;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What may and may not be copied into a bundle. */
class BundleContentsTest {
  private static final String SECRET = "hunter2-in-no-bundle";

  @TempDir Path root;
  @TempDir Path elsewhere;
  private TestProject project;

  @BeforeEach
  void writeProject() {
    project = Builds.project(root, "user");
  }

  private Map<String, String> bundle() throws IOException {
    return contents(build(root).bundles().get("UserFunction"));
  }

  private void link(String path, Object target) throws IOException {
    Files.createSymbolicLink(root.resolve(path), Path.of(target.toString()));
  }

  private List<String> warnings() {
    return Deployless.at(root).compile().warnings().stream().map(Diagnostic::toString).toList();
  }

  @Test
  void holdsNoSecretEnvironmentOrCacheEvenIfTheWholeProjectIsIncluded() throws IOException {
    project.write(
        "deployless.yaml", "name: shop\nenv_file: app/shared/dev.vars\npaths:\n  include: [.]\n");
    for (String folder : List.of("", "app/shared/", "app/features/user/")) {
      for (String name :
          List.of(
              ".env",
              ".env.production",
              "prod.env",
              ".flaskenv",
              ".git/config",
              ".aws/credentials",
              "terraform.tfstate.backup",
              "__pycache__/a.cpython-311.pyc",
              ".pytest_cache/x",
              "any-name/pyvenv.cfg",
              "any-name/lib/data.txt",
              "node_modules/a/index.js")) {
        project.write(folder + name, SECRET);
      }
    }
    project.write("app/shared/dev.vars", "SECRET_KEY=" + SECRET);
    project.write("app/shared/live", "A=1\nexport SECRET_KEY = " + SECRET);
    project.write("app/shared/words.vars", "A=1");
    project.write("app/features/user/static/node_modules/a.js", "served");
    build(root);

    assertThat(bundle())
        .containsKeys("app/shared/words.vars", "app/features/user/static/node_modules/a.js")
        .doesNotContainKeys("target/", "deployless.yaml");
    assertThat(contents(root.resolve("target")))
        .allSatisfy((path, text) -> assertThat(text).as(path).doesNotContain(SECRET));
  }

  @Test
  void keepsDataFilesAndTheirExecuteBit() throws IOException {
    project.write("app/features/user/templates/año 한.html", "page").write("app/shared/tool", "#!");
    Files.setPosixFilePermissions(
        root.resolve("app/shared/tool"), PosixFilePermissions.fromString("rwx------"));

    assertThat(bundle())
        .containsEntry("app/features/user/templates/año 한.html", "falsepage")
        .containsEntry("app/shared/tool", "true#!");
  }

  @Test
  void copiesWhatALinkInsideTheProjectLeadsTo() throws IOException {
    project.write("docs/terms.txt", "terms");
    link("app/shared/docs", "../../docs");

    assertThat(bundle()).containsEntry("app/shared/docs/terms.txt", "falseterms");
  }

  @Test
  void leavesOutLinksThatLoopLeaveOrLeadToSecrets() throws IOException {
    project.write(".env", SECRET);
    new TestProject(elsewhere).write("private.txt", SECRET);
    link("app/shared/above", "..");
    link("app/shared/itself", "itself");
    link("app/shared/outside", elsewhere);
    link("app/shared/settings.txt", "../../.env");

    assertThat(bundle().keySet().stream().filter(path -> path.startsWith("app/shared/")))
        .containsExactly("app/shared/", "app/shared/text.py");
    String start = ":1:1: W11 app/shared/";
    assertThat(warnings())
        .satisfiesExactly(
            text -> assertThat(text).contains(start + "above", "a folder that contains it"),
            text -> assertThat(text).contains(start + "itself", "loops"),
            text -> assertThat(text).contains(start + "outside", "leaves the project"),
            text -> assertThat(text).contains(start + "settings.txt", "never bundled"));
  }

  @Test
  void endsAtTwoFoldersThatLinkToEachOther() throws IOException {
    project.write("app/shared/a/a.txt", "").write("app/shared/b/b.txt", "");
    link("app/shared/a/to-b", "../b");
    link("app/shared/b/to-a", "../a");

    assertThat(bundle())
        .containsKey("app/shared/a/to-b/b.txt")
        .doesNotContainKey("app/shared/a/to-b/to-a/");
  }

  @Test
  void refusesCodeThatIsALinkOutOfTheProject() throws IOException {
    new TestProject(elsewhere).write("rates.py", "RATE = 1\n");
    link("app/shared/rates.py", elsewhere.resolve("rates.py"));

    assertThat(refusals(() -> build(root))).singleElement().asString().contains("E40", "rates.py");
  }

  @Test
  void leavesOutWhatIsExcludedThoughTheCodeNamesIt() throws IOException {
    project
        .write("deployless.yaml", "name: shop\npaths:\n  exclude: [keys, app/shared/key.json]\n")
        .write("app/shared/text.py", "GREETING = ['keys/a.pem', 'key.json', 'data/rates.csv']\n")
        .write("keys/a.pem", SECRET)
        .write("app/shared/key.json", SECRET)
        .write("data/rates.csv", "");

    assertThat(bundle())
        .containsKey("data/rates.csv")
        .doesNotContainKeys("keys/a.pem", "app/shared/key.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared: ..", "features: /", "include: [../other]", "source: ../.."})
  void refusesPathsOutsideTheProject(String setting) {
    project.write("deployless.yaml", "name: shop\npaths:\n  " + setting + "\n");

    assertThat(refusals(() -> build(root))).anyMatch(text -> text.startsWith("deployless.yaml:3:"));
    assertThat(root.resolve("target")).doesNotExist();
  }

  @Test
  void refusesAFileThatHasTheHandlersName() {
    project
        .write("bootstrap.py", "")
        .write("deployless.yaml", "name: shop\npaths:\n  include: [bootstrap.py]\n");

    assertThat(refusals(() -> build(root))).singleElement().asString().contains("E40 bootstrap.py");
  }

  @Test
  void hasTheSameBytesFromAnotherFolderAndLocale() throws IOException {
    project.write("app/shared/İı año.txt", "text");
    project.write("app/features/user/größe/año.py", "from app.maße import x\n");
    project.write("app/maße.py", "x = 1\n");
    Builds.writeRoutes(project, "Invoice", "İ");
    Builds.register(project, List.of("user", "Invoice"));
    Path other = new TestProject(elsewhere.resolve("with space")).copy(root).root();
    build(root);

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    PythonTools.run(
            other,
            Map.of("LC_ALL", "C", "TZ", "Asia/Tokyo"),
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-cp",
                System.getProperty("java.class.path"),
                BuildHere.class.getName()))
        .succeeded();

    assertThat(root.resolve("target/dist/UserFunction/app/maße.py")).exists();
    assertThat(contents(other.resolve("target"))).isEqualTo(contents(root.resolve("target")));
  }

  /** Builds the project in the working directory. */
  static final class BuildHere {
    private BuildHere() {}

    public static void main(String[] arguments) {
      build(Path.of(""));
    }
  }
}
