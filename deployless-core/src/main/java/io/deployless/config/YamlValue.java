package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * The value at one path of a YAML file, which may be absent. Asking for it as a type that it does
 * not have reports E37 and gives nothing, so that reading goes on.
 */
final class YamlValue {
  private static final List<String> NULLS = List.of("", "~", "null", "Null", "NULL");
  private static final int MAX_DIGITS = 30;

  private final YamlFile file;
  private final String path;
  private final @Nullable Node node;
  private final Span span;

  YamlValue(YamlFile file, String path, @Nullable Node node, Span span) {
    this.file = file;
    this.path = path;
    this.node = node;
    this.span = span;
  }

  String path() {
    return path;
  }

  /** A scalar's own place; for anything else, that of its key. */
  Span span() {
    return span;
  }

  /** Whether the key is missing, or has nothing, null or {@code {}} after it. */
  boolean isAbsent() {
    return node == null
        || (node instanceof MappingNode mapping && mapping.getValue().isEmpty())
        || (node instanceof ScalarNode scalar
            && scalar.isPlain()
            && !isTagged()
            && NULLS.contains(scalar.getValue()));
  }

  boolean isSection() {
    return node instanceof MappingNode && !isAbsent();
  }

  void report(Code code, String problem, String fix) {
    file.diagnostics()
        .report(code, span, (path.isEmpty() ? "the file" : path) + " " + problem, fix);
  }

  /** Reports keys other than these, and returns this value. */
  YamlValue withKeys(String... keys) {
    List<String> known = List.of(keys);
    tuples()
        .forEach(
            (key, entry) -> {
              boolean holdsAnchors =
                  path.isEmpty()
                      && (key.startsWith("x-") || entry.getValueNode().getAnchor() != null);
              if (!known.contains(key) && !holdsAnchors) {
                String message =
                    "unknown key '" + key + "'" + (path.isEmpty() ? "" : " in " + path);
                file.diagnostics()
                    .report(
                        Code.E37, file.span(entry.getKeyNode()), message, Spelling.fix(key, known));
              }
            });
    return this;
  }

  /** The value of one of this section's keys. */
  YamlValue get(String key) {
    NodeTuple entry = tuples().get(key);
    if (entry == null) {
      return new YamlValue(file, below(key), null, span);
    }
    Node value = entry.getValueNode();
    boolean written = value instanceof ScalarNode scalar && !scalar.getValue().isEmpty();
    return child(key, value, file.span(written ? value : entry.getKeyNode()));
  }

  /** The values of a section whose keys the user chooses. */
  Map<String, YamlValue> entries() {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    tuples().keySet().forEach(key -> entries.put(key, get(key)));
    return entries;
  }

  /** Names with their values exactly as typed, so that {@code null} is those four letters. */
  Map<String, String> textsByName() {
    Map<String, String> texts = new LinkedHashMap<>();
    entries()
        .forEach(
            (name, value) -> {
              file.remember(value.path, value.span);
              value.asTyped("text").ifPresent(text -> texts.put(name, text));
            });
    return Collections.unmodifiableMap(texts);
  }

  /** A list's items. A single value is a list of one. */
  List<YamlValue> items() {
    if (isAbsent()) {
      return List.of();
    }
    if (!(node instanceof SequenceNode list) || isTagged()) {
      return List.of(this);
    }
    List<YamlValue> items = new ArrayList<>();
    for (Node item : list.getValue()) {
      items.add(child(String.valueOf(items.size()), item, file.span(item)));
    }
    return items;
  }

  List<String> texts() {
    return items().stream().flatMap(item -> item.text().stream()).toList();
  }

  /** The text without white space around it, unless that leaves nothing. */
  Optional<String> text() {
    return scalar("text");
  }

  /** Whether there is no value, or only variables that are set to nothing. */
  boolean isBlank() {
    return isAbsent()
        || (node instanceof ScalarNode && asTyped("text").filter(String::isBlank).isPresent());
  }

  boolean isScalar() {
    return node instanceof ScalarNode;
  }

  Optional<BigDecimal> decimal() {
    return number("a number", "write digits without a unit, with a point for decimals");
  }

  Optional<Integer> integer() {
    String fix = "write digits only, without a unit or separators";
    Optional<BigDecimal> number = number("a whole number", fix);
    try {
      return number.map(BigDecimal::intValueExact);
    } catch (ArithmeticException e) {
      boolean whole = number.orElseThrow().stripTrailingZeros().scale() <= 0;
      report(
          Code.E37,
          whole ? "is too large" : "must be a whole number",
          whole ? "use a number up to " + Integer.MAX_VALUE : fix);
      return Optional.empty();
    }
  }

  private Optional<BigDecimal> number(String kind, String fix) {
    Optional<String> text = scalar(kind).map(typed -> typed.replace("_", ""));
    if (text.isPresent()
        && (text.get().length() > MAX_DIGITS
            || !text.get().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)"))) {
      report(Code.E37, "must be " + kind, fix);
      return Optional.empty();
    }
    return text.map(BigDecimal::new);
  }

  /** A switch, which is off unless it is given. */
  boolean flag() {
    Optional<String> text = scalar("true or false");
    Optional<Boolean> flag = text.flatMap(YamlValue::asFlag);
    if (text.isPresent() && flag.isEmpty()) {
      report(Code.E37, "must be true or false", "write one of the two");
    }
    return flag.orElse(false);
  }

  /** Whether this is a section with entries, or a switch that is on. */
  boolean isEnabled() {
    return isSection() || flag();
  }

  /** This section with these keys, where a switch stands for an empty one. */
  YamlValue sectionOrEmpty(String... keys) {
    return isSection() ? withKeys(keys) : new YamlValue(file, path, null, span);
  }

  static Optional<Boolean> asFlag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  private Optional<String> scalar(String kind) {
    return isAbsent()
        ? Optional.empty()
        : asTyped(kind).map(String::strip).filter(text -> !text.isEmpty());
  }

  private Optional<String> asTyped(String kind) {
    if (isTagged()) {
      report(
          Code.E37, "has a YAML tag, which is not supported", "quote a value that starts with !");
    } else if (node instanceof ScalarNode scalar) {
      return file.interpolate(scalar.getValue(), span);
    } else {
      report(
          Code.E37,
          "must be " + kind + ", not a " + (node instanceof SequenceNode ? "list" : "section"),
          "give one value, in quotes if it holds brackets or ': '");
    }
    return Optional.empty();
  }

  private boolean isTagged() {
    return node != null && !node.getTag().startsWith(Tag.PREFIX);
  }

  private Map<String, NodeTuple> tuples() {
    if (node instanceof MappingNode mapping) {
      return file.entries(mapping);
    }
    if (!isAbsent() && !(node instanceof SequenceNode list && list.getValue().isEmpty())) {
      report(
          Code.E37,
          "must be a section of keys, not " + (isScalar() ? "a single value" : "a list"),
          "write 'key: value' lines, with a space after each colon");
    }
    return Map.of();
  }

  private YamlValue child(String key, Node value, Span where) {
    YamlValue child = new YamlValue(file, below(key), value, where);
    if (!child.isAbsent()) {
      file.remember(child.path, where);
    }
    return child;
  }

  private String below(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
