package io.deployless.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual, or the README. */
public record ManualPage(Path file) {
  private static final Path FOLDER = Path.of("../src/site/markdown");

  public static final ManualPage README = new ManualPage(Path.of("../README.md"));

  public static ManualPage named(String name) {
    return new ManualPage(FOLDER.resolve(name + ".md"));
  }

  /** The pages of the manual, without the README. */
  public static List<ManualPage> all() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().map(ManualPage::new).toList();
    }
  }

  /** The fenced blocks in one language. */
  public List<String> snippets(String language) {
    return found("(?s)```" + language + "\n(.*?)```");
  }

  /** The first group of each match. */
  public List<String> found(String regex) {
    try {
      return Pattern.compile(regex)
          .matcher(Files.readString(file))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
