package io.deployless.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The apps in {@code flask/idioms}, in the form of {@link TestProject#unpack}. */
public final class FlaskIdioms {
  private FlaskIdioms() {}

  /** Writes each app into a folder of its name, and returns those folders. */
  public static List<Path> unpack(Path parent) throws IOException {
    List<Path> folders = new ArrayList<>();
    try (Stream<Path> texts = Files.list(PythonTools.resource("flask/idioms"))) {
      for (Path text : texts.sorted().toList()) {
        Path folder = parent.resolve(text.getFileName().toString().replace(".txt", ""));
        folders.add(new TestProject(folder).unpack(Files.readString(text)).root());
      }
    }
    return folders;
  }
}
