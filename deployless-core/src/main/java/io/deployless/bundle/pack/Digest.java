package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest of a sequence of parts. */
final class Digest {
  private final MessageDigest digest;

  Digest() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** The digest of a stream's bytes, as {@code sha256sum} prints it. Closes the stream. */
  static String of(InputStream in) throws IOException {
    Digest bytes = new Digest();
    try (in) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), bytes.digest));
    }
    return bytes.hex();
  }

  Digest add(String part) {
    digest.update((part.length() + ":" + part).getBytes(UTF_8));
    return this;
  }

  String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
