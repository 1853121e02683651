package io.deployless.diagnostic;

/** Writes a diagnostic as text: position, message, the source line with a caret, and the fix. */
public final class DiagnosticRenderer {
  /** How much of a long line is quoted on each side of the position. */
  private static final int CONTEXT = 120;

  private DiagnosticRenderer() {}

  public static String render(Diagnostic diagnostic) {
    StringBuilder out = new StringBuilder(diagnostic.toString());
    quote(diagnostic.span(), out);
    for (Diagnostic.Note note : diagnostic.notes()) {
      out.append("\n  ").append(note.span()).append(": ").append(note.message());
      quote(note.span(), out);
    }
    out.append("\n  fix: ").append(diagnostic.fix());
    return printable(out);
  }

  private static void quote(Span span, StringBuilder out) {
    String line = span.file().line(span.line());
    if (line.isBlank()) {
      return;
    }
    int at = span.start() - span.file().lineStart(span.line());
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(line.length(), at + CONTEXT);
    int end = Math.max(at, Math.min(to, at + span.end() - span.start()));
    out.append("\n    ").append(line.substring(from, to).replace('\t', ' '));
    out.append("\n    ").append(" ".repeat(line.codePointCount(from, at)));
    out.append("^".repeat(Math.max(1, line.codePointCount(at, end))));
  }

  /** Keeps control characters in the user's text from acting on the terminal. */
  private static String printable(StringBuilder text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != '\n' && Character.isISOControl(text.charAt(i))) {
        text.setCharAt(i, '?');
      }
    }
    return text.toString();
  }
}
