package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.bundle.Parallel;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compiles Python files to bytecode that Python uses without looking at the source's date. */
record Bytecode(Python python, Host host) {
  /** Fewer files than this do not pay for the start of another process. */
  private static final int FILES_PER_PROCESS = 40;

  /**
   * The compiled file of each source that has one. Packages ship templates and Python 2 files that
   * are never imported, so a file that does not compile is passed over.
   *
   * @param mount where Lambda unpacks the zip, for the paths in tracebacks
   */
  Map<Content, Content> compile(Collection<Content> contents, String mount, Path scratch)
      throws IOException {
    List<List<Content>> shares = new ArrayList<>();
    contents.stream()
        .filter(file -> file.path().endsWith(".py"))
        .collect(Collectors.groupingBy(Content::isOwn))
        .values()
        .forEach(sources -> shares.addAll(shares(sources)));
    Path script = Script.COMPILE.copyTo(scratch);
    Map<Content, Content> compiled = new HashMap<>();
    Parallel.map(shares, share -> run(script, share, mount, Files.createTempDirectory(scratch, "")))
        .forEach(compiled::putAll);
    return compiled;
  }

  /** Deals files out to processes. */
  private static List<List<Content>> shares(List<Content> sources) {
    int count =
        Math.min(
            Runtime.getRuntime().availableProcessors(),
            (sources.size() + FILES_PER_PROCESS - 1) / FILES_PER_PROCESS);
    return IntStream.range(0, count)
        .mapToObj(
            first ->
                IntStream.iterate(first, i -> i < sources.size(), i -> i + count)
                    .mapToObj(sources::get)
                    .toList())
        .toList();
  }

  private Map<Content, Content> run(Path script, List<Content> sources, String mount, Path folder)
      throws IOException {
    Path input = folder.resolve("sources");
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(input)))) {
      for (Content source : sources) {
        write(out, (mount + source.path()).getBytes(UTF_8));
        try (InputStream in = source.open()) {
          write(out, in.readAllBytes());
        }
      }
    }
    Map<String, String> variables = new HashMap<>(host.variables());
    variables.keySet().removeIf(name -> name.startsWith("PYTHON") && !name.equals("PYTHONHOME"));
    // Sets of constants are written in the order of their hashes.
    variables.put("PYTHONHASHSEED", "0");
    if (!sources.get(0).isOwn()) {
      // Columns are a fifth of bytecode, and serve to underline expressions in tracebacks.
      variables.put("PYTHONNODEBUGRANGES", "1");
    }
    List<String> words = List.of(python.executable().toString(), "-S", "-B", script.toString());
    Command.Result result = new Command(words, folder, variables).run();
    if (!result.succeeded()) {
      throw new IOException(python.executable() + " failed: " + String.join("\n", result.lines()));
    }
    Map<Content, Content> compiled = new HashMap<>();
    for (int i = 0; i < sources.size(); i++) {
      Path file = folder.resolve(i + ".pyc");
      if (Files.exists(file)) {
        compiled.put(sources.get(i), Content.of(cachePath(sources.get(i).path()), file));
      }
    }
    return compiled;
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private String cachePath(String source) {
    int name = source.lastIndexOf('/') + 1;
    return "%s__pycache__/%s.cpython-%s.pyc"
        .formatted(
            source.substring(0, name),
            source.substring(name, source.length() - ".py".length()),
            python.version().replace(".", ""));
  }
}
