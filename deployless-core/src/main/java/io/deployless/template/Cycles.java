package io.deployless.template;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds resources that wait for each other, which CloudFormation refuses to create. */
final class Cycles {
  private final Project project;
  private final Stack stack;
  private final Diagnostics diagnostics;
  private final Set<String> seen = new HashSet<>();
  private final List<String> path = new ArrayList<>();

  private Cycles(Project project, Stack stack, Diagnostics diagnostics) {
    this.project = project;
    this.stack = stack;
    this.diagnostics = diagnostics;
  }

  /** Only the user's references can close a cycle, and all of those start at a function. */
  static void check(Project project, Stack stack, Diagnostics diagnostics) {
    Cycles cycles = new Cycles(project, stack, diagnostics);
    project.lambdas().forEach(lambda -> cycles.visit(lambda.logicalId()));
  }

  private void visit(String logicalId) {
    int earlier = path.indexOf(logicalId);
    if (earlier >= 0) {
      diagnostics.report(
          Code.E52,
          project
              .lambda(logicalId)
              .map(lambda -> lambda.options().origin().span())
              .orElseGet(() -> stack.source(logicalId)),
          "these wait for each other: "
              + String.join(" -> ", path.subList(earlier, path.size()))
              + " -> "
              + logicalId,
          "take one of the references out of env or policies, or spell out its name or ARN");
      return;
    }
    Document resource = stack.resources().get(logicalId);
    if (resource == null || !seen.add(logicalId)) {
      return;
    }
    Set<String> needed = new LinkedHashSet<>();
    collect(resource, needed);
    path.add(logicalId);
    needed.forEach(this::visit);
    path.remove(path.size() - 1);
  }

  private static void collect(Document document, Set<String> needed) {
    if (document instanceof Document.Sequence list) {
      list.items().forEach(item -> collect(item, needed));
    } else if (document instanceof Document.Mapping mapping) {
      References.nameOf(mapping).ifPresent(name -> needed.add(beforeDot(name)));
      Document sub = mapping.entries().get("Fn::Sub");
      if (sub instanceof Document.Sequence pair && !pair.items().isEmpty()) {
        sub = pair.items().get(0);
      }
      if (sub instanceof Document.Text text) {
        References.namesIn(text.value()).forEach(name -> needed.add(beforeDot(name)));
      }
      mapping.entries().values().forEach(value -> collect(value, needed));
    }
  }

  private static String beforeDot(String name) {
    int dot = name.indexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }
}
