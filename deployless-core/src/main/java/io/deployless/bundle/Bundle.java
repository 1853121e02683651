package io.deployless.bundle;

import io.deployless.model.Requirements;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;

/**
 * The files of one function, without its dependencies.
 *
 * @param function its logical ID
 * @param entries by path in the bundle, with forward slashes; bundles of one plan share the entry
 *     of a file that they have in common
 */
public record Bundle(String function, SortedMap<String, Entry> entries, Requirements requirements) {
  public Bundle {
    entries = Collections.unmodifiableSortedMap(entries);
  }

  /** The content of one file. */
  public sealed interface Entry {
    long size();

    InputStream open() throws IOException;

    default byte[] read() throws IOException {
      try (InputStream in = open()) {
        return in.readAllBytes();
      }
    }
  }

  /** A file of the project, as it was when the bundle was planned. */
  public record Source(Path file, long size, boolean executable) implements Entry {
    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(file);
    }
  }

  /** A file that the compiler supplies. */
  public static final class Generated implements Entry {
    private final byte[] bytes;

    public Generated(String text) {
      this.bytes = text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public InputStream open() {
      return new ByteArrayInputStream(bytes);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Generated that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(bytes);
    }
  }
}
