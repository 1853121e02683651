package io.deployless.model;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** JSON-shaped data: a policy, an event pattern, a template. Mappings keep their order. */
public sealed interface Document {

  /** A string. */
  record Text(String value) implements Document {}

  /** An integer or a decimal. */
  record Numeric(BigDecimal value) implements Document {}

  /** True or false. */
  record Flag(boolean value) implements Document {}

  /** JSON's null, Python's None. */
  record Nothing() implements Document {}

  /** A list. */
  record Sequence(List<Document> items) implements Document {
    public Sequence {
      items = List.copyOf(items);
    }
  }

  /** Named entries, in order. CloudFormation's intrinsic functions are one-entry mappings. */
  record Mapping(Map<String, Document> entries) implements Document {
    public Mapping {
      entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    public Optional<Document> get(String key) {
      return Optional.ofNullable(entries.get(key));
    }
  }

  /** Builds a {@link Mapping} entry by entry. */
  final class Builder {
    private final Map<String, Document> entries = new LinkedHashMap<>();

    private Builder() {}

    public Builder put(String key, Document value) {
      entries.put(key, value);
      return this;
    }

    public Builder put(String key, String value) {
      return put(key, of(value));
    }

    public Builder put(String key, long value) {
      return put(key, of(value));
    }

    public Builder put(String key, boolean value) {
      return put(key, of(value));
    }

    public Builder put(String key, Builder value) {
      return put(key, value.build());
    }

    public Builder putAll(Map<String, ? extends Document> more) {
      entries.putAll(more);
      return this;
    }

    public Mapping build() {
      return new Mapping(entries);
    }
  }

  /**
   * Whether this is a call of a CloudFormation function, such as {@code Ref} or {@code Fn::Sub}.
   */
  default boolean isIntrinsic() {
    return this instanceof Mapping mapping
        && mapping.entries().size() == 1
        && mapping.entries().keySet().stream()
            .allMatch(key -> key.equals("Ref") || key.startsWith("Fn::"));
  }

  static Document of(String value) {
    return new Text(value);
  }

  static Document of(long value) {
    return new Numeric(BigDecimal.valueOf(value));
  }

  static Document of(boolean value) {
    return new Flag(value);
  }

  static Sequence sequence(Document... items) {
    return new Sequence(List.of(items));
  }

  static Sequence sequence(Collection<? extends Document> items) {
    return new Sequence(List.copyOf(items));
  }

  static Sequence texts(Collection<String> items) {
    return new Sequence(items.stream().map(Document::of).toList());
  }

  static Builder mapping() {
    return new Builder();
  }
}
