package io.deployless.discovery;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.discovery.source.Import;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.discovery.startup.Evaluation;
import io.deployless.discovery.startup.Journal;
import io.deployless.model.Project;
import io.deployless.model.Variables;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Stmt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reports shipped code that will not work as it is written, although start-up goes through. */
final class CodeChecks {
  private static final Set<String> RESOURCE_CLASSES =
      Set.of("DynamoDB", "S3", "SQS", "KMS", "SSMParameter");

  private final Evaluation evaluation;
  private final Modules modules;
  private final Diagnostics diagnostics;

  CodeChecks(Evaluation evaluation, Diagnostics diagnostics) {
    this.evaluation = evaluation;
    this.modules = evaluation.modules();
    this.diagnostics = diagnostics;
  }

  /** Checks each module that some function imports. */
  void checkModules(List<Lambdas.Assembled> functions) {
    Set<String> shipped = new TreeSet<>();
    functions.forEach(function -> shipped.addAll(function.modules()));
    Set<Span> declared =
        evaluation.dpl().declarations().stream()
            .map(resource -> resource.origin().span())
            .collect(Collectors.toSet());
    for (String module : shipped) {
      modules
          .outline(module)
          .ifPresent(
              outline -> {
                checkDeferredImports(outline);
                if (outline.imports().stream()
                    .anyMatch(statement -> statement.module().equals("deployless"))) {
                  checkUnreachedResources(outline, declared);
                }
              });
    }
  }

  /** Variables that start-up needs, and that a function which runs that code will not have. */
  void checkVariables(Project project, List<Lambdas.Assembled> functions) {
    Map<String, Set<String>> variables = new HashMap<>();
    for (Journal.VariableRead read : evaluation.journal().variableReads()) {
      if (!read.raises()
          || !(read.module().isEmpty()
              || evaluation.journal().startedByApp().contains(read.module()))) {
        continue;
      }
      functions.stream()
          .filter(
              function ->
                  read.module().isEmpty()
                      ? function.lambda().isHttp()
                      : function.modules().contains(read.module()))
          .map(Lambdas.Assembled::lambda)
          .filter(
              lambda ->
                  !variables
                      .computeIfAbsent(
                          lambda.logicalId(), id -> Variables.of(project, lambda).values().keySet())
                      .contains(read.name()))
          .findFirst()
          .ifPresent(
              lambda ->
                  diagnostics.report(
                      Code.W15,
                      read.span(),
                      lambda.logicalId()
                          + " will not start, because it has no variable "
                          + read.name(),
                      "set it under env in deployless.yaml, or in the env file"));
    }
  }

  private void checkDeferredImports(Outline outline) {
    for (Import statement : outline.imports()) {
      String parent = SourcePaths.packageOf(statement.module());
      if (statement.deferred()
          && !modules.exists(statement.module())
          && modules.path(parent).filter(path -> path.endsWith("__init__.py")).isPresent()) {
        diagnostics.report(
            Code.W13,
            outline.syntax().span(statement.alias()),
            "the project has no module " + statement.module(),
            "correct the import; if the module is generated, generate it before the build");
      }
    }
  }

  private void checkUnreachedResources(Outline outline, Set<Span> declared) {
    outline
        .syntax()
        .walk(
            node -> {
              if (node instanceof Stmt.FunctionDef function) {
                function.walk(
                    inner -> {
                      if (inner instanceof Expr.Call call
                          && declaresResource(outline, call.function())
                          && !declared.contains(outline.syntax().span(call))) {
                        diagnostics.report(
                            Code.W08,
                            outline.syntax().span(call),
                            "start-up never makes this call, so it creates and grants nothing",
                            "declare the resource at the top level of a module");
                      }
                      return true;
                    });
                return false;
              }
              return !(node instanceof Expr);
            });
  }

  private static boolean declaresResource(Outline outline, Expr callee) {
    String member = callee instanceof Expr.Attribute attribute ? attribute.name() : "";
    Expr base = callee instanceof Expr.Attribute attribute ? attribute.value() : callee;
    return base instanceof Expr.Name name
        && outline.imports().stream()
            .anyMatch(
                statement ->
                    statement.module().equals("deployless")
                        && statement.variable().equals(name.id())
                        && RESOURCE_CLASSES.contains(statement.name() + member));
  }
}
