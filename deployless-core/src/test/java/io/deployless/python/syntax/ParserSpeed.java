package io.deployless.python.syntax;

import io.deployless.diagnostic.Diagnostics;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Prints how fast the Python files under a folder are read: first on a cold JVM, then on a warm
 * one. Arguments: the folder, and optionally the number of rounds.
 */
public final class ParserSpeed {
  private ParserSpeed() {}

  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    int rounds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10;
    List<String> paths = pythonFiles(root);
    var system =
        (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    for (int round = 1; round <= rounds; round++) {
      long cpuStart = system.getProcessCpuTime();
      long start = System.nanoTime();
      Diagnostics diagnostics = new Diagnostics();
      SourceTree tree = new SourceTree(root, "python3.14", diagnostics);
      tree.prefetch(paths);
      List<Module> modules = new ArrayList<>();
      for (String path : paths) {
        tree.get(path).ifPresent(modules::add);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      double cpu = (system.getProcessCpuTime() - cpuStart) / 1e9;
      if (round == 1 || round == rounds) {
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
        long lines =
            modules.stream().mapToLong(module -> module.file().text().lines().count()).sum();
        System.out.printf(
            Locale.ROOT,
            "%s: %,d lines in %.3f s (%.2f s of CPU): %,.0f lines/s, %d MiB held%n",
            round == 1 ? "cold" : "warm",
            lines,
            seconds,
            cpu,
            lines / seconds,
            heap);
      }
      if (round == 1) {
        diagnostics.all().forEach(System.err::println);
      }
    }
  }

  /** The paths of the Python files under a folder, relative to it and sorted. */
  static List<String> pythonFiles(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(file -> file.toString().endsWith(".py") && Files.isRegularFile(file))
          .map(file -> root.relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
