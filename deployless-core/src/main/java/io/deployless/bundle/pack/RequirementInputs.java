package io.deployless.bundle.pack;

import io.deployless.bundle.Folders;
import io.deployless.model.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a set of requirements depends on besides its text: variables and local files. */
record RequirementInputs(Requirements requirements, Path root, Host host) {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Z0-9_]++)}");
  private static final Pattern CREDENTIALS = Pattern.compile("://[^\\s/]+@");
  private static final Pattern LOCAL_PATH =
      Pattern.compile("((?:\\.{0,2}|[A-Za-z]:)/.*?)(?:\\[[^]]*+])?\"?\\s*+(?:;.*|(?<=\\s)--.*)?");

  /** What building a local package leaves in its folder. */
  private static final Pattern BY_PRODUCT =
      Pattern.compile("\\..*|__pycache__|.*\\.egg-info|node_modules");

  private static final List<String> OUTPUT_FOLDERS = List.of("build", "dist", "target");

  /** Shorter values would blank out parts of ordinary words. */
  private static final int SHORTEST_HIDDEN = 4;

  /** A digest that changes with anything that can be seen to change the install. */
  Digest digest(IndexSettings settings) throws IOException {
    Digest digest = new Digest().add(withoutCredentials(settings.describe()));
    for (String text : requirements.files().values()) {
      digest.add(
          withoutCredentials(
              VARIABLE
                  .matcher(text)
                  .replaceAll(
                      found ->
                          Matcher.quoteReplacement(host.variable(found.group(1)).orElse("")))));
    }
    for (Path path : localPaths()) {
      addFiles(path, "", digest);
    }
    return digest;
  }

  /** Whether a package is built from a folder, whose changes uv would not notice by itself. */
  boolean hasLocalFolder() {
    return local(requirements.lines().stream().map(Requirements.Line::text))
        .anyMatch(Files::isDirectory);
  }

  /** An installer's line without credentials, or the values of the requirements' variables. */
  String masked(String line) {
    String text = CREDENTIALS.matcher(line).replaceAll("://****@");
    Matcher variable = VARIABLE.matcher(String.join("", requirements.files().values()));
    while (variable.find()) {
      String value = host.variable(variable.group(1)).orElse("");
      text = value.length() < SHORTEST_HIDDEN ? text : text.replace(value, variable.group());
    }
    return text;
  }

  /** A token that is renewed every day must not empty the cache. */
  private static String withoutCredentials(String text) {
    return CREDENTIALS.matcher(text).replaceAll("://");
  }

  private List<Path> localPaths() {
    return local(
            Stream.concat(
                requirements.lines().stream().map(Requirements.Line::text),
                requirements.options().stream()
                    .map(option -> option.replaceFirst("^--find-links \"?", ""))))
        .toList();
  }

  private Stream<Path> local(Stream<String> lines) {
    return lines
        .map(LOCAL_PATH::matcher)
        .filter(Matcher::matches)
        .map(path -> root.resolve(path.group(1)).normalize());
  }

  private void addFiles(Path file, String path, Digest digest) throws IOException {
    if (Files.isRegularFile(file)) {
      digest.add(path).add(Digest.of(Files.newInputStream(file)));
    } else if (path.isEmpty() || Folders.isFolder(file)) {
      for (Path inner : Folders.list(file)) {
        String name = String.valueOf(inner.getFileName());
        if (!BY_PRODUCT.matcher(name).matches()
            && !(path.isEmpty() && OUTPUT_FOLDERS.contains(name))
            && !inner.equals(root.resolve("target"))
            && !Files.exists(inner.resolve("pyvenv.cfg"))) {
          addFiles(inner, path + "/" + name, digest);
        }
      }
    }
  }
}
