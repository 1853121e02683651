package io.deployless.deploy;

import static io.deployless.deploy.Notes.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.DeployRequest;
import io.deployless.DeployResult;
import io.deployless.diagnostic.Code;
import io.deployless.testing.PythonTools;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real SAM CLI against the moto server. */
class SamEngineTest extends OnMoto {
  private static final DeployRequest SAM = PLAIN.withEngine("sam");

  @Test
  void samDeploysTheCheckedStackAndIsNotStartedForARename(@TempDir Path home) {
    String runtime =
        PythonTools.run(
                home,
                Map.of(),
                List.of(
                    PythonTools.python(),
                    "-c",
                    "import sys; print('python%d.%d' % sys.version_info[:2])"))
            .succeeded();
    String tools =
        PythonTools.tool("sam", "sam").getParent() + File.pathSeparator + System.getenv("PATH");
    notes.environment.putAll(
        Map.of("PATH", tools, "__SAM_CLI_APP_DIR", home.toString(), "SAM_CLI_POLL_DELAY", "0.1"));
    notes.settings("env_file: .env\nglobals:\n  runtime: " + runtime);
    notes
        .project
        .write(".env", "SECRET_TOKEN=hunter22")
        .write(
            "samconfig.toml",
            "version = 0.1\n[dev.deploy.parameters]\nstack_name = \"team\"\ns3_prefix = \"by-sam\"\n");

    DeployResult result = notes.dev().deploy(SAM.withPushSecrets(true));

    assertThat(result.stackName()).isEqualTo("team");
    assertThat(result.changed()).isTrue();
    assertThat(result.url()).isPresent();
    assertThat(template("team"))
        .contains("s3://" + ARTIFACTS + "/by-sam/", "{{resolve:ssm:/notes/SECRET_TOKEN:1}}");
    assertThat(notes.output()).contains("[sam] Build Succeeded").doesNotContain("hunter22");

    putItem("notes");
    notes.declare("table = dpl.DynamoDB('memos', pk='id')");
    notes.refused(Code.W01, () -> notes.dev().deploy(SAM));
    assertThat(notes.output()).containsOnlyOnce("Running sam build");
    assertThat(hasItem("notes")).isTrue();
  }

  @Test
  void aMissingSamIsReported(@TempDir Path empty) {
    notes.environment.put("PATH", empty.toString());

    assertThat(notes.refused(Code.E56, () -> notes.dev().check(SAM)))
        .contains("SAM CLI is not on the PATH");
    assertThat(notes.refused(Code.E60, () -> PLAIN.withEngine("smam")))
        .contains("did you mean 'sam'?");
  }
}
