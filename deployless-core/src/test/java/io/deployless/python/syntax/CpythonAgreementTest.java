package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the parser against CPython on real code: its standard library, Flask and FastAPI. The
 * system property {@code python.peer} names another interpreter, and {@code python.sample} compares
 * the tree of every n-th file of the library.
 */
class CpythonAgreementTest {
  private static final String PYTHON = System.getProperty("python.peer", "");
  private static final int SAMPLE = Integer.getInteger("python.sample", 25);
  private static final List<String> SYNTAX_TESTS =
      List.of("test_grammar.py", "test_fstring.py", "test_patma.py", "test_named_expressions.py");

  @TempDir static Path scratch;
  private static List<Path> library;
  private static List<Path> frameworks;

  @BeforeAll
  static void findSources() throws IOException {
    library = new ArrayList<>(filesOf("stdlib"));
    library.removeIf(file -> file.toString().contains("site-packages"));
    frameworks = new ArrayList<>();
    for (String name : PYTHON.isEmpty() ? List.of("flask", "fastapi") : List.<String>of()) {
      frameworks.addAll(filesOf(name));
    }
    assertThat(library).hasSizeGreaterThan(400);
  }

  @Test
  void readsEveryFileThatCpythonAccepts() throws IOException {
    List<Path> refused =
        Stream.concat(library.stream(), frameworks.stream())
            .parallel()
            .filter(file -> parse(file).module().isEmpty())
            .toList();

    List<String> verdicts = trees(refused);

    for (int i = 0; i < refused.size(); i++) {
      assertThat(verdicts.get(i)).as("%s", parse(refused.get(i)).errors()).startsWith("refused");
    }
  }

  @Test
  void buildsTheTreeThatCpythonBuilds() throws IOException {
    List<Path> sample = new ArrayList<>(frameworks);
    for (int i = 0; i < library.size(); i++) {
      if (i % SAMPLE == 0 || SYNTAX_TESTS.contains(library.get(i).getFileName().toString())) {
        sample.add(library.get(i));
      }
    }

    List<String> expected = trees(sample);

    List<String> differences = new ArrayList<>();
    for (int i = 0; i < sample.size(); i++) {
      String ours = parse(sample.get(i)).module().map(TreeText::located).orElse("refused");
      if (!ours.equals(expected.get(i))) {
        differences.add(sample.get(i) + difference(ours, expected.get(i)));
      }
    }
    assertThat(differences).as("of %d files", sample.size()).isEmpty();
  }

  /** CPython's tree of each file, or {@code refused}. */
  static List<String> trees(List<Path> files, Path scratch) throws IOException {
    Path list =
        Files.write(scratch.resolve("files.txt"), files.stream().map(Path::toString).toList());
    return ask(scratch, "trees", list).lines().toList();
  }

  private static List<String> trees(List<Path> files) throws IOException {
    return trees(files, scratch);
  }

  static String difference(String ours, String theirs) {
    int from = Math.max(0, Arrays.mismatch(ours.toCharArray(), theirs.toCharArray()) - 100);
    return "\n  ours:    "
        + ours.substring(from, Math.min(ours.length(), from + 200))
        + "\n  CPython: "
        + theirs.substring(from, Math.min(theirs.length(), from + 200))
        + "\n";
  }

  private static List<Path> filesOf(String name) throws IOException {
    Path root = Path.of(ask(scratch, "folder", name).strip());
    return ParserSpeed.pythonFiles(root).stream().map(root::resolve).toList();
  }

  private static String ask(Path directory, String question, Object subject) {
    Object python = PYTHON.isEmpty() ? PythonTools.python() : PYTHON;
    Path script = PythonTools.resource("scripts/python_ast.py");
    return PythonTools.run(directory, Map.of(), List.of(python, script, question, subject))
        .succeeded();
  }

  private static Parsed parse(Path file) {
    try {
      return PythonParser.parse(file.toString(), Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
