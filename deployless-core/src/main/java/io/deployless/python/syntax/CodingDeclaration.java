package io.deployless.python.syntax;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The encoding that a comment on one of a file's first two lines names (PEP 263).
 *
 * @param end the offset in the file's bytes after the name
 */
record CodingDeclaration(String name, int end) {
  private static final String MARKER = "coding";

  static Optional<CodingDeclaration> find(byte[] bytes, int from) {
    int at = from;
    for (int line = 0; line < 2; line++) {
      while (at < bytes.length && (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\f')) {
        at++;
      }
      int start = at;
      while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
      if (at > start && bytes[start] != '#') {
        break;
      }
      Optional<CodingDeclaration> found =
          inComment(new String(bytes, start, at - start, StandardCharsets.ISO_8859_1), start);
      if (found.isPresent() || at == bytes.length) {
        return found;
      }
      at += bytes[at] == '\r' && at + 1 < bytes.length && bytes[at + 1] == '\n' ? 2 : 1;
    }
    return Optional.empty();
  }

  private static Optional<CodingDeclaration> inComment(String comment, int offset) {
    for (int at = comment.indexOf(MARKER); at >= 0; at = comment.indexOf(MARKER, at + 1)) {
      int start = at + MARKER.length();
      if (!comment.startsWith(":", start) && !comment.startsWith("=", start)) {
        continue;
      }
      do {
        start++;
      } while (comment.startsWith(" ", start) || comment.startsWith("\t", start));
      int end = start;
      while (end < comment.length() && isNamePart(comment.charAt(end))) {
        end++;
      }
      if (end > start) {
        return Optional.of(new CodingDeclaration(comment.substring(start, end), offset + end));
      }
    }
    return Optional.empty();
  }

  private static boolean isNamePart(char c) {
    return Tokenizer.isAsciiNamePart(c) || c == '-' || c == '.';
  }

  /** Whether it has the one spelling of UTF-8 that Python takes after a byte-order mark. */
  boolean isPlainUtf8() {
    return (name.toLowerCase(Locale.ROOT).replace('_', '-') + "-").startsWith("utf-8-");
  }

  /** The JVM's counterpart of the Python codec, if it has one that can hold Python source. */
  Optional<Charset> charset() {
    String dashed = name.toLowerCase(Locale.ROOT).replace('_', '-');
    if (isPlainUtf8()) {
      return Optional.of(StandardCharsets.UTF_8);
    }
    if (dashed.startsWith("latin-1-")
        || dashed.startsWith("iso-8859-1-")
        || dashed.startsWith("iso-latin-1")) {
      return Optional.of(StandardCharsets.ISO_8859_1);
    }
    String joined = dashed.replace("-", "");
    for (String candidate :
        List.of(javaName(joined), name, dashed, dashed.replace('-', '_'), joined)) {
      if (!candidate.isEmpty()
          && Character.isLetterOrDigit(candidate.charAt(0))
          && Charset.isSupported(candidate)) {
        Charset charset = Charset.forName(candidate);
        boolean extendsAscii = new String(new byte[] {'#', '\n'}, charset).equals("#\n");
        return extendsAscii ? Optional.of(charset) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** The JVM's name for the codecs that it spells otherwise, or by whose name it means another. */
  private static String javaName(String joined) {
    return switch (joined) {
      case "u8", "utf", "cp65001" -> "UTF-8";
      case "latin", "8859", "iso8859" -> "ISO-8859-1";
      case "cp932", "932", "mskanji" -> "windows-31j";
      case "cp936", "936" -> "GBK";
      case "cp949", "949", "uhc" -> "x-windows-949";
      case "cp950", "950" -> "x-windows-950";
      case "cp874" -> "x-windows-874";
      case "macintosh" -> "x-MacRoman";
      case "maclatin2" -> "x-MacCentralEurope";
      case "ujis" -> "EUC-JP";
      default ->
          joined.startsWith("iso8859") ? "ISO-8859-" + joined.substring("iso8859".length()) : "";
    };
  }
}
