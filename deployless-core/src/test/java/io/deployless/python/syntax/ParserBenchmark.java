package io.deployless.python.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Lines per second of a warm JVM on one core. {@link ParserSpeed} measures a cold one. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 2)
public class ParserBenchmark {
  /** The folder whose Python files are read. */
  @Param("../deployless-it/example")
  public String folder = "";

  private final List<byte[]> files = new ArrayList<>();
  private long linesInFiles;

  /** Reported next to each benchmark, as a rate. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Counts {
    public long lines;
  }

  @Setup
  public void readFiles() throws IOException {
    for (String path : ParserSpeed.pythonFiles(Path.of(folder))) {
      byte[] bytes = Files.readAllBytes(Path.of(folder, path));
      files.add(bytes);
      linesInFiles += new String(bytes, UTF_8).lines().count();
    }
  }

  @Benchmark
  public void tokenize(Counts counts, Blackhole sink) {
    for (byte[] bytes : files) {
      sink.consume(Tokenizer.tokenize(SourceDecoder.decode("a.py", bytes).text(), Release.LATEST));
    }
    counts.lines += linesInFiles;
  }

  @Benchmark
  public void parse(Counts counts, Blackhole sink) {
    for (byte[] bytes : files) {
      sink.consume(PythonParser.parse("a.py", bytes, Release.LATEST));
    }
    counts.lines += linesInFiles;
  }
}
