package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.testing.Scenario;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each scenario gets exactly the diagnostics that it lists: file, line, column, code and message.
 */
class DiagnosticsTest {
  /** Those of packaging, verifying, serving and deploying, whose own tests assert them. */
  private static final Set<Code> OF_OTHER_GOALS =
      Stream.concat(EnumSet.range(Code.E56, Code.E68).stream(), Stream.of(Code.W01, Code.W12))
          .collect(Collectors.toSet());

  @TempDir Path root;

  static List<Scenario> scenarios() {
    return Scenario.in("diagnostics");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scenarios")
  void reportsExactlyWhatTheScenarioLists(Scenario scenario) {
    List<Diagnostic> found = scenario.compile(root);

    assertThat(found).map(Diagnostic::toString).containsExactlyElementsOf(scenario.diagnostics());
    assertThat(found).allSatisfy(diagnostic -> assertThat(diagnostic.fix()).isNotBlank());
  }

  @Test
  void everyCodeOfABuildHasAScenario() {
    Set<Code> covered = new HashSet<>(OF_OTHER_GOALS);
    for (Scenario scenario : scenarios()) {
      scenario.diagnostics().forEach(line -> covered.add(Code.valueOf(line.split(" ", -1)[1])));
    }

    assertThat(covered).contains(Code.values());
  }

  @Test
  void suggestsTheNearestName() {
    List<Diagnostic> found =
        Scenario.of(
                """
                misspellings
                table = dpl.DynamoDB("users", ttl_atribute="expires", gsi=[{"name": "ByMail", "pk": "a", "projecton": "ALL"}])
                dpl.configure(memmory=512, resources=[(table, "raed")], policies=[{"S3ReedPolicy": {"BucketName": "b"}}])
                """)
            .compile(root);

    assertThat(found)
        .map(Diagnostic::fix)
        .containsExactlyElementsOf(
            Stream.of("ttl_attribute", "projection", "memory", "read", "S3ReadPolicy")
                .map(name -> "did you mean '" + name + "'?")
                .toList());
  }

  @Test
  void neverShowsAValueThatLooksSecret() {
    List<Diagnostic> found =
        Scenario.of(
                """
                secrets in the wrong places
                dpl.configure(env={"A_TOKEN": "hunter2", "DB": "postgres://me:hunter2@db/app"}, memory=1)
                dpl.SSMParameter("/shop/db", "hunter2", type="SecureString")
                dpl.SSMParameter("/shop/password", "hunter2")
                --- deployless.yaml
                env_file: .env
                env:
                  AWS_SECRET_ACCESS_KEY: hunter2
                --- .env
                DB_PASSWORD=hunter2
                SECRET_BRACES={{hunter2}}
                SECRET_LONG=%s
                """
                    .formatted("hunter2".repeat(600)))
            .compile(root);

    assertThat(found)
        .map(Diagnostic::code)
        .containsExactly(
            Code.W05, Code.E55, Code.E51, Code.W05, Code.W05, Code.E05, Code.E00, Code.W05,
            Code.E48);
    assertThat(found).map(DiagnosticRenderer::render).noneMatch(text -> text.contains("hunter2"));
  }
}
