package io.deployless.python.eval;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.PythonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A project whose files are held in memory, each parsed once. */
final class MemoryFiles implements ModuleLoader {
  private final Map<String, String> texts;
  private final Map<String, Set<String>> folders = new HashMap<>();
  private final Map<String, Optional<Module>> parsed = new HashMap<>();

  MemoryFiles(Map<String, String> texts) {
    this.texts = texts;
    for (String path : texts.keySet()) {
      String folder = "";
      for (String name : path.split("/", -1)) {
        folders.computeIfAbsent(folder, key -> new TreeSet<>()).add(name);
        folder = folder.isEmpty() ? name : folder + "/" + name;
      }
    }
  }

  /**
   * The files of a text that starts with {@code main.py}, in which {@code --- path} starts others.
   */
  static MemoryFiles unpack(String archive) {
    Map<String, String> texts = new HashMap<>();
    for (String part : ("main.py\n" + archive).split("(?m)^--- ", -1)) {
      String[] file = part.split("\n", 2);
      texts.put(file[0].strip(), file[1]);
    }
    return new MemoryFiles(texts);
  }

  @Override
  public Optional<Module> parse(String path) {
    return parsed.computeIfAbsent(
        path,
        key ->
            PythonParser.parse(new SourceFile(path, read(path).orElseThrow()), new Diagnostics()));
  }

  @Override
  public boolean isFile(String path) {
    return texts.containsKey(path);
  }

  @Override
  public Optional<List<String>> list(String folder) {
    return Optional.ofNullable(folders.get(folder)).map(List::copyOf);
  }

  @Override
  public Optional<String> read(String path) {
    return Optional.ofNullable(texts.get(path));
  }
}
