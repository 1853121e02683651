package io.deployless.python.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.PythonTools;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that are too large to follow end in a failure that names the limit. */
class LimitsTest {
  private static final Map<String, String> PROGRAMS = new LinkedHashMap<>();

  static {
    add(
        "1,000,000 characters or elements",
        "x = 'a' * 10**12",
        "x = [0] * 10**9",
        "x = 'a'\nfor _ in range(40): x += x",
        "x = (1,)\nfor _ in range(40): x += x",
        "x = 'a'.ljust(10**9)",
        "x = list(range(10**12))");
    add("65,536 bits", "x = 9**9**9", "x = 1 << 10**10", "x = 3\nfor _ in range(40): x *= x");
    add("100,000 turns", "x = 0\nwhile True: x += 1", "for x in range(10**15): pass");
    add(
        "200 calls or imports",
        "def f(): return f()\nx = f()",
        "class C:\n  def __getattr__(self, name): return self.other\nx = C().y");
    add(
        "600 operations",
        "x = (v for v in [1])\nfor _ in range(9000): x = (v for v in x)\nx = list(x)",
        "x = []\ny = []\nx.append(x)\ny.append(y)\nx = x == y",
        "class C: pass\nC.__call__ = C()\nx = C()()");
    add(
        "4,000,000 steps",
        "def f(n): return n if n < 2 else f(n - 1) + f(n - 2)\nx = f(60)",
        "x = [['a' * 900000 + str(i) for i in range(999)] for _ in range(999)]",
        "x = [[{} for i in range(9999)] for _ in range(9999)]",
        "x = [[(lambda: 0) for i in range(9999)] for _ in range(9999)]",
        "import lib\nx = [[lib.f(i).g for i in range(9999)] for _ in range(9999)]",
        "x = [[type('C', (), {}) for i in range(9999)] for _ in range(9999)]",
        "a = 'a,' * 400000\nx = [a.partition(',') for _ in range(9999)]",
        "x, y = [], []\nfor _ in range(60): x, y = [x, x], [y, y]\nx = x == y");
  }

  private static void add(String limit, String... programs) {
    for (String program : programs) {
      PROGRAMS.put(program, limit);
    }
  }

  @Test
  void eachEndsInASmallHeap(@TempDir Path folder) {
    List<Object> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            LimitsTest.class.getName());
    List<String> lines = PythonTools.run(folder, Map.of(), command).succeeded().lines().toList();
    assertThat(lines).hasSameSizeAs(PROGRAMS.keySet());
    Iterator<String> line = lines.iterator();
    SoftAssertions.assertSoftly(
        softly ->
            PROGRAMS.forEach(
                (program, limit) ->
                    softly
                        .assertThat(line.next())
                        .as(program)
                        .startsWith("? 1 LIMIT ")
                        .contains(limit)));
  }

  @Test
  void longChainsAreFollowed() {
    String sum = "x = 0" + " + 1".repeat(5000) + "\n";
    String choice = "if x == 0: y = 0\n" + "elif x == 1: y = 1\n".repeat(2000) + "else: y = 2\n";
    Run run = new Run(sum + choice);
    assertThat(run.failures).isEmpty();
    assertThat(run.text("x") + " " + run.text("y")).isEqualTo("5000 2");
  }

  @Test
  void aDeepExpressionIsALimitAndNoStackOverflow() {
    Run run = new Run("import lib\nx = lib" + ".a".repeat(9000) + "\nafter = 1\n");
    assertThat(run.failures).extracting(Failure::kind).containsExactly(Failure.Kind.LIMIT);
    assertThat(run.text("after")).isEqualTo("1");
  }

  @Test
  void manyUnknownConditionsDoNotMultiply() {
    Run run =
        new Run(
            "import lib\nx = ''\nfor i in range(2000):\n  if lib.f(i): x += 'a'\n  if lib.g(i): continue\nafter = 1\n");
    assertThat(run.failures).isEmpty();
    assertThat(run.unknown("x").prefix()).contains("");
  }

  /** Prints the outcome of each program, in a process whose heap is limited. */
  public static void main(String[] arguments) {
    for (String program : PROGRAMS.keySet()) {
      Run run = new Run(program + "\nafter = 1\n");
      String failure =
          run.failures.isEmpty()
              ? ""
              : run.failures.get(0).kind() + " " + run.failures.get(0).message();
      System.out.println(run.text("x") + " " + run.text("after") + " " + failure);
    }
  }
}
