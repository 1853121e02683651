package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The places and messages of syntax errors. In a sample, the lines with {@code >} give them. */
class SyntaxErrorTest {
  private static final List<String> SAMPLES = Samples.of("invalid.txt");

  static List<String> samples() {
    return SAMPLES;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void pointsAtTheMistake(String sample) {
    List<String> expected = sample.lines().filter(line -> line.startsWith("> ")).toList();

    List<Diagnostic> errors = Samples.parse(sourceOf(sample)).errors();

    assertThat(errors)
        .map(
            error ->
                "> %d:%d %s".formatted(error.span().line(), error.span().column(), error.message()))
        .isEqualTo(expected);
    assertThat(errors).allMatch(error -> error.code() == Code.E34 && !error.fix().isBlank());
  }

  @Test
  void cpythonRefusesEverySample(@TempDir Path scratch) throws IOException {
    List<Path> files =
        Samples.write(SAMPLES.stream().map(SyntaxErrorTest::sourceOf).toList(), scratch);

    assertThat(new Cpython(scratch).trees(files))
        .hasSameSizeAs(files)
        .allMatch(line -> line.startsWith("refused"));
  }

  @Test
  void stopsAfterTenErrors() {
    assertThat(Samples.parse("x = = 1\n".repeat(50)).errors()).hasSize(10);
  }

  private static String sourceOf(String sample) {
    return sample.substring(0, sample.indexOf("\n> ") + 1);
  }
}
