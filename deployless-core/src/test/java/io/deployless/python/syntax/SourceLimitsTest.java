package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files far past the limits are refused by name, in a JVM with a heap of 256 MB. */
class SourceLimitsTest {
  private static final int MANY = 300_000;

  @TempDir Path root;

  @Test
  void refusesWhatIsPastALimit() throws IOException {
    String deep = "this code is nested or chained more than 10000 levels deep";
    Map<String, String> expected = new TreeMap<>();
    BiConsumer<String, String> add =
        (source, message) -> {
          String name = "f" + expected.size() + ".py";
          new TestProject(root).write(name, source);
          expected.put(name, message);
        };
    add.accept("x = " + "[".repeat(MANY), "brackets are nested more than 200 levels deep");
    add.accept("x = " + "f'{".repeat(MANY), "brackets are nested more than 200 levels deep");
    add.accept(indented(150), "blocks are nested more than 100 levels deep");
    add.accept("x = " + "-".repeat(MANY) + "1", deep);
    add.accept("x = 1" + "+1".repeat(MANY), deep);
    add.accept("x = a" + ".b".repeat(MANY), deep);
    add.accept("x = " + "lambda: ".repeat(MANY) + "1", deep);
    add.accept("x = " + "a if b else ".repeat(MANY) + "1", deep);
    add.accept("if a: pass\n" + "elif a: pass\n".repeat(20_000), deep);
    add.accept("x = " + "9".repeat(MANY), "this number is longer than 20000 characters");
    add.accept("x = [" + "1,".repeat(4_000_000) + "]", "this file has more than 2000000 tokens");
    add.accept("", "this file is larger than 16 MiB");
    try (RandomAccessFile file = new RandomAccessFile(root.resolve("f11.py").toFile(), "rw")) {
      file.setLength(1L << 30);
    }

    Map<String, String> found = new TreeMap<>();
    readInSmallHeap()
        .err()
        .lines()
        .filter(line -> line.contains(" E36 "))
        .forEach(
            line ->
                found.put(
                    line.substring(0, line.indexOf(':')),
                    line.substring(line.indexOf(" E36 ") + 5)));

    assertThat(found).isEqualTo(expected);
  }

  @Test
  void readsWhatIsDeepOrLongButWithinTheLimits() {
    new TestProject(root)
        .write("brackets.py", "x = " + "([{1: ".repeat(66) + "1" + "}])".repeat(66))
        .write("blocks.py", indented(99))
        .write("chain.py", "x = 'a'" + " + 'b'".repeat(9_000))
        .write("lambdas.py", "x = " + "lambda: ".repeat(9_000) + "1")
        .write("table.py", "x = [\n" + "1,\n".repeat(100_000) + "]");

    PythonTools.Outcome outcome = readInSmallHeap();

    assertThat(outcome.err()).doesNotContain(".py");
    assertThat(outcome.succeeded()).contains("cold: 100,105 lines");
  }

  private PythonTools.Outcome readInSmallHeap() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    List<Object> command =
        List.of(
            java,
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath,
            ParserSpeed.class.getName(),
            root,
            1);
    return PythonTools.run(root, Map.of(), command);
  }

  private static String indented(int levels) {
    StringBuilder source = new StringBuilder();
    for (int level = 0; level < levels; level++) {
      source.append(" ".repeat(level)).append("if a:\n");
    }
    return source + " ".repeat(levels) + "pass\n";
  }
}
