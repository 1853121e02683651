package io.deployless.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.model.Alarms;
import io.deployless.model.Api;
import io.deployless.model.Authorizer;
import io.deployless.model.Layout;
import io.deployless.model.Settings;
import io.deployless.model.Vpc;
import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @TempDir Path root;

  @Test
  void readsEveryKey() throws IOException {
    Files.writeString(root.resolve(".env"), "");
    Settings settings =
        read(Files.readString(PythonTools.resource("config/every-key.yaml"))).settings();

    assertThat(List.of(settings.name(), settings.stage(), settings.secretPrefix()))
        .containsExactly("shop", "dev", "/shop/dev/");
    assertThat(settings.tags()).isEqualTo(Map.of("Team", "Käse", "Cost", "010"));
    assertThat(settings.env()).isEqualTo(Map.of("CITY", "İzmir 🌍", "MOTD", "two\nlines\n"));
    assertThat(settings.layout())
        .isEqualTo(
            new Layout(
                Optional.of(""),
                "shop/features",
                "shop/shared",
                Optional.of(""),
                List.of(""),
                List.of("tests"),
                Optional.of("wsgi:app"),
                Map.of("users", List.of("shop.users", "accounts"))));
    Vpc vpc = new Vpc(List.of("subnet-1"), List.of("sg-1"));
    assertThat(settings.globals())
        .isEqualTo(
            new Settings.Globals("python3.12", 512, 20, 30, "arm64", Optional.of(vpc), true));
    Api api = settings.api();
    assertThat(api.cors())
        .contains(
            new Api.Cors(
                List.of("https://a.example.com", "https://b.example.com"),
                List.of("GET", "OPTIONS"),
                List.of("X-Id"),
                List.of("ETag"),
                Optional.of(600),
                true));
    assertThat(api.authorizer())
        .contains(
            new Authorizer.Custom(
                "Gate", "arn:aws:lambda:eu-west-1:123456789012:function:gate", 0, "X-Ticket"));
    assertThat(api.keys()).contains(new Api.Keys(Optional.of("abc123")));
    assertThat(api.usagePlan())
        .contains(
            new Api.UsagePlan(new BigDecimal("1.5"), 2, Optional.of(new Api.Quota(3, "DAY"))));
    assertThat(api.domain().orElseThrow().basePath()).isEqualTo("v1");
    assertThat(api.domain().orElseThrow().hostedZoneId()).contains("Z1");
    assertThat(settings.alarms().orElseThrow().duration())
        .isEqualTo(new Alarms.Alarm(new BigDecimal(75), 180));
    assertThat(settings.origin().at("secrets_kms")).hasToString("deployless.yaml:59:14");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# nothing\n",
        "---\n",
        "{}",
        "api:\nglobals:\nenv:\ntags: {}\npaths: ~\ninit_app: []\nalarms: no",
        "api:\n  cors:\n  auth: null\n  domain: {}\n  usage_plan:\n  api_keys: false"
      })
  void emptySectionsTakeTheDefaults(String yaml) {
    Settings withoutFile = Reading.of(root, Map.of()).settings();

    assertThat(read(yaml).settings())
        .usingRecursiveComparison()
        .ignoringFields("origin")
        .isEqualTo(withoutFile);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "no",
        "010",
        "1.10",
        "0x1F",
        "1e3",
        "null",
        "True",
        "2024-01-02",
        "12:30",
        "1_000",
        "$5",
        "${}"
      })
  void variablesReachTheFunctionAsTyped(String typed) {
    assertThat(read("env:\n  V: " + typed + "\n  ON: ").settings().env())
        .isEqualTo(Map.of("V", typed, "ON", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ${SET}                  | 700
          ${SET:-1}               | 700
          ${UNSET:-a:-b}          | a:-b
          <${EMPTY:-1}>           | <>
          <${UNSET:-}>            | <>
          h://${SET}:${UNSET:-1}/ | h://700:1/
          ${ODD}                  | a: b # ${SET}
          """)
  void replacesVariablesOnceAndAsText(String typed, String value) {
    assertThat(read("env:\n  V: " + typed).settings().env()).containsEntry("V", value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"700", "'700'", "\"700\"", "0700", "700.0", "${SET}", "${UNSET:-700}", "\" 700\""})
  void readsNumbersHoweverTheyAreWritten(String typed) {
    assertThat(read("globals:\n  memory: " + typed).settings().globals().memory()).isEqualTo(700);
  }

  @Test
  void aSectionsOwnKeysWinOverMergedOnes() {
    String yaml =
        "a: &a {X: a, Y: a}\nb: &b {Y: b, Z: b}\nenv:\n  X: own\n  <<: [*a, *b]\ntags: *b";

    assertThat(read(yaml).settings().env()).isEqualTo(Map.of("X", "own", "Y", "a", "Z", "b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          globals:¶  memroy: 1             | 2:3: E37 unknown key 'memroy' in globals   | did you mean 'memory'?
          Stage: x                         | 1:1: E37 unknown key 'Stage'               | did you mean 'stage'?
          env: {}¶name: a¶env: {}          | 3:1: E37 duplicate key 'env'               | deployless.yaml:1:1: first given here
          env:¶  A: 1¶  "A": 2             | 3:3: E37 duplicate key 'A'                 | keep one
          name: 🌍-${UNSET}                | 1:9: E32 the variable ${UNSET} is not set  | ${UNSET:-value}
          globals: {memory: 512MB}         | 1:19: E37 globals.memory must be a whole   | without a unit
          globals: {memory: 99999999999}   | 1:19: E37 globals.memory is too large      | up to
          globals:¶  memory:512            | 2:3: E37 globals must be a section         | a space after each colon
          isolate_stages: maybe            | 1:17: E37 isolate_stages must be true or   | write one
          env:¶  A: [1]                    | 2:3: E37 env.A must be text, not a list    | in quotes
          env:¶  A: !Ref Table             | 2:6: E37 env.A has a YAML tag              | quote
          api:¶  cors:¶    allow_origin: * | 3:20: E37 invalid YAML: a value that starts | quote it
          name: "a¶stage: b                | 2:9: E37 invalid YAML: a quote is never    | deployless.yaml:1:7
          name: a¶---¶name: b              | 2:1: E37 invalid YAML: a second document   | remove
          api:¶  cors:¶→max_age: 1         | 3:1: E37 tabs are mixed with spaces        | use spaces
          api:¶  api_keys: ${EMPTY}        | 2:13: E37 api.api_keys is empty            | write true
          stage: ${EMPTY}                  | 1:8: E37 stage is empty                    | give it a value
          api: {auth: {type: Cognito}}     | 1:20: E11 api.auth.type must be one of     | did you mean 'cognito'?
          paths: {shared: ../other}        | 1:17: E40 paths.shared leaves the project  | inside the project
          paths: {features: target/x}      | 1:19: E40 paths.features is inside target  | another folder
          env_file: .env.none              | 1:11: E27 the env file '.env.none' does    | create it
          """)
  void locatesAMistakeAndSaysHowToMendIt(String yaml, String start, String fix) {
    Reading reading = read(yaml.replace('¶', '\n').replace('→', '\t'));

    assertThat(reading.diagnostics()).hasSize(1);
    assertThat(reading.rendered()).startsWith("deployless.yaml:" + start).contains(fix);
  }

  @Test
  void reportsEveryMistakeInOneRun() {
    assertThat(read("nmae: a\nglobals: {memory: x, timeout: '${UNSET}'}").diagnostics()).hasSize(3);
  }

  @Test
  void takesEitherExtensionButNotBoth() throws IOException {
    Files.writeString(root.resolve("deployless.yml"), "name: short");

    assertThat(Reading.of(root, Map.of()).settings().name()).isEqualTo("short");
    assertThat(read("name: long").rendered()).contains("there is both");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DB_PASSWORD: hunter2: x",
        "db_password: *hunter2",
        "API_TOKEN: \"hunter2\\q\"",
        "PWD: [hunter2]",
        "SECRET: a\n  SECRET: hunter2",
        "SECRET: ${UNSET:-hunter2}${UNSET}",
        "SECRET: !hunter2",
        "PRIVATE_KEY: begin\n\n    hunter2: x",
        "URL: db://me:hunter2@host/${UNSET}"
      })
  void quotesNoSecret(String entry) {
    Reading reading = read("env:\n  " + entry);

    assertThat(reading.rendered()).contains(" E3").doesNotContain("hunter2");
  }

  private Reading read(String yaml) {
    return Reading.ofYaml(root, yaml);
  }
}
