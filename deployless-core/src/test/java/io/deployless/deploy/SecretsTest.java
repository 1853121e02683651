package io.deployless.deploy;

import static io.deployless.deploy.Notes.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deployless.BuildRequest;
import io.deployless.LogsRequest;
import io.deployless.PlanResult;
import io.deployless.SecretsRequest;
import io.deployless.diagnostic.Code;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.cloudwatchlogs.model.InputLogEvent;
import software.amazon.awssdk.services.ssm.model.Parameter;
import software.amazon.awssdk.services.ssm.model.ParameterType;
import software.amazon.awssdk.services.ssm.model.Tag;

class SecretsTest extends OnMoto {
  private static final SecretsRequest ASKING = SecretsRequest.defaults();

  private Parameter stored(String name) {
    return aws.ssm().getParameter(get -> get.name(name).withDecryption(true)).parameter();
  }

  private void store(String name, Tag... tags) {
    aws.ssm()
        .putParameter(put -> put.name(name).value("stored").type(ParameterType.STRING).tags(tags));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "secrets_kms: alias/aws/ssm"})
  void aChangedSecretReachesTheFunctionsAndNoValueIsShownWrittenOrUploaded(String encryption)
      throws IOException {
    String first = "Zq7#first$value";
    String second = "Zq7-second-value";
    notes.settings("env_file: app/features/notes/prod.conf\n" + encryption);
    notes.project.write(
        "app/features/notes/prod.conf", "SECRET_TOKEN='" + first + "'\nSECRET_SAME=Zq7-same");
    notes.dev().deploy(PLAIN.withPushSecrets(true));
    assertThat(stored("/notes/SECRET_TOKEN").value()).isEqualTo(first);
    assertThat(stored("/notes/SECRET_TOKEN").type())
        .isEqualTo(encryption.isEmpty() ? ParameterType.STRING : ParameterType.SECURE_STRING);
    assertThat(notes.dev().deploy(PLAIN.withPushSecrets(true)).changed()).isFalse();

    notes.project.write(
        "app/features/notes/prod.conf", "SECRET_TOKEN=" + second + "\nSECRET_SAME=Zq7-same");
    notes.dev().check(PLAIN);
    assertThat(notes.output()).contains("W08 /notes/SECRET_TOKEN has another value");
    assertThat(notes.dev().plan(PLAIN.withPushSecrets(true)).changes())
        .extracting(PlanResult.Change::name)
        .containsExactly("NotesFunction");
    assertThat(notes.dev().syncSecrets(ASKING).written()).containsExactly("SECRET_TOKEN");
    assertThat(notes.dev().deploy(PLAIN).changed()).isTrue();
    assertThat(stored("/notes/SECRET_TOKEN").version()).isEqualTo(2);
    assertThat(stored("/notes/SECRET_SAME").version()).isEqualTo(1);
    assertThat(template("notes-dev"))
        .contains(
            encryption.isEmpty()
                ? "{{resolve:ssm:/notes/SECRET_TOKEN:2}}"
                : "DEPLOYLESS_SECRETS_VERSION");

    String group = "/aws/lambda/notes-dev/NotesFunction";
    aws.logs().createLogStream(create -> create.logGroupName(group).logStreamName("s"));
    InputLogEvent careless =
        InputLogEvent.builder()
            .timestamp(System.currentTimeMillis())
            .message("token is " + second)
            .build();
    aws.logs().putLogEvents(put -> put.logGroupName(group).logStreamName("s").logEvents(careless));
    notes.dev().logs(LogsRequest.defaults().withFunction("notes"));
    notes.deployless().build(BuildRequest.defaults());
    notes.deployless().info();

    Map<String, byte[]> everything = new TreeMap<>(uploads());
    try (Stream<Path> files = Files.walk(notes.project.root().resolve("target"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        everything.put(file.toString(), Files.readAllBytes(file));
      }
    }
    assertThat(everything.keySet())
        .anyMatch(name -> name.matches("notes/\\w+\\.zip"))
        .anyMatch(name -> name.matches("notes/\\w+\\.json"))
        .anyMatch(name -> name.endsWith("NotesFunction.zip"));
    assertThat(notes.output()).contains("token is ****").doesNotContain("Zq7#first", "Zq7-s");
    for (Map.Entry<String, byte[]> file : everything.entrySet()) {
      assertThat(unpacked(file.getValue())).as(file.getKey()).doesNotContain("Zq7#first", "Zq7-s");
    }
  }

  /** The bytes as text, followed by the entries' if they are a zip. */
  private static String unpacked(byte[] bytes) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.write(bytes);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      while (zip.getNextEntry() != null) {
        zip.transferTo(all);
      }
    }
    return all.toString(StandardCharsets.ISO_8859_1);
  }

  @Test
  void syncDeletesOnlyThisStagesOrphansAndAsksFirst() {
    notes.settings("env_file: .env").project.write(".env", "SECRET_KEPT=value\nSECRET_LIVE=value");
    notes.dev().deploy(PLAIN.withPushSecrets(true));
    List<String> orphans = IntStream.range(10, 22).mapToObj(n -> "SECRET_OLD" + n).toList();
    orphans.forEach(name -> store("/notes/" + name));
    List.of("/notes/db_host", "/notes/prod/SECRET_NESTED", "/notes2/SECRET_NEIGHBOUR")
        .forEach(this::store);
    store("/notes/SECRET_OF_PROD", Tag.builder().key("deployless:stage").value("prod").build());
    notes.project.write(".env", "SECRET_KEPT=value");

    notes.refused(Code.E60, () -> notes.dev().syncSecrets(ASKING));
    assertThat(stored("/notes/SECRET_OLD10")).isNotNull();
    notes.answers.add("yes");
    assertThat(notes.dev().syncSecrets(ASKING).deleted()).isEqualTo(orphans);

    assertThat(aws.ssm().describeParameters().parameters())
        .extracting(parameter -> parameter.name())
        .containsExactlyInAnyOrder(
            "/notes/SECRET_KEPT",
            "/notes/SECRET_LIVE",
            "/notes/SECRET_OF_PROD",
            "/notes/db_host",
            "/notes/prod/SECRET_NESTED",
            "/notes2/SECRET_NEIGHBOUR");
    notes.project.write("empty.env", "PLAIN=1");
    assertThat(
            notes.refused(
                Code.E60,
                () -> notes.dev().syncSecrets(ASKING.withEnvFile("empty.env").withYes(true))))
        .contains("would delete every secret");
  }

  @Test
  void anEqualSecretOfThePythonPackageIsAdoptedWithoutANewVersion() {
    store("/notes/SECRET_TOKEN");
    notes.project.write("ci.env", "SECRET_TOKEN=stored");

    assertThat(notes.dev().pushSecrets(ASKING.withEnvFile("ci.env")).written()).isEmpty();

    assertThat(stored("/notes/SECRET_TOKEN").version()).isEqualTo(1);
    notes.refused(Code.E64, () -> notes.stage("prod").pushSecrets(ASKING.withEnvFile("ci.env")));
  }

  @Test
  void nothingIsPushedWhenOneSecretWouldBeRejected() {
    notes.refused(Code.E27, () -> notes.dev().pushSecrets(ASKING));
    notes
        .settings("env_file: .env")
        .project
        .write(".env", "SECRET_GOOD=value\nSECRET_BAD='a{{b}}c'");

    assertThatThrownBy(() -> notes.dev().pushSecrets(ASKING))
        .hasMessageContaining(".env:2:1")
        .hasMessageNotContaining("a{{b}}c");

    assertThat(aws.ssm().describeParameters().parameters()).isEmpty();
  }

  @Test
  void aReferencedParameterIsPinnedToItsVersion() {
    store("/shared/mode");
    notes.declare("dpl.configure(env={'MODE': dpl.SSMParam('/shared/mode')})").dev().deploy(PLAIN);
    aws.ssm()
        .putParameter(
            put ->
                put.name("/shared/mode").value("other").type(ParameterType.STRING).overwrite(true));

    assertThat(notes.dev().deploy(PLAIN).changed()).isTrue();

    assertThat(template("notes-dev")).contains("{{resolve:ssm:/shared/mode:2}}");
  }
}
