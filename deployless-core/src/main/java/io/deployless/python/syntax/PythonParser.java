package io.deployless.python.syntax;

import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Parses Python source. Safe to use from several threads. */
public final class PythonParser {
  /** Holds {@link SourceLimits#DEPTH} levels many times over. Only what is used takes memory. */
  private static final long DEEP_STACK = 64L << 20;

  private PythonParser() {}

  /** The file's module. If there is none, the reasons have been reported as E34 or E36. */
  public static Optional<Module> parse(SourceFile file, Diagnostics diagnostics) {
    return parse(file, Release.LATEST).reportTo(diagnostics);
  }

  /** Decodes a file's bytes as Python would, and parses them. */
  static Parsed parse(String path, byte[] bytes, Release release) {
    try {
      return parse(SourceDecoder.decode(path, bytes), release);
    } catch (DeploylessException undecodable) {
      return new Parsed(Optional.empty(), undecodable.diagnostics());
    }
  }

  private static Parsed parse(SourceFile file, Release release) {
    try {
      return new ModuleReader(file, release).read();
    } catch (StackOverflowError shallow) {
      // The result must not depend on how much stack the caller had left.
      return CompletableFuture.supplyAsync(
              () -> parseOnDeepStack(file, release),
              task -> new Thread(null, task, "python-parser", DEEP_STACK).start())
          .join();
    }
  }

  private static Parsed parseOnDeepStack(SourceFile file, Release release) {
    ModuleReader reader = new ModuleReader(file, release);
    try {
      return reader.read();
    } catch (StackOverflowError tooDeep) {
      return Parsed.failed(Rejection.tooDeep(reader.offset()).in(file));
    }
  }
}
