package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.testing.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual's pages on diagnostics and on the Python module true. */
class ReferencePagesTest {
  private static final Path PAGES = Path.of("../src/site/markdown");

  @Test
  void everyCodeHasOneRowWithAMeaningAndAFix() throws IOException {
    assertThat(found("diagnostics.md", "(?m)^\\| ([EW]\\d\\d) \\| [^|]+ \\| [^|]+ \\|$"))
        .map(Code::valueOf)
        .containsExactly(Code.values());
  }

  @Test
  void everyExampleCompilesWithoutAWarning(@TempDir Path root) throws IOException {
    List<String> examples = found("dpl.md", "(?s)```python\n(.*?)```");

    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      assertThat(Scenario.of("example\n" + example).compile(root)).as(example).isEmpty();
    }
  }

  private static List<String> found(String page, String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(PAGES.resolve(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
