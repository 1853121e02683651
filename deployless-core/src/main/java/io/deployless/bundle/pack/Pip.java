package io.deployless.bundle.pack;

import static java.util.Objects.requireNonNull;

import io.deployless.bundle.Folders;
import io.deployless.model.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Installs with the pip of an interpreter. */
record Pip(Python python, Backend.Job job) implements Backend {
  private static final Pattern HASH = Pattern.compile("\\s++--hash[= ]\\S++");
  private static final Pattern FAILED_WHEEL = Pattern.compile("Failed building wheel for (\\S++)");
  private static final Pattern IN_HAND =
      Pattern.compile("Collecting ([\\w.-]++).*|Processing .*[/\\\\]([\\w.-]+?)-\\d[^/\\\\]*");

  @Override
  public String name() {
    return "pip";
  }

  /**
   * pip takes hashes on every line or on none, while a locked project may have a feature with plain
   * requirements. Such a set is resolved without hashes, and the locked packages are then replaced
   * by checked copies.
   */
  @Override
  public Command.Result install(Path folder, Set<String> wheelsOnly) throws IOException {
    Requirements all = job.inputs().requirements();
    List<Requirements.Line> hashed =
        all.lines().stream().filter(line -> HASH.matcher(line.text()).find()).toList();
    if (hashed.isEmpty() || hashed.size() == all.lines().size()) {
      return run(job.write(all, wheelsOnly), folder);
    }
    Path checked = job.scratch().resolve("checked");
    Folders.delete(checked);
    Requirements locked = new Requirements(all.options(), hashed, List.of());
    Command.Result result = run(job.write(locked, wheelsOnly), checked, "--no-deps");
    if (result.succeeded()) {
      result = run(job.write(withoutHashes(all), wheelsOnly), folder);
    }
    if (result.succeeded()) {
      for (Map.Entry<String, Path> file : SitePackages.filesBelow(checked).entrySet()) {
        Path place = folder.resolve(checked.relativize(file.getValue()));
        Files.createDirectories(requireNonNull(place.getParent()));
        Files.move(file.getValue(), place, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return result;
  }

  @Override
  public Optional<String> failedBuild(List<String> output) {
    String text = String.join("\n", output);
    Matcher failed = FAILED_WHEEL.matcher(text);
    if (failed.find()) {
      return Optional.of(failed.group(1));
    }
    // A failure before the wheel is begun does not name its package.
    return output.stream()
        .filter(line -> text.contains("subprocess-exited-with-error"))
        .filter(line -> line.startsWith("Collecting ") || line.startsWith("Processing "))
        .reduce((earlier, later) -> later)
        .map(line -> IN_HAND.matcher(line.replaceFirst(" \\(from .*", "")))
        .filter(Matcher::matches)
        .map(line -> line.group(line.group(1) == null ? 2 : 1));
  }

  private static Requirements withoutHashes(Requirements requirements) {
    return new Requirements(
        requirements.options().stream().filter(line -> !line.equals("--require-hashes")).toList(),
        withoutHashes(requirements.lines()),
        withoutHashes(requirements.constraints()));
  }

  private static List<Requirements.Line> withoutHashes(List<Requirements.Line> lines) {
    return lines.stream()
        .map(
            line ->
                new Requirements.Line(
                    HASH.matcher(line.text()).replaceAll(""), line.name(), line.source()))
        .toList();
  }

  private Command.Result run(Path file, Path folder, String... more) throws IOException {
    List<String> words = new ArrayList<>(List.of(python.executable().toString(), "-E", "-Xutf8"));
    words.add(Script.PIP.copyTo(job.scratch()).toString());
    words.add(
        job.target().map(target -> target.fullVersion() + "/" + target.machine()).orElse("host"));
    words.addAll(
        List.of("install", "--requirement", file.toString(), "--target", folder.toString()));
    words.addAll(List.of("--prefer-binary", "--no-compile", "--no-user", "--no-input"));
    words.addAll(
        List.of("--no-warn-conflicts", "--progress-bar=off", "--disable-pip-version-check"));
    if (job.target().isPresent()) {
      Target target = job.target().get();
      words.addAll(List.of("--implementation=cp", "--python-version=" + target.fullVersion()));
      words.add("--abi=cp" + target.version().replace(".", ""));
      target.platforms().forEach(platform -> words.add("--platform=" + platform));
    }
    words.addAll(List.of(more));
    return job.run(
        name(), words, Map.of("PIP_REQUIRE_VIRTUALENV", "false", "PIP_ROOT_USER_ACTION", "ignore"));
  }
}
