package io.deployless;

import static java.util.Objects.requireNonNull;

import io.deployless.config.ProjectConfig;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.discovery.Discovery;
import io.deployless.model.Framework;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import io.deployless.progress.Progress;
import io.deployless.progress.Prompter;
import io.deployless.scaffold.Scaffold;
import io.deployless.validation.Validation;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts a project in a folder. It never overwrites a file. */
final class Initializer {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9-]{0,63}");
  private static final Pattern STAGE = Pattern.compile("[A-Za-z0-9]{1,32}");
  private static final String SETTINGS = "deployless.yaml";

  private final Deployless deployless;
  private final Path root;
  private final Progress progress;

  Initializer(Deployless deployless) {
    this.deployless = deployless;
    this.root = deployless.root();
    this.progress = deployless.progress();
  }

  /** Returns the files that it wrote. */
  List<Path> run(InitRequest request) {
    Framework framework = framework(request.framework());
    Diagnostics ignored = new Diagnostics();
    ProjectConfig config =
        ProjectConfig.read(root, Optional.empty(), deployless.environment(), ignored);
    Settings present = config.settings();
    boolean configured = exists(SETTINGS) || exists("deployless.yml");
    Prompter user = configured ? Prompter.NOBODY : deployless.prompter();
    String name =
        choose(
            user,
            "name",
            request.name(),
            nameFrom(configured ? present.name() : String.valueOf(root.getFileName())),
            NAME.asMatchPredicate(),
            "start with a letter, and use up to 64 letters, digits and hyphens");
    String stage =
        choose(
            user,
            "stage",
            deployless.stage(),
            "dev",
            STAGE.asMatchPredicate(),
            "use up to 32 letters and digits");
    String runtime =
        choose(
            user,
            "runtime",
            request.runtime(),
            present.globals().runtime(),
            Validation.RUNTIMES::contains,
            "use one of " + String.join(", ", Validation.RUNTIMES));

    Optional<Project> existing =
        Optional.of(Discovery.discover(root, present, config.envFile(), ignored))
            .filter(project -> project.app().isPresent());
    Map<String, String> files = Scaffold.project(name, stage, runtime, existing);
    if (configured) {
      files.remove(SETTINGS);
      progress.status("Kept " + present.origin().span().file().path());
    }
    if (existing.isPresent()) {
      progress.status(
          "Found an app: "
              + Summary.app(existing.get().app().orElseThrow())
              + (request.app() ? ", so no new one is written" : ""));
    } else if (request.app()) {
      files.putAll(Scaffold.app(framework));
    }
    List<Path> written = new ArrayList<>();
    files.forEach((path, text) -> write(path, text).ifPresent(written::add));
    if (!written.contains(root.resolve("pom.xml"))) {
      progress.status(
          "To use the short goal names, pom.xml needs the plugin io.deployless:deployless-maven-plugin");
    }
    progress.status(
        existing.isPresent() || request.app()
            ? "Next: mvn deployless:serve, then mvn deploy"
            : "No app is here yet. Run init again with -Ddeployless.app for one, or name yours under 'app' in "
                + SETTINGS);
    return written;
  }

  /**
   * The option if it was given; else the user's answer, asked for until it is valid; else the
   * default.
   */
  private String choose(
      Prompter user,
      String option,
      Optional<String> given,
      String fallback,
      Predicate<String> valid,
      String fix) {
    if (given.isPresent() && !valid.test(given.get())) {
      throw invalid(option, given.get(), fix);
    }
    String question = "Project " + option + " [" + fallback + "]:";
    Optional<String> answer = given.or(() -> user.ask(question)).map(String::strip);
    while (answer.filter(typed -> !typed.isEmpty() && !valid.test(typed)).isPresent()) {
      progress.status("That will not do: " + fix);
      answer = user.ask(question).map(String::strip);
    }
    return answer.filter(typed -> !typed.isEmpty()).orElse(fallback);
  }

  private Optional<Path> write(String path, String text) {
    Path file = root.resolve(path);
    if (exists(path)) {
      progress.status("Kept " + path);
      return Optional.empty();
    }
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      String reason =
          e instanceof FileAlreadyExistsException taken
              ? taken.getFile() + " is in the way"
              : e.toString();
      throw new DeploylessException(
          Code.E35,
          Span.ofFile(path),
          "cannot write this file: " + reason,
          "clear the way or change the permissions, and run init again");
    }
    progress.status("Wrote " + path);
    return Optional.of(file);
  }

  private boolean exists(String path) {
    return Files.exists(root.resolve(path), LinkOption.NOFOLLOW_LINKS);
  }

  private static Framework framework(String name) {
    return Stream.of(Framework.values())
        .filter(known -> known.name().equals(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> invalid("framework", name, "use flask or fastapi"));
  }

  /** A name that CloudFormation takes for a stack. */
  private static String nameFrom(String folder) {
    String name =
        Normalizer.normalize(folder, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-")
            .replaceAll("^[^a-z]+|-$", "");
    return NAME.matcher(name).matches() ? name : "app";
  }

  private static DeploylessException invalid(String option, String value, String fix) {
    return new DeploylessException(
        Code.E60,
        Span.ofFile("-Ddeployless." + option),
        "'" + value + "' is not a valid " + option,
        fix);
  }
}
