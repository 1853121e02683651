package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.model.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads {@code paths}, {@code app} and {@code features}, and keeps paths inside the project. */
final class LayoutReader {
  private static final Pattern APP =
      Pattern.compile("[\\p{L}\\p{N}_.-]++:[\\p{L}_][\\p{L}\\p{N}_.]*+ *+(?:\\(.*\\))?");

  private final Path root;

  private LayoutReader(Path root) {
    this.root = root;
  }

  static Layout read(Path root, YamlValue top) {
    YamlValue paths =
        top.get("paths")
            .withKeys("source", "features", "shared", "requirements", "include", "exclude");
    LayoutReader reader = new LayoutReader(root.toAbsolutePath().normalize());
    Optional<String> source = reader.existing(paths.get("source"));
    String base = source.filter(path -> !path.isEmpty()).map(path -> path + "/").orElse("");
    return new Layout(
        source,
        reader.folder(paths.get("features"), base + "app/features"),
        reader.folder(paths.get("shared"), base + "app/shared"),
        reader.existing(paths.get("requirements")),
        paths.get("include").items().stream().flatMap(p -> reader.existing(p).stream()).toList(),
        paths.get("exclude").items().stream().flatMap(p -> reader.normal(p).stream()).toList(),
        app(top.get("app")),
        features(top.get("features")));
  }

  private static Optional<String> app(YamlValue app) {
    Optional<String> text = app.text();
    if (text.isPresent() && !APP.matcher(text.get()).matches()) {
      app.report(
          Code.E37,
          "is not in the form module:attribute",
          "write it as in wsgi:app or shop.web:create_app");
      return Optional.empty();
    }
    return text;
  }

  private static Map<String, List<String>> features(YamlValue section) {
    Map<String, List<String>> features = new LinkedHashMap<>();
    section
        .entries()
        .forEach(
            (name, value) -> {
              if (value.items().stream().allMatch(YamlValue::isBlank)) {
                value.report(Code.E37, "is empty", "name its packages, modules or blueprints");
              } else {
                features.put(name, value.texts());
              }
            });
    return Collections.unmodifiableMap(features);
  }

  private String folder(YamlValue value, String fallback) {
    return normal(value).filter(path -> isSource(value, path)).orElse(fallback);
  }

  private Optional<String> existing(YamlValue value) {
    Optional<String> path = normal(value).filter(found -> isSource(value, found));
    if (path.isPresent() && !Files.exists(root.resolve(path.get()))) {
      value.report(
          Code.E35,
          "names '" + path.get() + "', which does not exist",
          "correct the path, which starts at the project's folder");
      return Optional.empty();
    }
    return path;
  }

  /** The path from the root, with forward slashes and no dots. */
  private Optional<String> normal(YamlValue value) {
    Optional<String> text = value.text();
    if (text.isEmpty()) {
      return text;
    }
    String typed = text.get().replace('\\', '/').replaceFirst("/\\*\\*?$", "");
    if (typed.contains("*")) {
      value.report(Code.E37, "is a pattern", "name a file, or a folder for all that it holds");
      return Optional.empty();
    }
    try {
      Path path = root.resolve(typed).normalize();
      boolean elsewhere =
          typed.startsWith("~/") || (typed.startsWith(":/", 1) && !Path.of(typed).isAbsolute());
      if (path.startsWith(root) && !elsewhere) {
        return Optional.of(root.relativize(path).toString().replace('\\', '/'));
      }
      value.report(Code.E40, "leaves the project's folder", "use a path inside the project");
    } catch (InvalidPathException e) {
      value.report(
          Code.E37, "is not a valid path here: " + e.getReason(), TextFiles.INVALID_PATH_FIX);
    }
    return Optional.empty();
  }

  /** Whether a path, with its links followed, is in the project and outside the build's output. */
  private boolean isSource(YamlValue value, String path) {
    try {
      Path real = root.toRealPath();
      Path existing = root.resolve(path);
      while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
        existing = existing.getParent();
      }
      Path target = existing.toRealPath();
      if (!target.startsWith(real)) {
        value.report(
            Code.E40,
            "leaves the project's folder through a symbolic link",
            "copy the files into the project, or install them as a requirement");
      } else if (Path.of(path).startsWith("target") || target.startsWith(real.resolve("target"))) {
        value.report(
            Code.E40, "is inside target, which builds overwrite and delete", "use another folder");
      } else {
        return true;
      }
    } catch (IOException e) {
      value.report(Code.E40, "is a symbolic link that loops or leads nowhere", "repair the link");
    }
    return false;
  }
}
