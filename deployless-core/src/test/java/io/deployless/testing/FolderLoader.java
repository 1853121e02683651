package io.deployless.testing;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.PythonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives the evaluator the files of a folder. */
public record FolderLoader(Path root) implements ModuleLoader {
  @Override
  public Optional<Module> parse(String path) {
    return PythonParser.parse(new SourceFile(path, read(path).orElseThrow()), new Diagnostics());
  }

  @Override
  public boolean isFile(String path) {
    return Files.isRegularFile(root.resolve(path));
  }

  @Override
  public Optional<List<String>> list(String folder) {
    return Optional.ofNullable(root.resolve(folder).toFile().list())
        .map(names -> Stream.of(names).sorted().toList());
  }

  @Override
  public Optional<String> read(String path) {
    return Optional.of(new TestProject(root).read(path));
  }
}
