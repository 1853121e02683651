package io.deployless.python.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Short programs that between them use all of Python's syntax. */
final class Samples {
  private Samples() {}

  /** The programs of a test resource, which a line of three dashes parts. */
  static List<String> of(String name) {
    try {
      return List.of(Files.readString(PythonTools.resource("python/" + name)).split("(?m)^---\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Parsed parse(String source) {
    return parse(source, Release.LATEST);
  }

  static Parsed parse(String source, Release release) {
    return PythonParser.parse("a.py", source.getBytes(UTF_8), release);
  }

  /** Writes each text to a file of its own. */
  static List<Path> write(List<String> sources, Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String source : sources) {
      files.add(Files.writeString(folder.resolve("source" + files.size() + ".py"), source));
    }
    return files;
  }
}
