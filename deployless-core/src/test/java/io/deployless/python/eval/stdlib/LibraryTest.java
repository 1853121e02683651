package io.deployless.python.eval.stdlib;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.python.eval.Evaluator;
import io.deployless.python.eval.Failure;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.Observer;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.testing.FolderLoader;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the built-in functions and the standard library's models against CPython. */
class LibraryTest {
  private static final String FILES =
      """
      --- data.txt
      first line
      {"a": 1}
      --- plugins/__init__.py
      --- plugins/a.py
      NAME = "a"
      class View: pass
      --- plugins/deep/__init__.py
      --- plugins/deep/b.py
      """;
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "7",
          "-1234567",
          "255",
          "True",
          "10**20",
          "0.0",
          "-0.0",
          "0.5",
          "2.5",
          "1234.5678",
          "-1e-7",
          "1e16",
          "0.00012345",
          "99999.95",
          "float('inf')",
          "float('nan')",
          "'ab'",
          "'é😀'");
  private static final List<String> TEXTS =
      List.of(
          "''",
          "' '",
          "'a'",
          "'aa'",
          "'/'",
          "'aaa'",
          "' a  B\\tc '",
          "'/a//b/'",
          "'a\\r\\nb\\n\\x0c'",
          "'😀a😀'",
          "'A1_b c'",
          "'12'",
          "'-1'");

  @TempDir Path folder;

  /** Each line after the definitions is an expression, which may be unknown if it has a "?". */
  @ParameterizedTest
  @ValueSource(strings = {"builtins", "stdlib"})
  void listedExpressionsGiveCpythonsResults(String name) throws IOException {
    String[] parts =
        Files.readString(PythonTools.resource("python/library/" + name + ".txt"))
            .split("# Expressions\n", -1);
    List<String> lines = parts[1].lines().toList();

    List<String> unknown =
        compare(parts[0], lines.stream().map(line -> line.replaceFirst("^\\? ", "")).toList());

    assertThat(unknown)
        .containsExactlyElementsOf(
            lines.stream()
                .filter(line -> line.startsWith("? "))
                .map(line -> line.substring(2))
                .toList());
  }

  @Test
  void randomFormatsGiveCpythonsResults() {
    Random random = new Random(1);
    List<String> expressions = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      String width = pick(random, "", "", "1", "8", "13");
      String precision = pick(random, "", "", ".0", ".2", ".17");
      String number = pick(random, NUMBERS);
      expressions.add(
          "format("
              + number
              + ", '"
              + pick(random, "", "", "<", "*^", "0=", "0>")
              + pick(random, "", "", "+", " ", "-")
              + pick(random, "", "", "", "#")
              + pick(random, "", "", "0")
              + width
              + pick(random, "", "", ",", "_")
              + precision
              + pick(random, "", "", "s", "d", "x", "X", "b", "e", "E", "f", "g", "G", "%")
              + "')");
      expressions.add(
          "'%"
              + pick(random, "", "-", "0", "+", " 0", "#0", "-0")
              + width
              + precision
              + pick(random, "s", "r", "d", "i", "x", "o", "e", "f", "F", "g")
              + "' % ("
              + number
              + ")");
      expressions.add(
          "float('" + (random.nextInt(2000) - 1000) * Math.pow(10, random.nextInt(60) - 30) + "')");
    }

    assertThat(compare("", expressions)).hasSizeLessThan(expressions.size() / 5);
  }

  @Test
  void randomStringMethodsGiveCpythonsResults() {
    Random random = new Random(2);
    List<String> expressions = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      String text = pick(random, TEXTS) + ".";
      String other = pick(random, TEXTS.subList(0, 5));
      int number = random.nextInt(12) - 4;
      expressions.add(
          text
              + pick(random, "find", "rfind", "index", "rindex", "count", "startswith", "endswith")
              + "("
              + other
              + ", "
              + number
              + ", "
              + pick(random, "None", "2", "-1")
              + ")");
      expressions.add(
          text
              + pick(random, "split", "rsplit")
              + "("
              + pick(random, other, "None")
              + ", "
              + number / 3
              + ")");
      expressions.add(
          text
              + pick(
                  random,
                  "strip",
                  "lstrip",
                  "rstrip",
                  "partition",
                  "rpartition",
                  "removeprefix",
                  "removesuffix",
                  "join")
              + "("
              + other
              + ")");
      expressions.add(text + "replace(" + other + ", '-', " + number / 2 + ")");
      expressions.add(
          text
              + pick(random, "center", "ljust", "rjust", "zfill", "splitlines")
              + "("
              + number
              + ")");
      expressions.add(
          text
              + pick(
                  random,
                  "strip",
                  "title",
                  "capitalize",
                  "swapcase",
                  "upper",
                  "islower",
                  "isupper",
                  "isalnum",
                  "isdigit",
                  "isspace",
                  "isidentifier")
              + "()");
    }

    assertThat(compare("", expressions))
        .allMatch(expression -> expression.contains("😀"))
        .hasSizeLessThan(expressions.size() / 20);
  }

  /** Fails for a result that differs, and returns the expressions whose results are unknown. */
  private List<String> compare(String definitions, List<String> expressions) {
    StringBuilder code =
        new StringBuilder(definitions)
            .append(
                """

        def outcome(compute):
            try:
                return ascii(compute())
            except Exception as error:
                return type(error).__name__

        results = {}
        """);
    for (int i = 0; i < expressions.size(); i++) {
      code.append("results[" + i + "] = outcome(lambda: (" + expressions.get(i) + "))\n");
    }
    new TestProject(folder).unpack(FILES).write("cases.py", code.toString());
    List<String> expected =
        PythonTools.run(
                folder,
                Map.of(),
                List.of(
                    PythonTools.python(),
                    "-c",
                    "import cases; print(*cases.results.values(), sep='\\n')"))
            .succeeded()
            .lines()
            .toList();
    List<Failure> failures = new ArrayList<>();
    Interpreter python =
        Evaluator.create(
            new FolderLoader(folder),
            StandardLibrary.modules(),
            Map::of,
            new Observer() {
              @Override
              public void failed(Failure failure) {
                failures.add(failure);
              }
            });
    Value results = python.getAttribute(python.importModule("cases"), "results");

    List<String> unknown = new ArrayList<>();
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < expressions.size(); i++) {
      Value result = python.getItem(results, PyInt.of(i));
      if (result instanceof Unknown) {
        unknown.add(expressions.get(i));
      } else if (!result.equals(new PyStr(expected.get(i)))) {
        wrong.add(
            expressions.get(i)
                + "\n  gives "
                + result.text().orElse("")
                + "\n  not   "
                + expected.get(i)
                + "\n");
      }
    }
    assertThat(failures).isEmpty();
    assertThat(wrong).isEmpty();
    return unknown;
  }

  private static String pick(Random random, String... choices) {
    return pick(random, List.of(choices));
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
