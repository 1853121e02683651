package io.deployless.bundle.pack;

import static java.util.Objects.requireNonNull;

import io.deployless.bundle.Bundle;
import io.deployless.bundle.Parallel;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The digests of the functions' files at one moment, each file read once. */
final class Snapshot {
  private record State(Optional<FileTime> modified, String digest) {}

  private final Map<Content, State> states = new HashMap<>();

  Snapshot(Collection<Content> contents) throws IOException {
    Parallel.map(
            contents.stream().distinct().toList(),
            file -> Map.entry(file, new State(modified(file), Digest.of(file.open()))))
        .forEach(entry -> states.put(entry.getKey(), entry.getValue()));
  }

  Digest digest(List<Content> contents) {
    Digest digest = new Digest();
    contents.forEach(
        file -> digest.add(file.path()).add(requireNonNull(states.get(file)).digest()));
    return digest;
  }

  /** Keeps a file that was saved meanwhile from being cached under its earlier digest. */
  void requireUnchanged(Collection<Content> contents) throws IOException {
    for (Content file : contents) {
      State state = states.get(file);
      if (state != null && !state.modified().equals(modified(file))) {
        throw new DeploylessException(
            Code.E35,
            Span.ofFile(file.path()),
            file.path() + " changed while it was being zipped",
            "run the goal again");
      }
    }
  }

  private static Optional<FileTime> modified(Content file) throws IOException {
    return file.entry() instanceof Bundle.Source source
        ? Optional.of(Files.getLastModifiedTime(source.file()))
        : Optional.empty();
  }
}
