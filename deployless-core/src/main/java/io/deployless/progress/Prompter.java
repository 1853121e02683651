package io.deployless.progress;

import java.util.Optional;

/** Asks the user a question. */
@FunctionalInterface
public interface Prompter {
  /** For runs without a terminal: never waits and never answers. */
  Prompter NOBODY = question -> Optional.empty();

  /** The line typed in reply, or empty where there is nobody to ask. */
  Optional<String> ask(String question);

  /** Whether the user said yes. Silence is no. */
  default boolean confirm(String question) {
    return ask(question + " [y/N]")
        .map(String::strip)
        .filter(answer -> answer.equalsIgnoreCase("y") || answer.equalsIgnoreCase("yes"))
        .isPresent();
  }
}
