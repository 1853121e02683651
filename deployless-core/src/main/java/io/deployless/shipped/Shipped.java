package io.deployless.shipped;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** Reads this library's own resources. */
public final class Shipped {
  private Shipped() {}

  /** The text of a resource, named from a class's package, with Unix line ends. */
  public static String text(Class<?> beside, String name) {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The lines of a list, without blank ones and comments. */
  public static Stream<String> lines(Class<?> beside, String name) {
    return text(beside, name).lines().filter(line -> !line.isBlank() && !line.startsWith("#"));
  }
}
