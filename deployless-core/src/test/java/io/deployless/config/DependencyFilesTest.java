package io.deployless.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.bundle.Folders;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DependencyFilesTest {
  @TempDir Path root;

  static List<Path> cases() throws IOException {
    return Folders.list(PythonTools.resource("dependencies"));
  }

  /** Each archive holds a project, and under {@code expected} the lines that it comes to. */
  @ParameterizedTest
  @MethodSource("cases")
  void readsWhatProductionNeeds(Path archive) throws IOException {
    TestProject project = new TestProject(root).unpack(Files.readString(archive));

    String files = String.join("", DependencyFixtures.read(root).files().values());

    assertThat(files.replaceAll("  # \\w+", "").strip())
        .isEqualTo(project.read("expected").strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          requirements.txt | flask¶requests=2.0                       | 2:1: E39 this is not a requirement | ==
          requirements.txt | flask requests                           | 1:1: E39 this is not a requirement | each line
          requirements.txt | a; python_version                        | 1:1: E39 this requirement's marker | python_version <
          requirements.txt | -r absent.txt                            | 1:1: E39 the included file         | correct the path
          requirements.txt | -r requirements.txt                      | 1:1: E39 'requirements.txt' includes itself | remove
          requirements.txt | --index-ulr x                            | 1:1: E39 '--index-ulr' is not      | '--index-url'?
          requirements.txt | a==1¶  --hash=sha256:0                   | 2:3: E39 '--hash' is not           | backslash
          requirements.txt | -e ./absent                              | 1:1: E39 the local requirement     | correct the path
          requirements.txt | -i https://me:hunter2@example.com/simple | 1:1: W05 this URL's credentials    | ${NAME}
          pyproject.toml   | [project]¶dependencies = "flask"         | 2:1: E39 dependencies must be a list | ["flask>=3"]
          pyproject.toml   | [project]¶name = shop                    | 2:                                 | invalid TOML
          Pipfile.lock     | {¶<<<<<<< HEAD                           | 2:                                 | merge conflicts
          setup.py         | setup(install_requires=["a"])            | 1:7: W08 install_requires is not   | requirements.txt
          """)
  void locatesAMistake(String file, String text, String start, String fix) {
    new TestProject(root).write(file, text.replace('¶', '\n'));

    assertThat(problems()).startsWith(file + ":" + start).contains(fix).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource({"uv.txt,uv lock", "poetry.txt,poetry lock"})
  void refusesALockThatIsOutOfDate(String archive, String command) throws IOException {
    TestProject project =
        new TestProject(root)
            .unpack(Files.readString(PythonTools.resource("dependencies/" + archive)));
    project.write("pyproject.toml", project.read("pyproject.toml").replace("web", "newer"));

    assertThat(problems()).contains("is out of date: it does not have newer", "run " + command);
  }

  private String problems() {
    Diagnostics diagnostics = new Diagnostics();
    DependencyFixtures.read(root, diagnostics);
    return new Reading(Optional.empty(), diagnostics.all()).rendered();
  }
}
