package io.deployless.discovery.startup;

import io.deployless.discovery.source.FeatureFolder;
import io.deployless.discovery.source.Import;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.discovery.source.ProjectFiles;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.model.EnvFile;
import io.deployless.model.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Starts the app, and then imports the rest of the project to see what that declares. */
public final class Startups {
  private Startups() {}

  /**
   * Evaluates a project. A variable that start-up took for absent may turn out to be one that a
   * resource or {@code env=} sets, and then it is evaluated again with that variable unknown.
   */
  public static Startup run(
      ProjectFiles files, Settings settings, EnvFile envFile, List<FeatureFolder> features) {
    Startup first = run(files, settings, envFile, features, Set.of());
    Set<String> declared = first.evaluation().declaredVariables();
    if (first.evaluation().journal().variableReads().stream()
        .noneMatch(read -> read.absent() && !read.raises() && declared.contains(read.name()))) {
      return first;
    }
    Startup second = run(files, settings, envFile, features, declared);
    // As in dpl.DynamoDB(os.getenv("USERS_TABLE", "users")), where the default is what is meant.
    return second.evaluation().diagnostics().hasErrors() ? first : second;
  }

  private static Startup run(
      ProjectFiles files,
      Settings settings,
      EnvFile envFile,
      List<FeatureFolder> features,
      Set<String> ownVariables) {
    Startup startup =
        new AppFinder(
                files,
                settings,
                features,
                () -> new Evaluation(files, settings, envFile, ownVariables))
            .find();
    startup.evaluation().journal().appStarted();
    importTheRest(startup.evaluation(), features);
    return startup;
  }

  /** Features' other files, files with handlers, and whatever any function body imports. */
  private static void importTheRest(Evaluation evaluation, List<FeatureFolder> features) {
    Modules modules = evaluation.modules();
    ProjectFiles files = modules.files();
    Deque<String> pending = new ArrayDeque<>(evaluation.journal().startedByApp());
    Set<String> seen = new HashSet<>(pending);
    for (FeatureFolder feature : features) {
      files.pythonFiles(feature.path()).stream()
          .filter(path -> !SourcePaths.isTest(path.substring(feature.path().length() + 1)))
          .map(modules::nameOf)
          .filter(seen::add)
          .forEach(pending::add);
    }
    for (String path : EntryFiles.ownCode(files, Integer.MAX_VALUE)) {
      String module = modules.nameOf(path);
      if (!seen.contains(module)
          && files.mayMention(path, "deployless")
          && files.mayMention(path, List.of("cron", "lambda_function"))) {
        seen.add(module);
        pending.add(module);
      }
    }
    while (!pending.isEmpty()) {
      String module = pending.remove();
      if (modules.value(module).isEmpty()) {
        evaluation.python().importModule(module);
      }
      for (Import statement : modules.outline(module).map(Outline::imports).orElse(List.of())) {
        String target = modules.loadedBy(statement);
        if (modules.exists(target) && seen.add(target)) {
          pending.add(target);
        }
      }
    }
  }
}
