package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/** The project's folder as the dependency readers see it. Paths start at it, and may leave it. */
record DependencyFolder(Path root, Diagnostics diagnostics) {
  static final int MAX_BYTES = 8 * 1024 * 1024;

  /** A file's text, and the same with credentials masked for diagnostics. */
  record Text(String value, SourceFile source) {
    String path() {
      return source.path();
    }

    /** The first place where some text occurs. */
    Optional<Span> find(String wanted) {
      int at = value.indexOf(wanted);
      return at < 0 ? Optional.empty() : Optional.of(source.span(at, at + wanted.length()));
    }

    /** As {@link #find}, or else the file's start. */
    Span near(String wanted) {
      return find(wanted).orElse(source.span(0, 0));
    }
  }

  DependencyFolder {
    root = root.toAbsolutePath().normalize();
  }

  boolean exists(String path) {
    return resolve(path)
        .filter(found -> Files.exists(found, LinkOption.NOFOLLOW_LINKS))
        .isPresent();
  }

  boolean isFolder(String path) {
    return resolve(path).filter(Files::isDirectory).isPresent();
  }

  /** The text of a file, or empty after an error. */
  Optional<Text> read(String path) {
    return resolve(path)
        .flatMap(file -> TextFiles.read(file, path, MAX_BYTES, diagnostics))
        .map(text -> new Text(text, new SourceFile(path, Masking.credentials(text))));
  }

  /** A path that was written relative to a folder, as one from the root. */
  String join(String folder, String path) {
    String forward = path.replace('\\', '/');
    try {
      Path joined = root.resolve(folder).resolve(forward).normalize();
      boolean staysAbsolute = Path.of(forward).isAbsolute() && !joined.startsWith(root);
      return (staysAbsolute ? joined : root.relativize(joined)).toString().replace('\\', '/');
    } catch (IllegalArgumentException e) {
      return forward;
    }
  }

  /** A path from the root in the form that pip cannot take for a package's name. */
  static String explicit(String path) {
    return path.startsWith("../") || path.startsWith("/") || path.startsWith(":/", 1)
        ? path
        : "./" + path;
  }

  static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  void error(Span span, String message, String fix) {
    diagnostics.report(Code.E39, span, message, fix);
  }

  private Optional<Path> resolve(String path) {
    try {
      return Optional.of(root.resolve(path));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
