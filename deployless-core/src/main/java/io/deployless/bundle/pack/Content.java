package io.deployless.bundle.pack;

import io.deployless.bundle.Bundle;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One file of a zip. Equal contents are compiled and compressed once.
 *
 * @param path in the zip, with forward slashes
 * @param isOwn whether it is a file of the user's project
 */
record Content(String path, Bundle.Entry entry, boolean isOwn) {
  private static final int HEAD = 256;

  static Content of(String path, Path file) throws IOException {
    return new Content(path, new Bundle.Source(file, Files.size(file), false), false);
  }

  /** Decided by the first bytes, since not every system has a mode to copy. */
  static boolean isProgram(byte[] head) {
    String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
    return start.startsWith("#!") || start.equals("\177ELF");
  }

  /**
   * The bytes to ship. Python files and scripts get the line ends that they have in a checkout on
   * Linux, where a script whose first line ends in a carriage return does not start.
   */
  InputStream open() throws IOException {
    PushbackInputStream in = new PushbackInputStream(entry.open(), HEAD);
    byte[] head = in.readNBytes(HEAD);
    in.unread(head);
    String start = new String(head, StandardCharsets.ISO_8859_1);
    boolean script = start.startsWith("#!") && start.startsWith("\r\n", start.indexOf('\n') - 1);
    if (!script && !path.endsWith(".py")) {
      return in;
    }
    try (in) {
      String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      return new ByteArrayInputStream(
          text.replace("\r\n", "\n").getBytes(StandardCharsets.ISO_8859_1));
    }
  }
}
