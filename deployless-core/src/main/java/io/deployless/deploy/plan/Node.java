package io.deployless.deploy.plan;

import io.deployless.model.Document;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A place in a document of unknown shape. What is absent, or of another kind, reads as empty. */
public record Node(Document document) {
  public static final Node ABSENT = new Node(new Document.Nothing());

  public Node at(String... path) {
    Node found = this;
    for (String key : path) {
      found =
          found.document instanceof Document.Mapping mapping
              ? mapping.get(key).map(Node::new).orElse(ABSENT)
              : ABSENT;
    }
    return found;
  }

  public boolean isPresent() {
    return !(document instanceof Document.Nothing);
  }

  public Node or(Node other) {
    return isPresent() ? this : other;
  }

  /** A scalar as text. CloudFormation does not tell {@code 5} from {@code "5"}. */
  public Optional<String> text() {
    if (document instanceof Document.Text text) {
      return Optional.of(text.value());
    } else if (document instanceof Document.Numeric number) {
      return Optional.of(number.value().stripTrailingZeros().toPlainString());
    } else if (document instanceof Document.Flag flag) {
      return Optional.of(String.valueOf(flag.value()));
    }
    return Optional.empty();
  }

  public boolean is(String text) {
    return text().filter(text::equals).isPresent();
  }

  public Map<String, Node> entries() {
    Map<String, Node> entries = new LinkedHashMap<>();
    if (document instanceof Document.Mapping mapping) {
      mapping.entries().forEach((key, value) -> entries.put(key, new Node(value)));
    }
    return entries;
  }

  /** The items of a list. Any other value counts as a list of one. */
  public List<Node> items() {
    if (document instanceof Document.Sequence sequence) {
      return sequence.items().stream().map(Node::new).toList();
    }
    return isPresent() ? List.of(this) : List.of();
  }

  /**
   * One line for people to read, and equal for values that CloudFormation takes as equal. {@code
   * Ref} and {@code Fn::GetAtt} are written as {@code Fn::Sub} would have them.
   */
  public String brief() {
    if (document instanceof Document.Sequence) {
      return items().stream().map(Node::brief).collect(Collectors.joining(", ", "[", "]"));
    } else if (!(document instanceof Document.Mapping)) {
      return text().orElse("none");
    }
    if (entries().size() == 1) {
      Node reference = at("Ref").or(at("Fn::GetAtt"));
      if (reference.isPresent()) {
        return reference.items().stream()
            .map(Node::brief)
            .collect(Collectors.joining(".", "${", "}"));
      } else if (at("Fn::Sub").text().isPresent()) {
        return at("Fn::Sub").brief();
      }
    }
    return new TreeMap<>(entries())
        .entrySet().stream()
            .map(entry -> entry.getKey() + ": " + entry.getValue().brief())
            .collect(Collectors.joining(", ", "{", "}"));
  }

  public boolean sameAs(Node other) {
    return brief().equals(other.brief());
  }
}
