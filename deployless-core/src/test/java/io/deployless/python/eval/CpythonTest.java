package io.deployless.python.eval;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the evaluator against CPython. A program that imports {@code lib} is run by CPython once
 * for each of several such libraries, and one evaluation must allow for all of them.
 */
class CpythonTest {
  private static final int SEED = Integer.getInteger("seed", 1);

  private static final int SCALE = Integer.getInteger("scale", 1);

  @TempDir Path folder;

  record Program(String name, String archive, List<World> worlds) {}

  /** What one run in CPython showed and did, and the exception that ended it, if any. */
  record World(List<String> shown, List<String> effects, String error) {}

  @TestFactory
  Stream<DynamicTest> writtenPrograms() throws IOException {
    return programs(PythonTools.resource("python/programs")).stream()
        .map(
            program ->
                DynamicTest.dynamicTest(
                    program.name(),
                    () -> {
                      assertThat(program.worlds()).extracting(World::error).contains("");
                      check(program);
                    }));
  }

  @Test
  void generatedExpressions() throws IOException {
    assertThat(checkAll("expressions", 300)).as("the share of known results").isGreaterThan(0.9);
  }

  @Test
  void generatedStatements() throws IOException {
    assertThat(checkAll("statements", 400)).as("the share of known results").isEqualTo(1);
  }

  @Test
  void generatedStatementsWithUnknowns() throws IOException {
    assertThat(checkAll("unknowns", 600)).as("the share of known results").isBetween(0.2, 0.9);
  }

  private double checkAll(String kind, int count) throws IOException {
    List<Run.Shown> shown = new ArrayList<>();
    List<Program> programs = new ArrayList<>(programs(kind, SEED, count * SCALE));
    programs.sort(Comparator.comparing(program -> program.archive().length()));
    for (Program program : programs) {
      shown.addAll(check(program).shown);
    }
    return shown.stream().filter(Run.Shown::isKnown).count() / (double) shown.size();
  }

  private List<Program> programs(Object... arguments) throws IOException {
    return List.of(
        new ObjectMapper()
            .readValue(
                PythonTools.script("python_programs.py", folder, arguments), Program[].class));
  }

  private static Run check(Program program) {
    Run run = new Run(program.archive());
    List<World> finished =
        program.worlds().stream().filter(world -> world.error().isEmpty()).toList();
    if (!finished.isEmpty()) {
      assertThat(run.failures).as(program.archive()).isEmpty();
    } else if (!program.archive().contains("import lib")) {
      assertThat(run.failures).as(program.archive()).isNotEmpty();
      assertThat(run.failures.get(0).message())
          .as(program.archive())
          .startsWith(program.worlds().get(0).error());
    }
    for (World world : finished) {
      checkValues(program, world, run);
      checkEffects(program, world, run);
    }
    return run;
  }

  private static void checkValues(Program program, World world, Run run) {
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < Math.min(run.shown.size(), world.shown().size()); i++) {
      Run.Shown shown = run.shown.get(i);
      String expected = world.shown().get(i);
      if ((shown.mustBeKnown() && !shown.isKnown())
          || !Pattern.compile(shown.pattern(), Pattern.DOTALL).matcher(expected).matches()) {
        faults.add(
            shown.span().file().line(shown.span().line())
                + " is "
                + expected
                + ", not "
                + shown.pattern());
      }
    }
    assertThat(faults)
        .as(
            program.name().equals("unknowns") || program.name().equals("statements")
                ? program.archive()
                : program.name())
        .isEmpty();
    assertThat(run.shown).as(program.archive()).hasSameSizeAs(world.shown());
  }

  private static void checkEffects(Program program, World world, Run run) {
    if (!program.archive().contains("import lib")) {
      assertThat(run.tags()).as(program.archive()).isEqualTo(world.effects());
      return;
    }
    List<String> tags = run.tags();
    assertThat(world.effects())
        .as(program.archive())
        .allMatch(tag -> tags.contains(tag) || tags.contains(tag + "?"), "seen");
    assertThat(tags)
        .as(program.archive())
        .allMatch(tag -> tag.endsWith("?") || world.effects().contains(tag), "certain");
  }
}
