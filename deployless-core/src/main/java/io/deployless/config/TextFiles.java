package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes the user's text files, however an editor or a shell saved them. */
final class TextFiles {
  private static final Pattern CODING =
      Pattern.compile("\\A(?:[^\n]*\n)??#[^\n]*?coding[:=][ \t]*([A-Za-z0-9][-\\w.]*)");
  private static final int HEAD = 400;

  static final String INVALID_PATH_FIX =
      "correct the path; letters outside ASCII need a UTF-8 locale, such as LC_ALL=C.UTF-8";

  private TextFiles() {}

  /**
   * A file's text without a byte-order mark and with {@code \n} line ends, or empty after an error.
   *
   * @param name the path that diagnostics show
   * @param limit the largest size in bytes
   */
  static Optional<String> read(Path file, String name, int limit, Diagnostics diagnostics) {
    String problem = "is not a regular file";
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return decode(bytes, name, diagnostics);
        }
        diagnostics.report(
            Code.E36,
            Span.ofFile(name),
            name + " is larger than the limit of " + limit / 1024 + " KB",
            "check that this is the file you meant, and keep bulk data in files of its own");
        return Optional.empty();
      } catch (AccessDeniedException e) {
        problem = "cannot be read: permission denied";
      } catch (IOException e) {
        problem = "cannot be read: " + e.getMessage();
      }
    }
    diagnostics.report(
        Code.E35, Span.ofFile(name), name + " " + problem, "make it a file that you can read");
    return Optional.empty();
  }

  static Optional<String> decode(byte[] bytes, String name, Diagnostics diagnostics) {
    Charset charset = charsetOf(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length * 2);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), out, true).isError();
    String text = out.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    // Files joined by cat keep a mark at each seam, and Windows' copy ends one with Ctrl-Z.
    int end = text.length() - (text.endsWith("\u001A") ? 1 : 0);
    text = text.substring(start, end).replace("\n\uFEFF", "\n");
    int nul = text.indexOf('\0');
    if (!failed && nul < 0) {
      return Optional.of(text);
    }
    int at = nul < 0 ? text.length() : nul;
    // The line may hold a secret, so only its position is kept.
    Span span = new SourceFile(name, Masking.allButLineEnds(text, ' ')).span(at, at);
    String problem =
        nul < 0
            ? "is not valid " + charset.name() + "; it may have been saved in a legacy encoding"
            : "has a NUL character; it is binary, or mixes UTF-16 with another encoding";
    diagnostics.report(Code.E35, span, name + " " + problem, "save the file as UTF-8");
    return Optional.empty();
  }

  private static Charset charsetOf(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.ISO_8859_1);
    if (head.startsWith("\0\0", 2) && !head.startsWith("\0")) {
      return Charset.forName("UTF-32LE");
    } else if (head.startsWith("\0\0")) {
      return Charset.forName("UTF-32BE");
    } else if (head.startsWith("\u00FE\u00FF") || head.startsWith("\0")) {
      return StandardCharsets.UTF_16BE;
    } else if (head.startsWith("\u00FF\u00FE") || head.startsWith("\0", 1)) {
      return StandardCharsets.UTF_16LE;
    }
    Matcher declared = CODING.matcher(head);
    if (!declared.find()) {
      return StandardCharsets.UTF_8;
    }
    String name = declared.group(1).toLowerCase(Locale.ROOT).replaceFirst("^latin[-_]", "latin");
    // A declaration that could be read as ASCII cannot be true of a wider encoding.
    return !name.startsWith("utf") && Charset.isSupported(name)
        ? Charset.forName(name)
        : StandardCharsets.UTF_8;
  }
}
