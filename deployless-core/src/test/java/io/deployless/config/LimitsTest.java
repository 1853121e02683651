package io.deployless.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past a limit is refused with the file and the limit, within a small heap. */
class LimitsTest {

  @Test
  void refusesEachWithin256Megabytes(@TempDir Path folder) {
    StringBuilder laughs = new StringBuilder("x-0: &a0 {a: b}\n");
    for (int i = 1; i < 30; i++) {
      laughs.append("x-%s: &a%1$s {<<: [%s]}\n".formatted(i, ("*a" + (i - 1) + ",").repeat(9)));
    }
    String wide =
        IntStream.range(0, 2000).mapToObj(i -> "k" + i + ": v").collect(Collectors.joining(", "));
    List<List<String>> cases =
        List.of(
            List.of("deployless.yaml", "#".repeat(600_000), "512 KB"),
            List.of("deployless.yaml", "env: " + "[".repeat(200_000), "32 levels"),
            List.of("deployless.yaml", laughs + "env: *a29", "200 aliases"),
            List.of("deployless.yaml", "env: &a {<<: *a}", "32 levels"),
            List.of(
                "deployless.yaml",
                "x-a: &a {" + wide + "}\nenv: {<<: [" + "*a,".repeat(150) + "]}",
                "50000 values"),
            List.of("deployless.yaml", "name: " + "a".repeat(20_000), "16 KB"),
            List.of(
                "deployless.yaml",
                "x-a: &a "
                    + "a".repeat(16_000)
                    + "\npaths:\n  exclude: ["
                    + "*a,".repeat(40_000)
                    + "]",
                "4096 KB"),
            List.of(".env", "A=b\n".repeat(200_000), "512 KB"),
            List.of("requirements.txt", "#".repeat(9 << 20), "8192 KB"),
            List.of("requirements.txt", "a\n".repeat(4_000_000), "20000 lines"),
            List.of("requirements.txt", "?\n".repeat(4_000_000), "20000 lines"),
            List.of("requirements.txt", "-?\n".repeat(2_500_000), "20000 lines"),
            List.of("pyproject.toml", "a = " + "[".repeat(100_000), "64"),
            List.of("pyproject.toml", "a = [" + "[],".repeat(2_500_000) + "]", "values"),
            List.of("pyproject.toml", "a.".repeat(4_000_000) + "a = 1", "values"),
            List.of("Pipfile.lock", "[" + "{},".repeat(2_500_000) + "1]", "values"),
            List.of("Pipfile.lock", "[".repeat(100_000), "64"));
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName()));
    for (List<String> each : cases) {
      TestProject project = new TestProject(folder.resolve("case" + command.size()));
      project
          .write("deployless.yaml", "env_file: .env")
          .write(".env", "")
          .write(each.get(0), each.get(1));
      command.add(project.root());
    }

    List<String> printed = PythonTools.run(folder, Map.of(), command).succeeded().lines().toList();

    assertThat(printed)
        .zipSatisfy(
            cases,
            (line, each) ->
                assertThat(line).startsWith(each.get(0) + ":").contains("limit of", each.get(2)));
  }

  /** Prints the first limit that each of these projects is past. */
  public static void main(String[] roots) {
    for (String root : roots) {
      Diagnostics diagnostics = new Diagnostics();
      try {
        DependencyFixtures.read(Path.of(root), diagnostics);
      } catch (DeploylessException e) {
        e.diagnostics().forEach(diagnostics::report);
      }
      System.out.println(
          diagnostics.all().stream()
              .filter(found -> found.code() == Code.E36)
              .map(Diagnostic::toString)
              .findFirst()
              .orElse("accepted"));
    }
  }
}
