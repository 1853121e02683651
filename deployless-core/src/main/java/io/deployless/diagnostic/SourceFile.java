package io.deployless.diagnostic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The decoded text of one of the user's files. Lines end in {@code \n}. */
public final class SourceFile {
  private final String path;
  private final String text;
  private volatile int @Nullable [] lineStarts;

  /**
   * Wraps a file's text.
   *
   * @param path relative to the project's folder, with forward slashes
   * @param text what diagnostics quote, so a file that holds secrets is given with them masked
   */
  public SourceFile(String path, String text) {
    this.path = path;
    this.text = text;
  }

  public String path() {
    return path;
  }

  public String text() {
    return text;
  }

  /** The characters from {@code start} up to {@code end}, as offsets into {@link #text()}. */
  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** The one-based number of the line that holds an offset. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The offset at which a one-based line starts. */
  public int lineStart(int line) {
    return lineStarts()[line - 1];
  }

  /** The text of a one-based line, without its line end. */
  public String line(int line) {
    int start = lineStart(line);
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts =
          IntStream.rangeClosed(0, text.length())
              .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
              .toArray();
      lineStarts = starts;
    }
    return starts;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceFile file && path.equals(file.path) && text.equals(file.text);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public String toString() {
    return path;
  }
}
