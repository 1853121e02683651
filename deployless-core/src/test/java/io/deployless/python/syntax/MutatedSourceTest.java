package io.deployless.python.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages valid programs at random, and expects CPython's verdict on each, and its tree. The system
 * properties {@code python.mutants} and {@code python.seed} give a longer or another run.
 */
class MutatedSourceTest {
  private static final int COUNT = Integer.getInteger("python.mutants", 3000);
  private static final Pattern PIECE = Pattern.compile("\\w+|[^\\w]");

  private final Random random = new Random(Long.getLong("python.seed", 1));
  private final List<String> programs = Samples.of("valid.txt");

  @Test
  void agreesWithCpythonOnTheSamplesAndTheirMutants(@TempDir Path scratch) throws IOException {
    List<String> pieces =
        programs.stream().flatMap(program -> pieces(program).stream()).distinct().toList();
    List<String> sources = new ArrayList<>(programs);
    for (int i = 0; i < COUNT; i++) {
      sources.add(mutate(pick(programs), pieces));
    }

    List<String> differences = new Cpython(scratch).differences(Samples.write(sources, scratch));

    assertThat(differences.stream().map(MutatedSourceTest::withSource)).isEmpty();
    assertThat(sources.stream().filter(source -> Samples.parse(source).module().isPresent()))
        .as("mutants that are still valid")
        .hasSizeBetween(COUNT / 20, COUNT / 2);
  }

  @Test
  void survivesDamagedBytes() {
    for (int i = 0; i < COUNT; i++) {
      byte[] bytes = pick(programs).getBytes(UTF_8);
      for (int hits = random.nextInt(4); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      }
      byte[] cut =
          random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length));
      assertThatCode(() -> PythonFuzzer.fuzzerTestOneInput(cut))
          .as("%s", HexFormat.of().formatHex(cut))
          .doesNotThrowAnyException();
    }
  }

  private String mutate(String program, List<String> vocabulary) {
    List<String> pieces = new ArrayList<>(pieces(program));
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(5)) {
        case 0 -> pieces.remove(at);
        case 1 -> pieces.add(at, pick(vocabulary));
        case 2 -> pieces.add(at, pick(pieces));
        case 3 -> pieces.set(at, pick(vocabulary));
        default -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
      }
    }
    return String.join("", pieces);
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static List<String> pieces(String program) {
    return PIECE.matcher(program).results().map(MatchResult::group).toList();
  }

  private static String withSource(String difference) {
    try {
      return difference + Files.readString(Path.of(difference.lines().findFirst().orElseThrow()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
