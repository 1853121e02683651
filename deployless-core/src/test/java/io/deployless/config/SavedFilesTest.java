package io.deployless.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.model.Requirements;
import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same files, as different editors and shells save them, and under different locales. */
class SavedFilesTest {
  @TempDir Path folder;

  static Stream<Arguments> forms() {
    return Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")
        .flatMap(
            charset ->
                Stream.of("", "\uFEFF")
                    .flatMap(
                        mark ->
                            Stream.of("\n", "\r\n", "\r")
                                .map(end -> Arguments.of(charset, mark, end))));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void encodingsMarksAndLineEndsChangeNothing(Charset charset, String mark, String lineEnd)
      throws IOException {
    String expected = describe(save("plain", text -> text.getBytes(UTF_8)));

    Path saved = save("my project", text -> (mark + text.replace("\n", lineEnd)).getBytes(charset));

    assertThat(describe(saved)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-SA-u-nu-arab"})
  void theLocaleChangesNothing(String tag) throws IOException {
    Path root = save("plain", text -> text.getBytes(UTF_8));
    String expected = describe(root);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(describe(root)).isEqualTo(expected).contains("OPTIONS", "iniconfig");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void tabsMayIndentWhereNoLineUsesSpaces() {
    assertThat(
            Reading.ofYaml(folder, "api:\n\tcors:\n\t\tmax_age:\t5\t# s\n")
                .settings()
                .api()
                .cors()
                .orElseThrow()
                .maxAge())
        .contains(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"name:_a\nstage: b", "globals:\n  memory:_1", "globals:\n__memory: 1"})
  void aNoBreakSpaceFromAWebPageIsNamed(String yaml) {
    assertThat(Reading.ofYaml(folder, yaml.replace('_', '\u00A0')).rendered())
        .contains("E37 this is a no-break space");
  }

  @Test
  void aNoBreakSpaceInAValueIsKept() {
    assertThat(Reading.ofYaml(folder, "env:\n  A: |\n    \u00A0b:\u00A0c").settings().env())
        .containsEntry("A", "\u00A0b:\u00A0c");
  }

  @Test
  void aLegacyEncodingIsNamedUnlessItIsDeclared() throws IOException {
    Path file = folder.resolve("deployless.yaml");
    Files.writeString(file, "name: a\nenv: {CITY: Köln}", StandardCharsets.ISO_8859_1);
    assertThat(Reading.of(folder, Map.of()).rendered())
        .startsWith("deployless.yaml:2:14: E35")
        .contains("legacy encoding");

    Files.writeString(file, "# coding: latin-1\nenv: {CITY: Köln}", StandardCharsets.ISO_8859_1);
    assertThat(Reading.of(folder, Map.of()).settings().env()).containsEntry("CITY", "Köln");
  }

  @Test
  void anUndecodableByteAfterASupplementaryCharacterIsLocated() throws IOException {
    byte[] bytes = "name: 🌍🌍?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xDB;
    Files.write(folder.resolve("deployless.yaml"), bytes);

    assertThat(Reading.of(folder, Map.of()).rendered())
        .contains("E35 deployless.yaml is not valid UTF-8");
  }

  private Path save(String name, Function<String, byte[]> form) throws IOException {
    Path root = Files.createDirectories(folder.resolve(name));
    Map<String, String> files =
        Map.of(
            "deployless.yaml", Files.readString(PythonTools.resource("config/every-key.yaml")),
            ".env", "export CITY=Köln\nSECRET_PEM=\"one\ntwo\"\n",
            "requirements.txt",
                "INIconfig==2.0 \\\n  --hash=sha256:00\n-r more.txt # für alle\n-e .\n",
            "more.txt", "Flask>=3\n",
            "pyproject.toml", "[project]\nname = \"shop\"\ndependencies = [\n  \"idna\",\n]\n");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.write(root.resolve(file.getKey()), form.apply(file.getValue()));
    }
    return root;
  }

  /** Every value that was read, with its line and column. */
  private static String describe(Path root) {
    ProjectConfig config = Reading.of(root, Map.of()).config();
    Requirements requirements = DependencyFixtures.read(root);
    assertThat(requirements.lines()).hasSize(3);
    return config + config.envFile().secrets().get("SECRET_PEM").reveal() + requirements;
  }
}
