package io.deployless.template;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.Document;
import io.deployless.model.Project;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The template's resources as they are added, with the names that SAM will add to them. */
final class Stack {
  private static final int MAX_RESOURCES = 500;
  private static final int MAX_ID = 255;

  private final Map<String, Document> resources = new LinkedHashMap<>();
  private final Map<String, Span> sources = new HashMap<>();
  private final Diagnostics diagnostics;
  private int expanded;

  Stack(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void add(String logicalId, Document.Builder resource, Span source) {
    add(logicalId, resource.build(), source);
  }

  void add(String logicalId, Document resource, Span source) {
    if (reserve(logicalId, source)) {
      resources.put(logicalId, resource);
    }
  }

  /** Takes a logical ID, for a resource that SAM will generate. */
  boolean reserve(String logicalId, Span source) {
    Span first = sources.putIfAbsent(logicalId, source);
    if (first != null) {
      diagnostics.report(
          new Diagnostic(
                  Code.E50,
                  source,
                  "two things would be called " + logicalId + " in the stack",
                  "rename one of them")
              .withNote(first, "the other comes from here"));
      return false;
    }
    if (logicalId.length() > MAX_ID) {
      diagnostics.report(
          Code.E51,
          source,
          "this name makes a logical ID of more than " + MAX_ID + " characters",
          "shorten it");
    }
    count(1);
    return true;
  }

  /** Counts resources that SAM will generate under names that cannot clash. */
  void count(int generated) {
    expanded += generated;
  }

  boolean has(String logicalId) {
    return sources.containsKey(logicalId);
  }

  Set<String> logicalIds() {
    return sources.keySet();
  }

  Span source(String logicalId) {
    return Objects.requireNonNull(sources.get(logicalId));
  }

  Map<String, Document> resources() {
    return resources;
  }

  void checkSize(Project project) {
    if (expanded > MAX_RESOURCES) {
      diagnostics.report(
          Code.E51,
          project.settings().origin().span(),
          "the stack would have "
              + expanded
              + " resources, and CloudFormation allows "
              + MAX_RESOURCES,
          "merge features, turn off alarms that you can do without, or split the project in two");
    }
  }
}
