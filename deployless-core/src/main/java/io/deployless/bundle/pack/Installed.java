package io.deployless.bundle.pack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A cache entry that holds installed requirements.
 *
 * @param fingerprint a digest of the installed files
 */
record Installed(Path entry, String fingerprint, List<Distribution> distributions) {
  private static final String LIST = "packages.txt";

  /** The folder of an entry that goes on Python's path. */
  static Path site(Path entry) {
    return entry.resolve("site");
  }

  /** Completes an entry whose packages have been installed. */
  static void describe(Path entry) throws IOException {
    List<Distribution> distributions = new SitePackages(site(entry)).tidy();
    Digest digest = new Digest();
    for (Map.Entry<String, Path> file : SitePackages.filesBelow(site(entry)).entrySet()) {
      // A record has the digest of each file of its package.
      boolean record = file.getKey().endsWith(".dist-info/RECORD");
      digest.add(file.getKey()).add(record ? Digest.of(Files.newInputStream(file.getValue())) : "");
    }
    Files.write(
        entry.resolve(LIST),
        Stream.concat(Stream.of(digest.hex()), distributions.stream().map(Distribution::toString))
            .toList());
  }

  /** An entry's description; empty if something other than a build has damaged the entry. */
  static Optional<Installed> read(Path entry) throws IOException {
    Path list = entry.resolve(LIST);
    if (!Files.isRegularFile(list) || Files.size(list) == 0 || !Files.isDirectory(site(entry))) {
      return Optional.empty();
    }
    List<String> lines = Files.readAllLines(list);
    return Optional.of(
        new Installed(
            entry, lines.get(0), lines.stream().skip(1).map(Distribution::parse).toList()));
  }

  Path site() {
    return site(entry);
  }

  long size() {
    return distributions.stream().mapToLong(Distribution::size).sum();
  }
}
