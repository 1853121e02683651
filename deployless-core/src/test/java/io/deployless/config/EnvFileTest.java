package io.deployless.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.EnvFile;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvFileTest {
  private static final List<String> NAMES =
      List.of("A", "b.c", "export", "export D", "'E F'", "Ü", " G", "");
  private static final List<String> PIECES =
      List.of(
          "x", "y z", " ", "\t", "=", "#", " #", "\"", "'", "\\", "\\n", "\\\"", "\\'", "\\\\", "$",
          "$A", "${A}", "\n", "\r\n", "\r", "é", "🌍", "\u00A0", "\u2028", "\f", "\u001C", "\u0085",
          "export ");

  @TempDir Path root;

  @Test
  void agreesWithPythonDotenv() throws IOException {
    Random random = new Random(8);
    List<String> texts = Stream.generate(() -> text(random)).limit(20_000).toList();
    ObjectMapper json = new ObjectMapper();
    json.writeValue(root.resolve("texts.json").toFile(), texts);

    JsonNode expected = json.readTree(PythonTools.script("dotenv_values.py", root, "texts.json"));

    int wellFormed = 0;
    for (int i = 0; i < texts.size(); i++) {
      Diagnostics diagnostics = new Diagnostics();
      String text =
          TextFiles.decode(texts.get(i).getBytes(UTF_8), ".env", diagnostics).orElseThrow();
      Map<String, String> values = EnvFileReader.parse(".env", text, diagnostics).plain();
      assertThat(json.<JsonNode>valueToTree(diagnostics.hasErrors() ? null : values))
          .as(json.writeValueAsString(texts.get(i)))
          .isEqualTo(expected.get(i));
      wellFormed += diagnostics.hasErrors() ? 0 : 1;
    }
    assertThat(wellFormed).isBetween(5_000, 15_000);
  }

  @Test
  void keepsEveryCharacterOfASecret() {
    EnvFile file =
        read("SECRET_A=\"a#b$4c=\"\nSECRET_B=${HOME}$$x#y # note\nPLAIN=1").config().envFile();

    assertThat(file.plain()).containsOnlyKeys("PLAIN");
    assertThat(file.secrets().values().stream().map(EnvFile.Secret::reveal))
        .containsExactly("a#b$4c=", "${HOME}$$x#y");
    assertThat(file.toString()).doesNotContain("a#b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A=1¶SECRET_A="hunter2                   | .env:2:10: E38 this quote is never closed
          SECRET_A="a"hunter2"                    | .env:1:13: E38 text follows the closing quote
          SECRET_A hunter2                        | .env:1:10: E38 expected '='
          SECRET_A=hunter2¶SECRET_A=hunter2       | .env:1:1: W08 SECRET_A is set again on line 2
          SECRET_A=a¶hunter2                      | .env:2:1: W08 this line has no '='
          SECRET_A=--BEGIN¶hunter2+/==¶--END KEY  | .env:3:7: E38 expected '='
          'A¶SECRET_A=hunter2'=${B}               | .env:1:1: E38 this line has no variable name
          SECRET_A= # hunter2                     | .env:1:1: E28 SECRET_A is empty
          URL=hunter2${HOST}                      | .env:1:1: W08 the ${...} in URL is not expanded
          """)
  void locatesAMistakeWithoutShowingAValue(String text, String start) {
    Reading reading = read(text.replace('¶', '\n'));

    assertThat(reading.rendered()).startsWith(start).doesNotContain("hunter2");
    assertThat(reading.result().orElseThrow().envFile().plain().keySet()).isSubsetOf("A", "URL");
  }

  private Reading read(String text) {
    new TestProject(root).write(".env", text);
    return Reading.ofYaml(root, "env_file: .env");
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int lines = 1 + random.nextInt(2); lines > 0; lines--) {
      String quote = pick(random, List.of("", "", "\"", "'"));
      text.append(pick(random, NAMES))
          .append(pick(random, List.of("=", "=", "=", " = ", "= ", "")))
          .append(quote);
      for (int pieces = random.nextInt(5); pieces > 0; pieces--) {
        text.append(pick(random, PIECES));
      }
      text.append(quote).append(pick(random, List.of("\n", "\n", "\r\n", " # note\n", "#\n", "")));
    }
    return text.toString();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
