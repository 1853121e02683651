package io.deployless.bundle.pack;

import io.deployless.bundle.Folders;
import io.deployless.bundle.OutputLock;
import io.deployless.diagnostic.DeploylessException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Folders named by a digest of what made them, shared by all of a user's builds.
 *
 * <p>An entry is filled aside and then renamed, so it is whole or absent, and it never changes.
 * Builds that want the same entry take turns. One that has not been used for a month is removed.
 */
final class Cache {
  static final String VARIABLE = "DEPLOYLESS_CACHE_DIR";
  static final Duration KEPT = Duration.ofDays(30);
  private static final Duration DAY = Duration.ofDays(1);

  /** Keeps paths short for Windows; 128 bits of a digest are plenty. */
  private static final int NAME_LENGTH = 32;

  /** Work on a folder. */
  interface Filler {
    void fill(Path folder) throws IOException;
  }

  private final Path root;

  private Cache(Path root) {
    // A release whose entries differ for the same key must change this name.
    this.root = root.toAbsolutePath().resolve("v1");
  }

  static Cache of(Host host) {
    return new Cache(
        host.variable(VARIABLE)
            .map(Path::of)
            .orElseGet(() -> host.cacheFolder().resolve("deployless")));
  }

  Path root() {
    return root;
  }

  Optional<Path> find(String key) throws IOException {
    Path entry = in("entries", key);
    if (!Files.isDirectory(entry)) {
      return Optional.empty();
    }
    markUsed(entry);
    return Optional.of(entry);
  }

  /** The entry with a key, which is filled first if there is none. */
  Path get(String key, Filler filler) throws IOException {
    Path entry = in("entries", key);
    if (find(key).isEmpty()) {
      OutputLock lock = lock(key);
      try (lock) {
        if (find(key).isEmpty()) {
          withScratch(
              scratch -> {
                Path filling = Files.createDirectory(scratch.resolve("new"));
                filler.fill(filling);
                Files.createDirectories(root.resolve("entries"));
                Files.move(filling, entry, StandardCopyOption.ATOMIC_MOVE);
              });
        }
        lock.discard();
      }
    }
    return entry;
  }

  /** Takes an entry away in one step. */
  void remove(Path entry) throws IOException {
    withScratch(
        scratch -> {
          try {
            Files.move(entry, scratch.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
          } catch (NoSuchFileException e) {
            // Another build may have removed it.
            if (Folders.exists(entry)) {
              throw e;
            }
          }
        });
  }

  /** The key of the entry that was last recorded under a name. */
  Optional<String> recorded(String name) throws IOException {
    Path file = in("names", name);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    markUsed(file);
    return Optional.of(Files.readString(file)).filter(key -> key.length() >= NAME_LENGTH);
  }

  void record(String name, String key) throws IOException {
    Files.createDirectories(root.resolve("names"));
    withScratch(
        scratch ->
            Files.move(
                Files.writeString(scratch.resolve("key"), key),
                in("names", name),
                StandardCopyOption.ATOMIC_MOVE));
  }

  /** Waits until no other build holds the lock of this key. */
  private OutputLock lock(String key) throws IOException {
    return OutputLock.acquire(
        Files.createDirectories(root.resolve("locks")).toRealPath().resolve(shortened(key)));
  }

  /** Lends an empty folder on the cache's disk. */
  void withScratch(Filler work) throws IOException {
    Path scratch = Files.createTempDirectory(Files.createDirectories(root.resolve("work")), "");
    try {
      work.fill(scratch);
    } finally {
      Folders.delete(scratch);
    }
  }

  /** Once a day, removes unused entries and what interrupted builds left behind. */
  void prune() throws IOException {
    Path stamp = root.resolve("pruned");
    if (Files.exists(stamp) && !isOlder(stamp, DAY)) {
      return;
    }
    OutputLock lock = lock(new Digest().add("prune").hex());
    try (lock) {
      Files.writeString(stamp, "");
      markUsed(stamp);
      for (String folder : List.of("entries", "names", "work")) {
        for (Path file : Folders.list(root.resolve(folder))) {
          if (isOlder(file, folder.equals("work") ? DAY : KEPT)) {
            remove(file);
          }
        }
      }
    }
  }

  DeploylessException failure(IOException cause) {
    return Folders.failure(
        "Packaging cannot read or write a file (%s moves its cache)".formatted(VARIABLE),
        root.toString(),
        cause);
  }

  private static boolean isOlder(Path file, Duration age) throws IOException {
    try {
      return Files.getLastModifiedTime(file).toInstant().isBefore(Instant.now().minus(age));
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static void markUsed(Path file) throws IOException {
    if (isOlder(file, DAY) && Files.isWritable(file)) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    }
  }

  private Path in(String folder, String key) {
    return root.resolve(folder).resolve(shortened(key));
  }

  private static String shortened(String key) {
    return key.substring(0, NAME_LENGTH);
  }
}
