package io.deployless.deploy.plan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.deployless.model.Document;
import java.io.StringReader;
import java.util.Locale;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads what other tools wrote. Malformed text is an {@link IllegalArgumentException}. */
public final class DocumentReader {
  private static final int MAX_DEPTH = 100;

  private DocumentReader() {}

  /** JSON, or YAML with CloudFormation's short forms such as {@code !Ref}. */
  public static Node template(String text) {
    try {
      if (text.stripLeading().startsWith("{")) {
        return new Node(fromJson(new ObjectMapper().readTree(text)));
      }
      LoaderOptions options = new LoaderOptions();
      options.setMaxAliasesForCollections(Integer.MAX_VALUE);
      options.setNestingDepthLimit(MAX_DEPTH);
      options.setMergeOnCompose(true);
      var root = new Yaml(options).compose(new StringReader(text));
      return root == null ? Node.ABSENT : new Node(fromYaml(root, 0));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e.getOriginalMessage(), e);
    } catch (YAMLException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  public static Node toml(String text) {
    try {
      return new Node(fromJson(new TomlMapper().readTree(text)));
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException(e.getOriginalMessage() + where, e);
    }
  }

  private static Document fromJson(JsonNode json) {
    if (json.isObject()) {
      Document.Builder mapping = Document.mapping();
      json.properties().forEach(entry -> mapping.put(entry.getKey(), fromJson(entry.getValue())));
      return mapping.build();
    } else if (json.isArray()) {
      return Document.sequence(json.valueStream().map(DocumentReader::fromJson).toList());
    }
    if (json.isBoolean()) {
      return Document.of(json.booleanValue());
    }
    return json.isNull() ? new Document.Nothing() : Document.of(json.asText());
  }

  private static Document fromYaml(org.yaml.snakeyaml.nodes.Node yaml, int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("it is nested too deeply");
    }
    Document value = new Document.Nothing();
    if (yaml instanceof MappingNode mapping) {
      Document.Builder entries = Document.mapping();
      for (NodeTuple entry : mapping.getValue()) {
        String key = new Node(fromYaml(entry.getKeyNode(), depth + 1)).brief();
        entries.put(key, fromYaml(entry.getValueNode(), depth + 1));
      }
      value = entries.build();
    } else if (yaml instanceof SequenceNode sequence) {
      value =
          Document.sequence(
              sequence.getValue().stream().map(item -> fromYaml(item, depth + 1)).toList());
    } else if (yaml instanceof ScalarNode scalar && !scalar.getTag().equals(Tag.NULL)) {
      String text = scalar.getValue();
      value = Document.of(scalar.getTag().equals(Tag.BOOL) ? text.toLowerCase(Locale.ROOT) : text);
    }
    String tag = yaml.getTag().getValue();
    if (!tag.startsWith("!")) {
      return value;
    }
    String name = tag.substring(1);
    boolean bare = name.equals("Ref") || name.equals("Condition");
    return Document.mapping().put(bare ? name : "Fn::" + name, value).build();
  }
}
