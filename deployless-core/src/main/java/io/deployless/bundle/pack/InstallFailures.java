package io.deployless.bundle.pack;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.model.Requirements;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words what went wrong in an install, at the requirement that it concerns. */
record InstallFailures(Requirements requirements, String installer, String target) {
  private static final int QUOTED_LINES = 25;

  /** The installer stopped. */
  DeploylessException failed(List<String> output) {
    List<String> reason = reason(output);
    return new DeploylessException(
        Code.E57,
        mentionedIn(String.join(" ", reason)),
        installer + " cannot install the requirements for " + target + ":" + quoted(reason),
        "correct the requirement, or check the network and the package index settings");
  }

  /** A package has only a source distribution, and what that builds would not load on Lambda. */
  DeploylessException hasNativeCode(String name) {
    return noWheel(name, "its source holds native code, which cannot be built for Lambda here");
  }

  DeploylessException doesNotBuild(String name, List<String> output) {
    return noWheel(name, "its source does not build:" + quoted(reason(output)));
  }

  private DeploylessException noWheel(String name, String why) {
    return new DeploylessException(
        Code.E57,
        mentionedIn(name),
        name + " has no wheel for " + target + ", and " + why,
        "require a release or a variant that has such a wheel (as psycopg2-binary is for"
            + " psycopg2), change the runtime or the architecture, or use a layer of your own");
  }

  /** The output from the first error on. */
  private static List<String> reason(List<String> output) {
    List<String> errors =
        output.stream().dropWhile(line -> !line.matches("\\s*+(?i:error\\b|\u00D7).*")).toList();
    List<String> lines = errors.isEmpty() ? output : errors;
    if (lines.size() <= QUOTED_LINES) {
      return lines;
    }
    return Stream.of(
            lines.subList(0, 3),
            List.of("..."),
            lines.subList(lines.size() - QUOTED_LINES, lines.size()))
        .flatMap(List::stream)
        .toList();
  }

  private static String quoted(List<String> lines) {
    return lines.stream().map(line -> "\n    | " + line).collect(Collectors.joining());
  }

  /** The requirement that a text names first, or else the start of the requirements' file. */
  private Span mentionedIn(String text) {
    for (String word : text.split("[^\\w.-]+", -1)) {
      Optional<String> name = Optional.of(Distribution.normal(word.replaceFirst("\\.$", "")));
      for (Requirements.Line line : requirements.lines()) {
        if (line.name().equals(name)) {
          return line.source();
        }
      }
    }
    return Span.ofFile(
        requirements.lines().stream()
            .map(line -> line.source().file().path())
            .findFirst()
            .orElse(Requirements.FILE));
  }
}
