package io.deployless.template;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Document;
import io.deployless.model.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code Ref}, {@code Fn::GetAtt} and {@code Fn::Sub} in the user's own policies, layers and
 * variables: made to work for every declared resource, and checked against the finished stack.
 */
final class References {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^!}][^}]*)}");
  private static final Set<String> WANT_AN_ARN = Set.of("Resource", "NotResource");

  /** The rest need sections that an app cannot add to, such as Conditions and Mappings. */
  private static final List<String> FUNCTIONS =
      List.of(
          "Ref",
          "Fn::Base64",
          "Fn::GetAtt",
          "Fn::ImportValue",
          "Fn::Join",
          "Fn::Select",
          "Fn::Split",
          "Fn::Sub");

  private record Use(String logicalId, Span source) {}

  private final Addresses addresses;
  private final Diagnostics diagnostics;
  private final List<Use> undeclared = new ArrayList<>();

  References(Addresses addresses, Diagnostics diagnostics) {
    this.addresses = addresses;
    this.diagnostics = diagnostics;
  }

  Document resolve(Document document, Span source) {
    return resolve(document, "", source);
  }

  /** Reports the names that are neither declared resources nor anything else in the stack. */
  void check(Stack stack) {
    for (Use use : undeclared) {
      if (!stack.has(use.logicalId())) {
        diagnostics.report(
            Code.E44,
            use.source(),
            "nothing in the stack is called '" + use.logicalId() + "'",
            Spelling.nearest(use.logicalId(), stack.logicalIds())
                .map(name -> "did you mean '" + name + "'?")
                .orElse("pass the resource itself to dpl.Ref or dpl.GetAtt"));
      }
    }
  }

  /** The names in {@code Fn::Sub} text, each with its attribute if it has one. */
  static List<String> namesIn(String text) {
    return VARIABLE.matcher(text).results().map(found -> found.group(1)).toList();
  }

  /** The name and attribute that a {@code Ref} or {@code Fn::GetAtt} asks for, joined by a dot. */
  static Optional<String> nameOf(Document.Mapping mapping) {
    if (mapping.entries().size() != 1) {
      return Optional.empty();
    }
    Document argument = mapping.get("Ref").or(() -> mapping.get("Fn::GetAtt")).orElse(mapping);
    if (argument instanceof Document.Sequence pair
        && pair.items().size() == 2
        && pair.items().get(0) instanceof Document.Text name
        && pair.items().get(1) instanceof Document.Text attribute) {
      return Optional.of(name.value() + "." + attribute.value());
    }
    return argument instanceof Document.Text name ? Optional.of(name.value()) : Optional.empty();
  }

  /** Resolves what stands under this key, directly or in a list. */
  private Document resolve(Document document, String key, Span source) {
    if (document instanceof Document.Sequence list) {
      return Document.sequence(
          list.items().stream().map(item -> resolve(item, key, source)).toList());
    }
    if (!(document instanceof Document.Mapping mapping)) {
      return document;
    }
    Optional<String> name = nameOf(mapping);
    if (name.isPresent()) {
      return text(name.get(), key, source).map(Cfn::sub).orElse(document);
    }
    if (mapping.isIntrinsic()) {
      checkFunction(mapping.entries().keySet().iterator().next(), source);
    }
    Document.Builder resolved = Document.mapping();
    mapping
        .entries()
        .forEach(
            (inner, value) ->
                resolved.put(
                    inner,
                    inner.equals("Fn::Sub") ? sub(value, source) : resolve(value, inner, source)));
    return resolved.build();
  }

  private Document sub(Document argument, Span source) {
    if (argument instanceof Document.Text text) {
      return substitute(text, Set.of(), source);
    }
    if (argument instanceof Document.Sequence pair
        && pair.items().size() == 2
        && pair.items().get(0) instanceof Document.Text text
        && pair.items().get(1) instanceof Document.Mapping own) {
      Document.Builder values = Document.mapping();
      own.entries().forEach((name, value) -> values.put(name, resolve(value, source)));
      return Document.sequence(substitute(text, own.entries().keySet(), source), values.build());
    }
    diagnostics.report(
        Code.E44,
        source,
        "Fn::Sub is given neither a string nor a string and a dict",
        "write it like {\"Fn::Sub\": \"${AWS::Region}\"}");
    return argument;
  }

  private void checkFunction(String name, Span source) {
    if (!FUNCTIONS.contains(name)) {
      diagnostics.report(
          Code.E44,
          source,
          "the template cannot use '" + name + "' here",
          Spelling.fix(name, FUNCTIONS));
    }
  }

  private Document substitute(Document.Text text, Set<String> own, Span source) {
    return Document.of(
        VARIABLE
            .matcher(text.value())
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        own.contains(found.group(1))
                            ? found.group()
                            : text(found.group(1), "", source).orElse(found.group()))));
  }

  /** What a name stands for, as {@code Fn::Sub} text; empty to leave it as it is. */
  private Optional<String> text(String name, String key, Span source) {
    int dot = name.indexOf('.');
    String logicalId = dot < 0 ? name : name.substring(0, dot);
    Resource resource = addresses.resource(logicalId).orElse(null);
    if (resource == null) {
      if (!logicalId.startsWith("AWS::")) {
        undeclared.add(new Use(logicalId, source));
      }
      return Optional.empty();
    }
    if (dot < 0) {
      if (key.equals("QueueName") && resource instanceof Resource.Queue) {
        return addresses.attribute(resource, key);
      }
      return Optional.of(
          WANT_AN_ARN.contains(key) ? addresses.arn(resource) : addresses.ref(resource));
    }
    String attribute = name.substring(dot + 1);
    Optional<String> found = addresses.attribute(resource, attribute);
    if (found.isEmpty()) {
      diagnostics.report(
          Code.E44,
          source,
          "the "
              + resource.kind()
              + " '"
              + resource.name()
              + "' has no attribute '"
              + attribute
              + "'",
          Spelling.fix(attribute, addresses.attributes(resource)));
    }
    return found;
  }
}
