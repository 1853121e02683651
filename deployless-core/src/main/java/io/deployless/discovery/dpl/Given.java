package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Document;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyCollection;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFloat;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * An argument, or a part of one, and where it was written. A reader gives nothing for {@code None},
 * and also for a value that is unknown or of the wrong type, which it reports.
 */
final class Given {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_NODES = 20_000;

  private final Arguments call;
  private final String path;
  private final Value value;
  private final Span span;
  private int nodes;

  Given(Arguments call, String path, Value value, Span span) {
    this.call = call;
    this.path = path;
    this.value = value;
    this.span = span;
    if (!isAbsent()) {
      call.locate(path, span);
    }
  }

  Value value() {
    return value;
  }

  Span span() {
    return span;
  }

  boolean isAbsent() {
    return value == PyNone.NONE;
  }

  boolean isDict() {
    return value.plain() instanceof PyDict;
  }

  Optional<String> text() {
    return value.text().or(() -> expected("a string"));
  }

  Optional<Boolean> flag() {
    return value.plain() instanceof PyBool flag
        ? Optional.of(flag.value())
        : expected("True or False");
  }

  Optional<BigDecimal> number() {
    if (value.plain() instanceof PyInt whole) {
      return Optional.of(new BigDecimal(whole.value()));
    }
    if (value.plain() instanceof PyFloat real && Double.isFinite(real.value())) {
      return Optional.of(BigDecimal.valueOf(real.value()));
    }
    return expected("a number");
  }

  Optional<Integer> integer() {
    if (value.plain() instanceof PyInt whole) {
      if (whole.value().bitLength() < Integer.SIZE) {
        return Optional.of(whole.value().intValue());
      }
      invalid("is far out of range", "use a smaller number");
      return Optional.empty();
    }
    if (value.plain() instanceof PyFloat real && real.value() == (int) real.value()) {
      return Optional.of((int) real.value());
    }
    return expected("a whole number");
  }

  /** The items of a list or a tuple. */
  List<Given> items() {
    if (!(value.plain() instanceof PyList || value.plain() instanceof PyTuple) || !isComplete()) {
      expected("a list");
      return List.of();
    }
    List<Value> values = Values.items(value).orElseThrow();
    List<Span> spans = call.syntax(written()).items(written(), values.size());
    List<Given> items = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      items.add(
          new Given(call, path + "." + i, values.get(i), spans.isEmpty() ? span : spans.get(i)));
    }
    return items;
  }

  List<String> texts() {
    return items().stream().flatMap(item -> item.present().text().stream()).toList();
  }

  /** The entries of a dict whose keys are strings. */
  Map<String, Given> entries() {
    Map<String, Given> entries = new LinkedHashMap<>();
    if (!(value.plain() instanceof PyDict dict) || !isComplete()) {
      expected("a dict");
      return entries;
    }
    Map<String, Span> spans = call.syntax(written()).entries(written());
    for (PyDict.Entry entry : dict.entries()) {
      Optional<String> key = entry.key().text();
      if (key.isPresent()) {
        String name = key.get();
        entries.put(
            name,
            new Given(call, path + "." + name, entry.value(), spans.getOrDefault(name, span)));
      } else {
        invalid("has a key of type " + entry.key().typeName(), "use strings as keys");
      }
    }
    return entries;
  }

  /** The entries of a dict with only these keys, as a lookup that gives absent values too. */
  Function<String, Given> fields(String... keys) {
    List<String> known = List.of(keys);
    Map<String, Given> entries = entries();
    entries.forEach(
        (key, entry) -> {
          if (!known.contains(key)) {
            call.invalid(
                entry.span, "'" + path + "' has no key '" + key + "'", Spelling.fix(key, known));
          }
        });
    return key -> entries.getOrDefault(key, new Given(call, path + "." + key, PyNone.NONE, span));
  }

  /** This value, reported if it is absent. */
  Given present() {
    if (isAbsent()) {
      invalid(
          "is missing or None",
          "give it a value; at build time os.environ holds env and the env file, not the shell's variables");
    }
    return this;
  }

  /** JSON-shaped data, in which a resource stands for its {@code Ref}. */
  Optional<Document> document() {
    nodes = 0;
    return isAbsent() ? Optional.empty() : document(this, 0);
  }

  List<Document> documents() {
    return items().stream().flatMap(item -> item.present().document().stream()).toList();
  }

  private Optional<Document> document(Given part, int depth) {
    if (depth > MAX_DEPTH || ++nodes > MAX_NODES) {
      nodes = MAX_NODES;
      invalid("is too large or nested too deeply", "simplify it");
      return Optional.empty();
    }
    Value plain = part.value.plain();
    ResourceObject object = call.resourceBehind(part.value).orElse(null);
    if (object != null) {
      object.resource().ifPresent(call.referenced()::add);
      return object
          .resource()
          .map(found -> Document.mapping().put("Ref", found.logicalId()).build());
    } else if (part.value instanceof Reference reference) {
      reference.resource().ifPresent(call.referenced()::add);
      return reference.document();
    } else if (plain instanceof PyDict) {
      Document.Builder mapping = Document.mapping();
      part.entries()
          .forEach(
              (key, entry) ->
                  document(entry, depth + 1).ifPresent(found -> mapping.put(key, found)));
      return Optional.of(mapping.build());
    } else if (plain instanceof PyList || plain instanceof PyTuple) {
      List<Document> items = new ArrayList<>();
      part.items().forEach(item -> document(item, depth + 1).ifPresent(items::add));
      return Optional.of(Document.sequence(items));
    } else if (plain instanceof PyBool flag) {
      return Optional.of(Document.of(flag.value()));
    } else if (plain instanceof PyInt || plain instanceof PyFloat) {
      return part.number().map(Document.Numeric::new);
    } else if (part.isAbsent()) {
      return Optional.of(new Document.Nothing());
    }
    return plain.text().map(Document::of).or(() -> part.expected("a string, number, list or dict"));
  }

  void invalid(String predicate, String fix) {
    call.invalid(span, "'" + path + "' of " + call.callee() + " " + predicate, fix);
  }

  /** Reports that the value is something else, or is unknown. */
  <T> Optional<T> expected(String what) {
    Optional<Unknown> unknown =
        value.plain() instanceof Unknown found ? Optional.of(found) : doubt();
    if (unknown.isPresent()) {
      call.unknown(span, "'" + path + "' of " + call.callee() + " is", unknown.get());
    } else if (!isAbsent()) {
      invalid("must be " + what + ", not " + value.typeName(), "pass " + what);
    }
    return Optional.empty();
  }

  private boolean isComplete() {
    return doubt().isEmpty();
  }

  private Optional<Unknown> doubt() {
    return value.plain() instanceof PyCollection all ? all.doubt() : Optional.empty();
  }

  /** Where a container's display is, which for a named constant is not where it is passed. */
  private Span written() {
    return value.plain() instanceof PyCollection all ? all.origin().span() : span;
  }
}
