package io.deployless.python.syntax;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Turns a Python file's bytes into text, by its byte-order mark or its coding declaration. */
final class SourceDecoder {
  private static final char REPLACEMENT = 0xFFFD;
  private static final String SAVE_AS_UTF_8 = "save the file as UTF-8";

  private SourceDecoder() {}

  /** The text, with {@code \n} for every line end. Throws E35 if Python could not decode it. */
  static SourceFile decode(String path, byte[] bytes) {
    rejectWideEncodings(path, bytes);
    int skip = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    Charset charset = StandardCharsets.UTF_8;
    Optional<CodingDeclaration> declared = CodingDeclaration.find(bytes, skip);
    if (declared.isPresent()) {
      charset = declaredCharset(path, bytes, skip, declared.get());
    }
    String text = new String(bytes, skip, bytes.length - skip, charset);
    SourceFile file = new SourceFile(path, withPlainLineEnds(text));
    if (text.indexOf(REPLACEMENT) >= 0) {
      rejectMalformed(file, ByteBuffer.wrap(bytes, skip, bytes.length - skip), charset);
    }
    return file;
  }

  private static void rejectWideEncodings(String path, byte[] bytes) {
    boolean marked = startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF);
    boolean alternating =
        bytes.length >= 4
            && (bytes[0] == 0) != (bytes[1] == 0)
            && (bytes[0] == 0) == (bytes[2] == 0)
            && (bytes[1] == 0) == (bytes[3] == 0);
    boolean utf32 = startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF);
    if (marked || alternating || utf32) {
      throw new DeploylessException(
          Code.E35,
          Span.ofFile(path),
          "this file is saved as " + (utf32 ? "UTF-32" : "UTF-16") + ", which Python cannot read",
          SAVE_AS_UTF_8
              + "; in Windows PowerShell, '>' and Out-File write UTF-16 unless told otherwise");
    }
  }

  private static Charset declaredCharset(
      String path, byte[] bytes, int skip, CodingDeclaration declared) {
    Optional<Charset> charset = declared.charset();
    if (charset.isPresent() && (skip == 0 || declared.isPlainUtf8())) {
      return charset.get();
    }
    String head =
        withPlainLineEnds(new String(bytes, skip, declared.end() - skip, StandardCharsets.UTF_8));
    throw new DeploylessException(
        Code.E35,
        new SourceFile(path, head).span(head.length() - declared.name().length(), head.length()),
        charset.isPresent()
            ? "this file starts with a UTF-8 byte-order mark, but declares '"
                + declared.name()
                + "'"
            : "cannot read source in the encoding '" + declared.name() + "'",
        SAVE_AS_UTF_8 + ", and remove the declaration");
  }

  /** Python imports a UTF-8 file whose only stray bytes are in comments, so those pass. */
  private static void rejectMalformed(SourceFile file, ByteBuffer bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer text =
        CharBuffer.allocate((int) (bytes.remaining() * decoder.maxCharsPerByte()) + 1);
    Tokenizer.Result code = Tokenizer.tokenize(file.text(), Release.LATEST);
    Lexemes tokens = code.tokens();
    int scanned = 0;
    int droppedReturns = 0;
    for (CoderResult result = decoder.decode(bytes, text, true);
        result.isError();
        result = decoder.decode(bytes, text, true)) {
      for (; scanned + 1 < text.position(); scanned++) {
        droppedReturns += text.get(scanned) == '\r' && text.get(scanned + 1) == '\n' ? 1 : 0;
      }
      int offset = Math.min(text.position() - droppedReturns, file.text().length() - 1);
      while (tokens.LT(1).end <= offset) {
        tokens.consume();
      }
      boolean inCode =
          tokens.LT(1).start <= offset || (code.fault() != null && code.fault().start <= offset);
      if (inCode || !charset.equals(StandardCharsets.UTF_8)) {
        throw new DeploylessException(
            Code.E35,
            file.span(offset, offset + 1),
            "the byte 0x"
                + HexFormat.of().withUpperCase().toHexDigits(bytes.get())
                + " is not valid "
                + charset.name(),
            SAVE_AS_UTF_8 + ", or name its encoding on the first line, as in '# coding: cp1252'");
      }
      bytes.position(bytes.position() + result.length());
      text.put(REPLACEMENT);
    }
  }

  private static String withPlainLineEnds(String text) {
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
