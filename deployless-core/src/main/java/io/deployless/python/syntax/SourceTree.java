package io.deployless.python.syntax;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.files.FileNames;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The Python files of a project, each read and parsed at most once. Paths are relative to the root,
 * with forward slashes. Safe to use from several threads; its own threads end when they are idle.
 */
public final class SourceTree {
  private final Path root;
  private final Release release;
  private final Diagnostics diagnostics;
  private final Map<String, FutureTask<Parsed>> files = new ConcurrentHashMap<>();
  private final ThreadPoolExecutor workers;

  /**
   * Opens a project.
   *
   * @param runtime such as {@code python3.12}; syntax that is newer than that is an error
   */
  public SourceTree(Path root, String runtime, Diagnostics diagnostics) {
    this.release = Release.ofRuntime(runtime);
    this.root = root;
    this.diagnostics = diagnostics;
    int cores = Runtime.getRuntime().availableProcessors();
    workers =
        new ThreadPoolExecutor(
            cores, cores, 200, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>());
    workers.allowCoreThreadTimeOut(true);
  }

  /**
   * Starts to parse files on all cores. What is wrong with one is reported only if it is asked for.
   */
  public void prefetch(Collection<String> paths) {
    for (String path : paths) {
      workers.execute(task(path));
    }
  }

  /** Drops the prefetching that has not started. Those files can still be asked for. */
  public void cancelPrefetch() {
    workers.getQueue().clear();
  }

  /** A file's module. If there is none, the reasons have been reported as E34, E35 or E36. */
  public Optional<Module> get(String path) {
    return parsed(path).reportTo(diagnostics);
  }

  /** A file's module if it has one, without reporting why it has none. */
  public Optional<Module> peek(String path) {
    return parsed(path).module();
  }

  private Parsed parsed(String path) {
    FutureTask<Parsed> task = task(path);
    // Does the work here, ahead of the queue, unless a worker has begun it.
    task.run();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while reading " + path, e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        return failed(
            Code.E36,
            path,
            "there is not enough memory to read this file",
            "split it, or raise -Xmx in .mvn/jvm.config");
      }
      throw new IllegalStateException("failed to parse " + path, e.getCause());
    }
  }

  private FutureTask<Parsed> task(String path) {
    return files.computeIfAbsent(path, key -> new FutureTask<>(() -> read(key)));
  }

  private Parsed read(String path) {
    byte[] bytes;
    try {
      Path file = FileNames.resolve(root, path);
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return failed(Code.E35, path, "this is not a regular file", "rename or remove it");
      }
      if (attributes.size() > SourceLimits.FILE_BYTES) {
        return failed(
            Code.E36,
            path,
            "this file is larger than " + (SourceLimits.FILE_BYTES >> 20) + " MiB",
            "split it, or move its data into a data file");
      }
      bytes = Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      return failed(
          Code.E35,
          path,
          "this file does not exist, or is a link to nothing",
          "restore or remove it");
    } catch (AccessDeniedException e) {
      return failed(
          Code.E35, path, "you are not allowed to read this file", "change its permissions");
    } catch (InvalidPathException e) {
      return failed(
          Code.E35, path, "this system does not allow this file's name", "rename the file");
    } catch (IOException e) {
      return failed(
          Code.E35,
          path,
          "cannot read this file: " + e.getMessage(),
          "check the file and any link to it");
    }
    return PythonParser.parse(path, bytes, release);
  }

  private static Parsed failed(Code code, String path, String message, String fix) {
    return Parsed.failed(new Diagnostic(code, Span.ofFile(path), message, fix));
  }
}
