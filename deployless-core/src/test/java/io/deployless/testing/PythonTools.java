package io.deployless.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Runs the pinned Python tools that the build installs. A missing tool fails the test. */
public final class PythonTools {
  /** What a finished process printed. */
  public record Outcome(int exitCode, String out, String err) {
    /** The standard output of a process that has to succeed. */
    public String succeeded() {
      assertThat(exitCode).as("exit code; output:%n%s%n%s", out, err).isZero();
      return out;
    }
  }

  private PythonTools() {}

  /** A program of one tool set: {@code test}, {@code sam} or {@code original}. */
  public static Path tool(String set, String program) {
    Path path = Path.of(System.getProperty("python.tools"), set, "bin", program);
    assertThat(path).as("the build installs this tool").isExecutable();
    return path;
  }

  /** The Python that has Flask, FastAPI, moto, cfn-lint and the SAM translator. */
  public static Path python() {
    return tool("test", "python");
  }

  /** A file or folder of the test resources. */
  public static Path resource(String name) {
    try {
      return Path.of(
          Objects.requireNonNull(PythonTools.class.getResource("/" + name), name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a script of the test resources' {@code scripts} folder, and returns what it prints. */
  public static String script(String name, Path directory, Object... arguments) {
    List<Object> command = new ArrayList<>(List.of(python(), resource("scripts/" + name)));
    command.addAll(List.of(arguments));
    return run(directory, Map.of(), command).succeeded();
  }

  /** Runs a command to its end, with these variables added to the test's own. */
  public static Outcome run(Path directory, Map<String, String> variables, List<?> command) {
    try {
      Path out = Files.createTempFile("tool", ".out");
      Path err = Files.createTempFile("tool", ".err");
      ProcessBuilder builder =
          new ProcessBuilder(command.stream().map(String::valueOf).toList())
              .directory(directory.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().putAll(Map.of("PYTHONDONTWRITEBYTECODE", "1", "PYTHONUTF8", "1"));
      builder.environment().putAll(variables);
      Process process = builder.start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
