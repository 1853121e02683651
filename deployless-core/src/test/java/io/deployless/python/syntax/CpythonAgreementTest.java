package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the parser against CPython on real code: its standard library, Flask and FastAPI. */
class CpythonAgreementTest {
  /** The trees of every n-th file of the library are compared. */
  private static final int SAMPLE = Integer.getInteger("python.sample", 20);

  private static final Set<String> SYNTAX_TESTS =
      Set.of("test_grammar.py", "test_fstring.py", "test_patma.py", "test_named_expressions.py");

  private static Cpython cpython;
  private static List<Path> library;
  private static List<Path> frameworks;

  @BeforeAll
  static void findSources(@TempDir Path scratch) throws IOException {
    cpython = new Cpython(scratch);
    library = cpython.library();
    frameworks = cpython.frameworks();
    assertThat(library).hasSizeGreaterThan(400);
  }

  @Test
  void readsEveryFileThatCpythonAccepts() throws IOException {
    List<Path> refused =
        Stream.concat(library.stream(), frameworks.stream())
            .parallel()
            .filter(file -> cpython.ours(file).module().isEmpty())
            .toList();

    assertThat(cpython.differences(refused)).isEmpty();
  }

  @Test
  void buildsTheTreeThatCpythonBuilds() throws IOException {
    List<Path> sample = new ArrayList<>(frameworks);
    for (int i = 0; i < library.size(); i++) {
      if (i % SAMPLE == 0 || SYNTAX_TESTS.contains(library.get(i).getFileName().toString())) {
        sample.add(library.get(i));
      }
    }

    assertThat(cpython.differences(sample)).as("of %d files", sample.size()).isEmpty();
  }
}
