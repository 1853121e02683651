package io.deployless.maven;

import io.deployless.progress.Prompter;
import java.io.Console;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;

/** Asks at the terminal. */
final class ConsolePrompter {
  private ConsolePrompter() {}

  /** The terminal, or nobody in batch mode and where input or output is redirected. */
  static Prompter of(MavenSession session) {
    if (!session.getRequest().isInteractiveMode()) {
      return Prompter.NOBODY;
    }
    return question ->
        Optional.ofNullable(System.console())
            .filter(ConsolePrompter::isTerminal)
            .map(console -> console.readLine("%s ", question));
  }

  /** From Java 22 on there can be a console without a terminal. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }
}
