package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.model.Origin;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** What the values of one YAML file share: positions, merged mappings, variables and limits. */
final class YamlFile {
  static final int MAX_BYTES = 512 * 1024;
  static final int MAX_VALUES = 50_000;
  static final int MAX_VALUE_LENGTH = 16 * 1024;
  private static final int MAX_TOTAL_LENGTH = 8 * MAX_BYTES;

  private final String text;
  private final SourceFile source;
  private final Map<String, String> environment;
  private final Diagnostics diagnostics;
  private final int @Nullable [] codePointOffsets;
  private final Map<String, Span> parts = new HashMap<>();
  private final IdentityHashMap<Node, Map<String, NodeTuple>> merged = new IdentityHashMap<>();
  private int values;
  private int totalLength;

  YamlFile(String name, String text, Map<String, String> environment, Diagnostics diagnostics) {
    this.text = text;
    this.source = new SourceFile(name, Masking.secretValues(Masking.credentials(text)));
    this.environment = environment;
    this.diagnostics = diagnostics;
    int count = text.codePointCount(0, text.length());
    int[] offsets = count == text.length() ? null : new int[count + 1];
    for (int i = 1; offsets != null && i <= count; i++) {
      offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
    }
    this.codePointOffsets = offsets;
  }

  /** Parses the file, or throws a {@link DeploylessException}. */
  YamlValue root() {
    return new YamlValue(this, "", YamlSyntax.parse(text, this), span(0, 0));
  }

  /** Points at a no-break space in place of a plain one, as a cause of the errors reported. */
  void explainErrors() {
    Matcher found = Pattern.compile("(?m)^ *+(?:[\\w-]++:?)?\u00A0").matcher(text);
    if (found.find()) {
      diagnostics.report(
          Code.E37,
          span(found.end() - 1, found.end()),
          "this is a no-break space, which YAML takes for a letter",
          "replace it, and any others that were pasted with it, with plain spaces");
    }
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Where each value that has been asked for was written. */
  Origin origin() {
    return new Origin(span(0, 0), parts);
  }

  void remember(String path, Span span) {
    count(span);
    parts.put(path, span);
  }

  /** The offset in the text of one of the parser's positions, which count code points. */
  int offset(int index) {
    return codePointOffsets == null
        ? Math.min(index, text.length())
        : codePointOffsets[Math.min(index, codePointOffsets.length - 1)];
  }

  Span span(int start, int end) {
    return source.span(start, end);
  }

  Span span(Node node) {
    return span(offset(node.getStartMark().getIndex()), offset(node.getEndMark().getIndex()));
  }

  /** A mapping's entries by key, with those that {@code <<} merges in. */
  Map<String, NodeTuple> entries(MappingNode mapping) {
    return entries(mapping, 0);
  }

  private Map<String, NodeTuple> entries(MappingNode mapping, int depth) {
    Map<String, NodeTuple> known = merged.get(mapping);
    if (known != null) {
      return known;
    }
    if (depth > YamlSyntax.MAX_DEPTH) {
      throw new DeploylessException(
          Code.E36,
          span(mapping),
          "merges loop, or nest deeper than the limit of " + YamlSyntax.MAX_DEPTH + " levels",
          "do not merge a section into itself");
    }
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    Map<String, NodeTuple> own = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        diagnostics.report(
            Code.E37,
            span(entry.getKeyNode()),
            "a key must be text",
            "quote text that holds {{ }}");
      } else if (key.isPlain() && key.getValue().equals("<<")) {
        merge(entry, entries, depth);
      } else {
        NodeTuple first = own.putIfAbsent(key.getValue(), entry);
        if (first != null) {
          diagnostics.report(
              new Diagnostic(
                      Code.E37, span(key), "duplicate key '" + key.getValue() + "'", "keep one")
                  .withNote(span(first.getKeyNode()), "first given here"));
        }
      }
    }
    entries.putAll(own);
    merged.put(mapping, entries);
    return entries;
  }

  private void merge(NodeTuple entry, Map<String, NodeTuple> into, int depth) {
    Span span = span(entry.getKeyNode());
    Node value = entry.getValueNode();
    for (Node node : value instanceof SequenceNode list ? list.getValue() : List.of(value)) {
      count(span);
      if (node instanceof MappingNode mapping) {
        for (Map.Entry<String, NodeTuple> other : entries(mapping, depth + 1).entrySet()) {
          count(span);
          into.putIfAbsent(other.getKey(), other.getValue());
        }
      } else {
        diagnostics.report(Code.E37, span, "'<<' merges only sections", "write <<: *anchor");
      }
    }
  }

  private void count(Span span) {
    if (++values > MAX_VALUES) {
      throw new DeploylessException(
          Code.E36,
          span,
          "with its aliases expanded, the file has more than the limit of "
              + MAX_VALUES
              + " values",
          "use fewer aliases");
    }
  }

  /** A scalar's text with its variables replaced, or empty after an error. */
  Optional<String> interpolate(String typed, Span span) {
    StringBuilder out = new StringBuilder();
    boolean complete = true;
    int from = 0;
    while (out.length() <= MAX_VALUE_LENGTH && typed.length() <= MAX_VALUE_LENGTH) {
      int open = typed.indexOf("${", from);
      int close = open < 0 ? -1 : typed.indexOf('}', open);
      if (close < 0) {
        break;
      }
      String reference = typed.substring(open + 2, close);
      int split = reference.indexOf(":-");
      String name = split < 0 ? reference : reference.substring(0, split);
      String fallback = split < 0 ? null : reference.substring(split + 2);
      String value = name.isEmpty() ? typed.substring(open, close + 1) : environment.get(name);
      if (fallback != null && fallback.contains("${")) {
        complete = false;
        diagnostics.report(
            Code.E37, span, "a variable's default cannot hold a variable", "use plain text");
      } else if (value == null && fallback == null) {
        complete = false;
        reportUnset(name, span);
      }
      out.append(typed, from, open).append(value == null ? fallback : value);
      from = close + 1;
    }
    out.append(typed, from, typed.length());
    totalLength += Math.max(out.length(), typed.length());
    if (Math.max(out.length(), typed.length()) > MAX_VALUE_LENGTH
        || totalLength > MAX_TOTAL_LENGTH) {
      throw new DeploylessException(
          Code.E36,
          span,
          "this value is past the limit of %s KB for one value, or of %s KB for all"
              .formatted(MAX_VALUE_LENGTH / 1024, MAX_TOTAL_LENGTH / 1024),
          "keep large values in files that the app reads");
    }
    return complete ? Optional.of(out.toString()) : Optional.empty();
  }

  private void reportUnset(String name, Span span) {
    String reference = "${" + name + "}";
    Matcher written =
        Pattern.compile(reference, Pattern.LITERAL).matcher(text).region(span.start(), span.end());
    diagnostics.report(
        Code.E32,
        written.find() ? span(written.start(), written.end()) : span,
        "the variable " + reference + " is not set",
        "set it in the shell that runs the build, or give it a default: ${" + name + ":-value}");
  }
}
