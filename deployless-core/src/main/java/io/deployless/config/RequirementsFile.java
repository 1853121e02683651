package io.deployless.config;

import io.deployless.config.DependencyFolder.Text;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Requirements;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads pip's requirements format, following {@code -r} and {@code -c}. */
final class RequirementsFile {
  static final int MAX_FILES = 100;

  private static final Pattern OPTION =
      Pattern.compile("(--[a-z-]++|-[a-z])(?:=|\\s*+)(.*)", Pattern.DOTALL);
  private static final Pattern COMMENT = Pattern.compile("(?:^|(?<=\\s))#");
  private static final Pattern OWN_OPTIONS = Pattern.compile("\\s(?:--[a-z]|-C)");
  private static final Map<String, String> SHORT =
      Map.of(
          "-r",
          "--requirement",
          "-c",
          "--constraint",
          "-e",
          "--editable",
          "-i",
          "--index-url",
          "-f",
          "--find-links");
  private static final List<String> SWITCHES =
      List.of("--no-index", "--pre", "--prefer-binary", "--require-hashes");
  private static final List<String> VALUED =
      List.of(
          "--requirement",
          "--constraint",
          "--editable",
          "--index-url",
          "--extra-index-url",
          "--find-links",
          "--no-binary",
          "--only-binary",
          "--trusted-host",
          "--use-feature");

  private final DependencyFolder files;
  private final RequirementList list;
  private final Set<String> open = new HashSet<>();
  private final Set<String> seen = new HashSet<>();
  private String base = "";
  private int lineCount;

  private RequirementsFile(DependencyFolder files) {
    this.files = files;
    this.list = new RequirementList(files);
  }

  /**
   * Reads a file and those that it includes.
   *
   * @param followSelf whether a line that installs the project brings pyproject.toml's dependencies
   */
  static Requirements read(DependencyFolder files, String path, boolean followSelf) {
    RequirementsFile reader = new RequirementsFile(files);
    String folder = DependencyFolder.parent(path);
    reader.base = files.exists(files.join(folder, Pyproject.NAME)) ? folder : "";
    reader.include(path, false);
    Requirements own = reader.list.build();
    return reader
        .list
        .selfInstall()
        .filter(extras -> followSelf)
        .flatMap(
            extras ->
                Pyproject.read(files, files.join(reader.base, Pyproject.NAME))
                    .flatMap(pyproject -> pyproject.declared(extras)))
        .map(declared -> own.plus(without(declared, own)))
        .orElse(own);
  }

  /** What the file has not pinned already, so that a list with hashes stays one. */
  private static Requirements without(Requirements declared, Requirements own) {
    Set<String> names = new HashSet<>();
    own.lines().forEach(line -> line.name().ifPresent(names::add));
    return new Requirements(
        declared.options(),
        declared.lines().stream()
            .filter(
                line ->
                    line.name().filter(names::contains).isEmpty()
                        || !RequirementList.extrasOf(line.text()).isEmpty())
            .toList(),
        declared.constraints());
  }

  private void include(String path, boolean constraints) {
    if (seen.add((constraints ? "-c " : "-r ") + path)) {
      open.add(path);
      files.read(path).ifPresent(file -> lines(file, constraints));
      open.remove(path);
    }
  }

  private void lines(Text file, boolean constraints) {
    String text = file.value();
    StringBuilder joined = new StringBuilder();
    Span span = null;
    for (int start = 0, end; start <= text.length(); start = end + 1) {
      int lineEnd = text.indexOf('\n', start);
      end = lineEnd < 0 ? text.length() : lineEnd;
      String line = text.substring(start, end).replace('\u00A0', ' ').replace('\t', ' ');
      Matcher comment = COMMENT.matcher(line);
      line = (comment.find() ? line.substring(0, comment.start()) : line).stripTrailing();
      String content = line.stripLeading();
      if (span == null && !content.isEmpty()) {
        span = file.source().span(start + line.length() - content.length(), start + line.length());
      }
      boolean continues = line.endsWith("\\");
      joined.append(line, 0, line.length() - (continues ? 1 : 0));
      if (span != null && (!continues || lineEnd < 0)) {
        if (!joined.toString().isBlank()) {
          RequirementList.checkSize(lineCount++, joined.length(), span);
          line(joined.toString().strip(), span, constraints);
        }
        joined.setLength(0);
        span = null;
      }
    }
  }

  private void line(String line, Span span, boolean constraints) {
    if (!line.startsWith("-")) {
      requirement(line, span, constraints);
      return;
    }
    Matcher option = OPTION.matcher(line);
    boolean matches = option.matches();
    String name = matches ? SHORT.getOrDefault(option.group(1), option.group(1)) : "-";
    String value = matches ? option.group(2) : "";
    Matcher next = OWN_OPTIONS.matcher(value);
    if (SWITCHES.contains(name)) {
      list.option(name, span);
      if (!value.isEmpty()) {
        moreOptions(value, span, constraints);
      }
    } else if (!VALUED.contains(name)) {
      files.error(
          span,
          "'" + name + "' is not an option of a requirements file",
          name.equals("--hash")
              ? "end the line above with a backslash"
              : Spelling.fix(name, Stream.concat(VALUED.stream(), SWITCHES.stream()).toList()));
    } else if (value.isEmpty()) {
      files.error(span, name + " has no value", "write one after it");
    } else if (!name.equals("--editable") && next.find()) {
      option(name, unquoted(value.substring(0, next.start()).strip()), span, constraints);
      moreOptions(value.substring(next.start() + 1), span, constraints);
    } else {
      option(name, unquoted(value), span, constraints);
    }
  }

  /** Further options on the same line. */
  private void moreOptions(String rest, Span span, boolean constraints) {
    for (String option : rest.split(" (?=--[a-z]|-C)", -1)) {
      if (SWITCHES.contains(option.strip())
          || (option.startsWith("-") && SWITCHES.stream().noneMatch(option::startsWith))) {
        line(option.strip(), span, constraints);
      } else {
        files.error(span, "this option takes no value", "put each requirement on its own line");
      }
    }
  }

  private void option(String name, String value, Span span, boolean constraints) {
    String folder = DependencyFolder.parent(span.file().path());
    switch (name) {
      case "--requirement" -> follow(folder, value, span, constraints);
      case "--constraint" -> follow(folder, value, span, true);
      case "--editable" -> {
        boolean bare = value.matches("[\\w.-]++(\\[.*])?");
        requirement(bare ? "./" + value : value, span, constraints);
      }
      case "--find-links" -> {
        String beside = files.join(folder, value);
        String path = files.exists(beside) ? beside : files.join("", value);
        boolean remote = value.contains("://") || value.contains("${");
        String place = remote ? value : DependencyFolder.explicit(path);
        list.option(name + " " + (place.contains(" ") ? '"' + place + '"' : place), span);
      }
      default -> list.option(name + " " + value, span);
    }
  }

  private void follow(String folder, String written, Span span, boolean constraints) {
    String path = files.join(folder, written);
    if (written.contains("://")) {
      // Only the installer may use the network.
      list.option((constraints ? "-c " : "-r ") + written, span);
    } else if (!files.exists(path)) {
      files.error(
          span,
          "the included file '" + path + "' does not exist",
          "correct the path, which starts at the folder of the file that includes it");
    } else if (open.contains(path) && !constraints) {
      files.error(span, "'" + path + "' includes itself through this line", "remove the line");
    } else if (seen.size() >= MAX_FILES) {
      files
          .diagnostics()
          .report(
              Code.E36,
              span,
              "more files are included than the limit of " + MAX_FILES,
              "merge some of them");
    } else {
      include(path, constraints);
    }
  }

  private void requirement(String line, Span span, boolean constraints) {
    Matcher own = OWN_OPTIONS.matcher(line);
    int split = own.find() ? own.start() : line.length();
    String target = unquoted(line.substring(0, split).strip());
    // pip starts a path at the folder that it runs in, which may have been the file's own.
    String folder = DependencyFolder.parent(span.file().path());
    String path = target.replaceFirst("[\\[;].*", "").strip();
    boolean beside =
        !files.exists(files.join(base, path)) && files.exists(files.join(folder, path));
    list.add(
        target,
        line.substring(split).replaceAll("\\s++", " "),
        beside ? folder : base,
        span,
        constraints);
  }

  private static String unquoted(String value) {
    return value.matches("\"[^\"]*+\"|'[^']*+'") ? value.substring(1, value.length() - 1) : value;
  }
}
