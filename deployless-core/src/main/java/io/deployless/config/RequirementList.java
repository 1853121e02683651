package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.model.Requirements;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects requirements from any kind of file, checks their form, and leaves out our own. */
final class RequirementList {
  static final int MAX_LINES = 20_000;
  static final int MAX_LINE_LENGTH = 128 * 1024;

  private static final String NAME = "[A-Za-z0-9][A-Za-z0-9._-]*+";
  private static final String CLAUSE = "(?:===?|[~!<>]=|[<>])\\s*+[\\w.*+!-]++\\s*+";
  private static final Pattern NAMED =
      Pattern.compile("(" + NAME + ")\\s*+(\\[[\\w\\s,.-]*+])?\\s*+(.*)", Pattern.DOTALL);
  private static final Pattern VERSIONS =
      Pattern.compile("\\(?\\s*+(?:" + CLAUSE + "(?:,\\s*+" + CLAUSE + ")*+,?)?\\s*+\\)?");
  private static final Pattern URL = Pattern.compile("[a-z][a-z0-9+]*+://|file:|git\\+|\\$\\{");
  private static final Pattern EGG = Pattern.compile("[#&]egg=(" + NAME + ")(\\[[^]&]*+])?");
  private static final Pattern ARCHIVE = Pattern.compile("\\.(?:whl|zip|tar\\.gz|tgz|tar\\.bz2)$");
  private static final Pattern EXTRAS = Pattern.compile("\\[[\\w\\s,.-]*+]$");

  private final DependencyFolder files;
  private final Set<String> options = new LinkedHashSet<>();
  private final List<Requirements.Line> lines = new ArrayList<>();
  private final List<Requirements.Line> constraints = new ArrayList<>();
  private final Set<String> ownExtras = new LinkedHashSet<>();
  private boolean installsItself;

  RequirementList(DependencyFolder files) {
    this.files = files;
  }

  /** Refuses a line that is too long, or has too many before it. */
  static void checkSize(int before, int length, Span span) {
    if (before >= MAX_LINES || length > MAX_LINE_LENGTH) {
      throw new DeploylessException(
          Code.E36,
          span,
          "the requirements are past the limit of %s lines of %s KB each"
              .formatted(MAX_LINES, MAX_LINE_LENGTH / 1024),
          "check that this is the file you meant");
    }
  }

  /** A distribution's name in the form in which names are compared. */
  static String normal(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]++", "-");
  }

  /** The name at the start of a requirement in the standard form. */
  static String nameOf(String requirement) {
    Matcher named = NAMED.matcher(requirement.strip());
    return named.matches() ? normal(named.group(1)) : "";
  }

  /** The extras that a requirement in the standard form asks for. */
  static List<String> extrasOf(String requirement) {
    Matcher named = NAMED.matcher(requirement.strip());
    return named.matches() && named.group(2) != null ? extras(named.group(2)) : List.of();
  }

  /** A requirement's marker, or the empty text. */
  static String markerOf(String requirement) {
    int at = markerStart(requirement);
    return at < 0 ? "" : requirement.substring(at + 1).strip();
  }

  static String withMarker(String requirement, String marker) {
    return marker.isEmpty() ? requirement : requirement + " ; " + marker;
  }

  /** A name with its extras in brackets, if it has any. */
  static String withExtras(String name, List<String> extras) {
    return extras.isEmpty() ? name : name + "[" + String.join(",", extras) + "]";
  }

  /** A requirement on a git repository. The revision and the folder may be empty. */
  static String git(String name, String repository, String revision, String folder) {
    String url =
        repository.replaceFirst("^git\\+", "").replaceFirst("^(\\w+@[^:/]+):", "ssh://$1/");
    return name
        + " @ git+"
        + url
        + (revision.isEmpty() ? "" : "@" + revision)
        + (folder.isEmpty() ? "" : "#subdirectory=" + folder);
  }

  /** The extras with which a line installs the project itself, if one does. */
  Optional<List<String>> selfInstall() {
    return installsItself ? Optional.of(List.copyOf(ownExtras)) : Optional.empty();
  }

  Requirements build() {
    return new Requirements(List.copyOf(options), List.copyOf(lines), List.copyOf(constraints));
  }

  void option(String option, Span span) {
    warnOfCredentials(option, span);
    options.add(option);
  }

  void add(String text, String folder, Span span) {
    add(text, "", folder, span, false);
  }

  /**
   * Adds a line in any of pip's forms.
   *
   * @param suffix its options, such as hashes, each with a space before it
   * @param folder where its relative path starts
   */
  void add(String text, String suffix, String folder, Span span, boolean constraint) {
    checkSize(lines.size() + constraints.size(), text.length(), span);
    int semicolon = markerStart(text);
    String marker = markerOf(text);
    if (text.contains("\n") || (semicolon >= 0 && !Markers.isValid(marker))) {
      files.error(
          span,
          "this requirement's marker is malformed",
          "write it as in ; python_version < \"3.12\"");
      return;
    }
    String target = (semicolon < 0 ? text : text.substring(0, semicolon)).strip();
    Optional<Requirements.Line> parsed = parse(target, folder, span);
    if (parsed.isPresent() && !parsed.get().name().equals(Optional.of("deployless"))) {
      warnOfCredentials(target, span);
      Requirements.Line line = parsed.get();
      String whole = line.text().equals(target) ? text.strip() : withMarker(line.text(), marker);
      (constraint ? constraints : lines)
          .add(new Requirements.Line(whole + suffix, line.name(), span));
    }
  }

  private Optional<Requirements.Line> parse(String target, String folder, Span span) {
    if (URL.matcher(target).lookingAt()) {
      return target.startsWith("file:")
          ? local(filePath(target), Optional.empty(), folder, span)
          : Optional.of(new Requirements.Line(target, nameInUrl(target), span));
    }
    Matcher named = NAMED.matcher(target);
    if (named.matches() && named.group(3).startsWith("@")) {
      Optional<String> name = Optional.of(normal(named.group(1)));
      String location = named.group(3).substring(1).strip();
      if (URL.matcher(location).lookingAt() && !location.startsWith("file:")) {
        return Optional.of(new Requirements.Line(target, name, span));
      }
      String extras = named.group(2) == null ? "" : named.group(2);
      return local(filePath(location) + extras, name, folder, span);
    }
    String path = EXTRAS.matcher(target).replaceFirst("");
    if (path.startsWith(".")
        || path.contains("/")
        || path.contains("\\")
        || ARCHIVE.matcher(path).find()) {
      return local(target, Optional.empty(), folder, span);
    }
    if (named.matches() && VERSIONS.matcher(named.group(3)).matches()) {
      return Optional.of(new Requirements.Line(target, Optional.of(normal(named.group(1))), span));
    }
    boolean oneEquals = named.matches() && named.group(3).matches("=[^=]*+");
    files.error(
        span,
        "this is not a requirement",
        oneEquals
            ? "pin a version with ==, not ="
            : "write one on each line, as name, name==1.2, a URL or a ./path");
    return Optional.empty();
  }

  private Optional<Requirements.Line> local(
      String written, Optional<String> name, String folder, Span span) {
    Matcher found = EXTRAS.matcher(written);
    String extras = found.find() ? found.group() : "";
    String path = files.join(folder, written.substring(0, written.length() - extras.length()));
    if (path.isEmpty() || path.equals(folder)) {
      installsItself = true;
      ownExtras.addAll(extras.isEmpty() ? List.of() : extras(extras));
      return Optional.empty();
    }
    Optional<String> known = name.or(() -> nameInUrl(path));
    if (known.equals(Optional.of("deployless")) || path.endsWith("/deployless")) {
      return Optional.empty();
    }
    if (!files.exists(path)) {
      files.error(
          span,
          "the local requirement '" + path + "' does not exist",
          "correct the path, or require the package by its name and version");
      return Optional.empty();
    }
    return Optional.of(
        new Requirements.Line(DependencyFolder.explicit(path) + extras, known, span));
  }

  /** The path in a {@code file:} URL; other text is a path already. */
  private static String filePath(String location) {
    if (!location.startsWith("file:")) {
      return location;
    }
    String path =
        location
            .replaceFirst("#.*", "")
            .replaceFirst("^file:/*+(\\$\\{PROJECT_ROOT}|\\{root:uri})", ".")
            .replaceFirst("^file:(//(localhost)?)?(/(?=[A-Za-z]:))?", "");
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return path;
    }
  }

  private static Optional<String> nameInUrl(String url) {
    Matcher egg = EGG.matcher(url);
    if (egg.find()) {
      return Optional.of(normal(egg.group(1)));
    }
    String file = url.substring(url.lastIndexOf('/') + 1);
    return file.contains(".whl") && file.contains("-")
        ? Optional.of(normal(file.substring(0, file.indexOf('-'))))
        : Optional.empty();
  }

  /** After a URL, which may hold a semicolon of its own, a marker's has a space beside it. */
  private static int markerStart(String text) {
    if (!text.contains("://")) {
      return text.indexOf(';');
    }
    int before = text.indexOf(" ;");
    return before >= 0 ? before + 1 : text.indexOf("; ");
  }

  private static List<String> extras(String brackets) {
    return Arrays.stream(brackets.substring(1, brackets.length() - 1).split(","))
        .map(extra -> normal(extra.strip()))
        .filter(extra -> !extra.isEmpty())
        .toList();
  }

  private void warnOfCredentials(String text, Span span) {
    if (!Masking.credentials(text).equals(text)) {
      files
          .diagnostics()
          .report(
              Code.W05,
              span,
              "this URL's credentials are copied into each bundle's requirements.txt",
              "write ${NAME} in their place, and set that variable where you package");
    }
  }
}
