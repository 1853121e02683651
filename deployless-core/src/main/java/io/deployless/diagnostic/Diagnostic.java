package io.deployless.diagnostic;

import java.util.ArrayList;
import java.util.List;

/**
 * One thing that is wrong, or doubtful, in the user's project.
 *
 * @param message what is wrong, as a sentence without a full stop
 * @param fix what to do about it, in the same form
 * @param notes other places that take part, such as the origin of an unknown value
 */
public record Diagnostic(Code code, Span span, String message, String fix, List<Note> notes) {

  /** A second place that a diagnostic points at. */
  public record Note(Span span, String message) {}

  public Diagnostic {
    notes = List.copyOf(notes);
  }

  public Diagnostic(Code code, Span span, String message, String fix) {
    this(code, span, message, fix, List.of());
  }

  /** This diagnostic with one more note. */
  public Diagnostic withNote(Span where, String what) {
    List<Note> more = new ArrayList<>(notes);
    more.add(new Note(where, what));
    return new Diagnostic(code, span, message, fix, more);
  }

  /** Whether this diagnostic stops the goal. */
  public boolean isError() {
    return code.isError();
  }

  /** The first line of the rendered form. */
  @Override
  public String toString() {
    return span + ": " + code + " " + message;
  }
}
