package io.deployless.bundle;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.gateway.Gateway;
import io.deployless.gateway.Operation;
import io.deployless.model.Contents;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Requirements;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Works out the files of every function. It reads the project's folders and writes nothing. */
public final class Bundles {
  private static final Bundle.Entry PLACEHOLDER =
      new Bundle.Generated("# The code of this module is in another function.\n");

  private final Project project;
  private final Diagnostics diagnostics;
  private final SourceTree tree;
  private final FunctionData functionData;
  private final String sourcePrefix;
  private final RuntimeFiles runtime = new RuntimeFiles();
  private final StandInData standInData;
  private final Bundle.Entry standIns;
  private final Bundle.Entry routes;
  private final Map<String, Bundle.Entry> requirementFiles = new HashMap<>();

  private Bundles(Project project, List<Operation> operations, Diagnostics diagnostics) {
    this.project = project;
    this.diagnostics = diagnostics;
    this.tree = new SourceTree(project, diagnostics);
    this.functionData = new FunctionData(project, operations);
    this.standInData = new StandInData(project.lambdas());
    this.standIns = new Bundle.Generated(standInData.table());
    this.routes = new Bundle.Generated(functionData.routes());
    this.sourcePrefix = project.sourceRoot().isEmpty() ? "" : project.sourceRoot() + "/";
  }

  /** One bundle for each of the project's functions, in their order. */
  public static List<Bundle> plan(Project project, Gateway gateway, Diagnostics diagnostics) {
    Bundles bundles = new Bundles(project, gateway.operations(), diagnostics);
    return project.lambdas().stream().map(bundles::plan).toList();
  }

  private Bundle plan(Lambda lambda) {
    Contents contents = lambda.contents();
    SortedMap<String, Bundle.Entry> entries = new TreeMap<>();
    tree.collect(contents, (path, source) -> place(path, source, entries));
    contents.placeholders().forEach(path -> entries.putIfAbsent(path, PLACEHOLDER));
    entries.putAll(runtime.of(project, lambda));
    entries.put(
        RuntimeFiles.FUNCTION_DATA, new Bundle.Generated(functionData.of(lambda, standInData)));
    if (!contents.standIns().isEmpty()) {
      entries.put(RuntimeFiles.STAND_IN_DATA, standIns);
    }
    if (lambda.isHttp()) {
      entries.put(RuntimeFiles.ROUTE_DATA, routes);
    }
    Requirements requirements = project.dependencies().of(contents);
    requirements
        .files()
        .forEach(
            (name, text) ->
                entries.put(name, requirementFiles.computeIfAbsent(text, Bundle.Generated::new)));
    return new Bundle(lambda.logicalId(), entries, requirements);
  }

  /** A file from outside the source root keeps its path from the project's root. */
  private void place(String path, Bundle.Source source, Map<String, Bundle.Entry> entries) {
    String inBundle = path.startsWith(sourcePrefix) ? path.substring(sourcePrefix.length()) : path;
    if (isCopyOfOurModule(inBundle)) {
      return;
    }
    if (takesOurName(inBundle)) {
      diagnostics.report(
          Code.E40,
          Span.ofFile(path),
          path + " has a name that the function's own start-up code needs",
          "Rename it, or list it under paths.exclude if the app does not use it");
      return;
    }
    Bundle.Entry earlier = entries.put(inBundle, source);
    if (earlier != null && !earlier.equals(source)) {
      diagnostics.report(
          Code.E40,
          Span.ofFile(inBundle),
          inBundle + " and " + sourcePrefix + inBundle + " would have the same path in a bundle",
          "Rename one of them, or list it under paths.exclude");
    }
  }

  private static boolean isCopyOfOurModule(String path) {
    return path.equals("deployless.py")
        || path.equals("deployless.pyi")
        || path.startsWith("deployless/");
  }

  private static boolean takesOurName(String path) {
    return path.equals("bootstrap.py")
        || path.equals("bootstrap/__init__.py")
        || path.equals(RuntimeFiles.PACKAGE)
        || path.startsWith(RuntimeFiles.PACKAGE + "/");
  }
}
