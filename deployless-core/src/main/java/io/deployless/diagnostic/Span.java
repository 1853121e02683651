package io.deployless.diagnostic;

/** A stretch of a source file, from {@code start} up to {@code end}. */
public record Span(SourceFile file, int start, int end) {

  /** The start of a file whose text is missing, unreadable or beside the point. */
  public static Span ofFile(String path) {
    return new Span(new SourceFile(path, ""), 0, 0);
  }

  /** The one-based line of the start. */
  public int line() {
    return file.lineAt(start);
  }

  /** The one-based column of the start, in code points. */
  public int column() {
    return file.text().codePointCount(file.lineStart(line()), start) + 1;
  }

  /** The position as {@code path:line:column}. */
  @Override
  public String toString() {
    return file.path() + ":" + line() + ":" + column();
  }
}
