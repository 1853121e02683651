package io.deployless.python.syntax;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * What must hold for any bytes that are read as a Python file. This is Jazzer's target, and the
 * property that the suite checks on mutated sources.
 */
public final class PythonFuzzer {
  private PythonFuzzer() {}

  /** Throws if the reader fails, points outside the file, or minds Windows line ends. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    Release release = bytes.length % 4 == 0 ? new Release(10) : Release.LATEST;
    Parsed parsed = PythonParser.parse("fuzz.py", bytes, release);
    require(parsed.module().isPresent() == parsed.errors().isEmpty(), "a module or else errors");
    for (Diagnostic error : parsed.errors()) {
      Span span = error.span();
      require(span.start() <= span.end(), "an error's span runs forward");
      require(span.end() <= span.file().text().length(), "an error lies in the file");
      require(span.line() > 0 && span.column() > 0, "an error has a line and a column");
    }
    if (parsed.module().isPresent()) {
      parsed.module().get().walk(PythonFuzzer::enclosesChildren);
    }
    String latin1 = new String(bytes, StandardCharsets.ISO_8859_1);
    if (parsed.module().isPresent() && latin1.indexOf('\r') < 0 && !latin1.contains("coding")) {
      byte[] windows = latin1.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1);
      Optional<SourceFile> again =
          PythonParser.parse("fuzz.py", windows, release).module().map(Module::file);
      require(again.equals(parsed.module().map(Module::file)), "CRLF reads as LF does");
    }
  }

  private static boolean enclosesChildren(Node parent) {
    require(parent.start() <= parent.end(), "a node's span runs forward");
    boolean decorated = parent instanceof Stmt.FunctionDef || parent instanceof Stmt.ClassDef;
    parent.forEachChild(
        child ->
            require(
                (decorated || child.start() >= parent.start()) && child.end() <= parent.end(),
                "a node lies in its parent"));
    return true;
  }

  private static void require(boolean holds, String property) {
    if (!holds) {
      throw new AssertionError("expected: " + property);
    }
  }
}
