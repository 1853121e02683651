package io.deployless.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** A user's project in a temporary folder. */
public record TestProject(Path root) {

  /** Copies a folder of the test resources into the root. */
  public TestProject copy(String resource) {
    return copy(PythonTools.resource(resource));
  }

  /** Copies a folder into the root, without its build output. */
  public TestProject copy(Path from) {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path relative = from.relativize(file);
        if (!relative.startsWith("target")) {
          Files.createDirectories(root.resolve(relative).getParent());
          Files.copy(file, root.resolve(relative), StandardCopyOption.REPLACE_EXISTING);
        }
      }
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes one file, and the folders above it. */
  public TestProject write(String path, String text) {
    try {
      Files.createDirectories(root.resolve(path).getParent());
      Files.writeString(root.resolve(path), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the files of a text in which a line {@code --- path} starts each. */
  public TestProject unpack(String archive) {
    String[] parts = archive.split("(?m)^--- ", -1);
    for (int i = 1; i < parts.length; i++) {
      String[] file = parts[i].split("\n", 2);
      write(file[0].strip(), file[1]);
    }
    return this;
  }

  /** The text of one file. */
  public String read(String path) {
    try {
      return Files.readString(root.resolve(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
