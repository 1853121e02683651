package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTreeTest {
  @TempDir Path root;
  private final Diagnostics diagnostics = new Diagnostics();

  @Test
  void parsesEachFileOnceWhoeverAsks() {
    List<String> paths = IntStream.range(0, 200).mapToObj(i -> "my app/m" + i + ".py").toList();
    paths.forEach(path -> new TestProject(root).write(path, "name = '" + path + "'\n"));
    SourceTree tree = new SourceTree(root, "python3.13", diagnostics);

    tree.prefetch(paths);
    List<Module> modules =
        paths.parallelStream().map(path -> tree.get(path).orElseThrow()).toList();

    for (int i = 0; i < paths.size(); i++) {
      assertThat(TreeText.plain(modules.get(i).body())).contains("Str('" + paths.get(i) + "')");
      assertThat(tree.get(paths.get(i))).containsSame(modules.get(i));
    }
  }

  @Test
  void reportsErrorsOnlyOfFilesThatAreAskedFor() {
    new TestProject(root).write("used.py", "type A = int\n").write("unused.py", "x = = 1\n");
    SourceTree tree = new SourceTree(root, "python3.11", diagnostics);

    tree.prefetch(List.of("unused.py", "used.py"));

    assertThat(tree.peek("unused.py")).isEmpty();
    assertThat(tree.get("used.py")).isEmpty();
    assertThat(diagnostics.all())
        .map(Diagnostic::toString)
        .containsExactly(
            "used.py:1:1: E34 a 'type' statement needs Python 3.12, but the runtime is python3.11");
  }

  @Test
  void explainsFilesThatCannotBeRead() throws IOException {
    Files.createDirectory(root.resolve("folder.py"));
    Files.createSymbolicLink(root.resolve("link.py"), Path.of("nothing.py"));
    SourceTree tree = new SourceTree(root, "python3.13", diagnostics);

    tree.get("folder.py");
    tree.get("link.py");

    assertThat(diagnostics.all())
        .map(Diagnostic::toString)
        .containsExactly(
            "folder.py:1:1: E35 this is not a regular file",
            "link.py:1:1: E35 this file does not exist, or is a link to nothing");
  }
}
