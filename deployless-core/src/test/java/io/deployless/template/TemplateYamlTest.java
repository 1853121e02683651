package io.deployless.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateYamlTest {
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "a",
          "yes",
          "No",
          "ON",
          "y",
          "null",
          "~",
          "True",
          "1",
          "0x1F",
          "1e3",
          "1_000",
          "010",
          "1:30",
          ".inf",
          ".NaN",
          "2010-09-09",
          "-",
          "- ",
          ":",
          ": ",
          " #",
          "#",
          "?",
          "=",
          "<<",
          "!Ref ",
          "&a",
          "*",
          "|",
          ">",
          "%",
          "@",
          "`",
          "'",
          "\"",
          "\\",
          ",",
          "[",
          "]",
          "{",
          "}",
          "${x}",
          "/",
          "\n",
          "\r",
          "\t",
          "\0",
          "\u0085",
          "\u2028",
          "\ufeff",
          "é",
          "😀",
          "---");

  @Test
  void writesBlocks() {
    Document document =
        Document.mapping()
            .put("Version", "2012-10-17")
            .put("None", Document.sequence())
            .put(
                "Items",
                Document.sequence(
                    Document.mapping().put("Type", "AWS::S3::Bucket").put("Size", 3).build(),
                    Document.sequence(Document.of(true), new Document.Nothing())))
            .build();

    assertThat(TemplateYaml.write(document))
        .isEqualTo(
            """
            Version: "2012-10-17"
            None: []
            Items:
              - Type: AWS::S3::Bucket
                Size: 3
              - - true
                - null
            """);
  }

  @Test
  void everyStringIsReadBackAsItWas(@TempDir Path folder) throws IOException {
    List<String> texts = new ArrayList<>(PIECES);
    texts.add("long key ".repeat(200));
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder(i % 2 == 0 ? "a" : "");
      random.ints(3, 0, PIECES.size()).forEach(piece -> text.append(PIECES.get(piece)));
      texts.add(text.toString());
    }
    Document.Builder entries = Document.mapping();
    texts.forEach(text -> entries.put(text, text));
    Document document = Document.sequence(entries.build(), Document.texts(texts));
    String yaml = TemplateYaml.write(document);
    Files.writeString(folder.resolve("t.yaml"), yaml);

    String read =
        PythonTools.run(
                folder,
                Map.of(),
                List.of(
                    PythonTools.python(),
                    "-c",
                    "import json, yaml; print(json.dumps(yaml.safe_load(open('t.yaml'))))"))
            .succeeded();

    ObjectMapper json = new ObjectMapper();
    String expected = DocumentJson.compact(document);
    assertThat(json.readTree(read)).isEqualTo(json.readTree(expected));
    Object readByJava = new org.yaml.snakeyaml.Yaml().load(yaml);
    assertThat(readByJava).isEqualTo(json.readValue(expected, Object.class));
  }
}
