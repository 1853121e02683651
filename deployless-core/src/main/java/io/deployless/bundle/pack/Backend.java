package io.deployless.bundle.pack;

import io.deployless.model.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A program that installs requirements into a folder. */
sealed interface Backend permits Uv, Pip {

  /**
   * One install.
   *
   * @param python runs the program, and builds source distributions
   * @param target absent for an install that {@code python} itself will import
   * @param scratch a folder for the requirements files
   * @param refresh whether to ask the index again for what the program has cached
   */
  record Job(
      Toolchain tools,
      RequirementInputs inputs,
      Optional<Python> python,
      Optional<Target> target,
      Path scratch,
      boolean refresh) {

    private static final Pattern STEP =
        Pattern.compile(" *(?:Collecting|Downloading|Building|Resolved) .*");

    /** Writes the files of a set, in which some packages may come only from wheels. */
    Path write(Requirements requirements, Set<String> wheelsOnly) throws IOException {
      for (Map.Entry<String, String> file : requirements.files().entrySet()) {
        // The mark makes pip read the file as UTF-8 in every locale.
        Files.writeString(scratch.resolve(file.getKey()), "\uFEFF" + file.getValue());
      }
      return Files.write(
          scratch.resolve(Requirements.FILE),
          wheelsOnly.stream().map(name -> "--only-binary " + name).toList(),
          StandardOpenOption.APPEND);
    }

    /** Runs the program in the project's folder, where the requirements' paths start. */
    Command.Result run(String name, List<String> words, Map<String, String> overrides)
        throws IOException {
      Map<String, String> variables = new HashMap<>(tools.host().variables());
      variables.putAll(overrides);
      variables.putAll(Map.of("NO_COLOR", "1", "GIT_TERMINAL_PROMPT", "0"));
      Command.Result result =
          new Command(words, inputs.root(), variables).run(line -> show(name, readable(line)));
      return new Command.Result(
          result.succeeded(), result.lines().stream().map(this::readable).toList());
    }

    /** A line without secrets, and without pip's references to the file that was written here. */
    private String readable(String line) {
      String file = "-r " + Pattern.quote(scratch.toString()) + "\\S++ \\(line \\d++\\)";
      return inputs.masked(line.replaceAll(" \\(from " + file + "\\)|->" + file, ""));
    }

    private void show(String name, String line) {
      if (STEP.matcher(line).matches()) {
        tools.progress().output(name, line.strip());
      } else {
        tools.progress().detail(name + ": " + line);
      }
    }
  }

  String name();

  /** Installs into a folder that does not exist yet, building what has no wheel. */
  Command.Result install(Path folder, Set<String> wheelsOnly) throws IOException;

  /** The package whose source failed to build, from the output of a failed install. */
  Optional<String> failedBuild(List<String> output);
}
