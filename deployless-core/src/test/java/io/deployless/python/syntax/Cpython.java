package io.deployless.python.syntax;

import io.deployless.testing.PythonTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The interpreter that the parser is held against. The system property {@code python.peer} names
 * another than that of the test tools.
 */
final class Cpython {
  private static final String PEER = System.getProperty("python.peer", "");

  private final Path scratch;
  private final Release release;

  Cpython(Path scratch) {
    this.scratch = scratch;
    release = new Release(Integer.parseInt(ask("release", "-").strip()));
  }

  Release release() {
    return release;
  }

  /** The files of its standard library. */
  List<Path> library() throws IOException {
    return filesOf("stdlib").stream()
        .filter(file -> !file.toString().contains("site-packages"))
        .toList();
  }

  /** The files of Flask and FastAPI, which only the test tools have. */
  List<Path> frameworks() throws IOException {
    return PEER.isEmpty()
        ? Stream.concat(filesOf("flask").stream(), filesOf("fastapi").stream()).toList()
        : List.of();
  }

  /** Its tree of each file, or a line that starts with {@code refused}. */
  List<String> trees(List<Path> files) throws IOException {
    Path list = scratch.resolve("files.txt");
    Files.write(list, files.stream().map(Path::toString).toList());
    return ask("trees", list).lines().toList();
  }

  /** Our reading of a file, for its release. */
  Parsed ours(Path file) {
    try {
      return PythonParser.parse(file.toString(), Files.readAllBytes(file), release);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Describes each file on which we differ. We may accept what only its compiler refuses, as that
   * takes an analysis of scopes.
   */
  List<String> differences(List<Path> files) throws IOException {
    List<String> expected = trees(files);
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Parsed parsed = ours(files.get(i));
      String ours = parsed.module().map(TreeText::located).orElse("refused " + parsed.errors());
      String theirs = expected.get(i);
      boolean bothRefuse = ours.startsWith("refused") && theirs.startsWith("refused");
      if (!ours.equals(theirs) && !bothRefuse && !theirs.startsWith("refused by the compiler")) {
        int from = Math.max(0, Arrays.mismatch(ours.toCharArray(), theirs.toCharArray()) - 100);
        differences.add(
            "%s%n  ours:    %.250s%n  CPython: %.250s%n"
                .formatted(files.get(i), ours.substring(from), theirs.substring(from)));
      }
    }
    return differences;
  }

  private List<Path> filesOf(String name) throws IOException {
    Path root = Path.of(ask("folder", name).strip());
    return ParserSpeed.pythonFiles(root).stream().map(root::resolve).toList();
  }

  private String ask(String question, Object subject) {
    Object python = PEER.isEmpty() ? PythonTools.python() : PEER;
    Path script = PythonTools.resource("scripts/python_ast.py");
    return PythonTools.run(scratch, Map.of(), List.of(python, script, question, subject))
        .succeeded();
  }
}
