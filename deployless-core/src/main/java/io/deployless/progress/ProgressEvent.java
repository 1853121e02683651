package io.deployless.progress;

import io.deployless.diagnostic.Diagnostic;

/** Something that a running goal has to tell. No event carries a secret's value. */
public sealed interface ProgressEvent {

  /** A step or a result that every user should see. */
  record Status(String message) implements ProgressEvent {}

  /** A fact for those who asked for verbose output. */
  record Detail(String message) implements ProgressEvent {}

  /** A line printed by something else: the user's app, an installer, a log stream. */
  record Output(String source, String line) implements ProgressEvent {}

  /** A diagnostic that did not end the goal. */
  record Reported(Diagnostic diagnostic) implements ProgressEvent {}
}
