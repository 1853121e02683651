package io.deployless.testing;

import io.deployless.Deployless;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A small project written as text, on top of one that has a single feature, {@code shop}.
 *
 * <pre>
 * ### a title
 * lines for app/features/shop/stack.py, whose first line imports dpl
 * --- another/file
 * its lines
 * --- a/link -&gt; its/target
 * &gt; a diagnostic that the project gets
 * </pre>
 */
public record Scenario(String title, Map<String, String> files, List<String> diagnostics) {
  private static final String LINK = " -> ";
  private static final String STACK = "app/features/shop/stack.py";
  private static final Map<String, String> BASE =
      Map.of(
          "deployless.yaml", "name: shop\n",
          "requirements.txt", "flask\n",
          "app/__init__.py", "",
          "app/features/__init__.py", "",
          "app/features/shop/__init__.py", "",
          "app/features/shop/routes.py",
              """
              from flask import Blueprint

              from app.features.shop.stack import *

              bp = Blueprint("shop", __name__)


              @bp.get("/shop")
              def shop():
                  return "shop"
              """);

  /** The scenarios of a file of the test resources, or of every file in a folder of them. */
  public static List<Scenario> in(String resource) {
    try (Stream<Path> files = Files.walk(PythonTools.resource(resource))) {
      List<Scenario> all = new ArrayList<>();
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Files.readString(file)
            .transform(text -> Arrays.stream(text.split("(?m)^### ")))
            .filter(text -> !text.isBlank())
            .forEach(text -> all.add(of(text)));
      }
      return all;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads one scenario, whose first line is its title. */
  public static Scenario of(String text) {
    List<String> lines = text.lines().toList();
    Map<String, String> files = new TreeMap<>(BASE);
    List<String> diagnostics = new ArrayList<>();
    String path = STACK;
    files.put(path, "import deployless as dpl\n");
    for (String line : lines.subList(1, lines.size())) {
      if (line.startsWith("--- ")) {
        path = line.substring("--- ".length());
        files.put(path, "");
      } else if (line.startsWith("> ")) {
        diagnostics.add(line.substring("> ".length()));
      } else {
        files.merge(path, line + "\n", String::concat);
      }
    }
    return new Scenario(lines.get(0), files, diagnostics);
  }

  /** Writes the files into a folder. */
  public Deployless writeTo(Path root) {
    files.forEach(
        (path, text) -> {
          if (path.contains(LINK)) {
            link(root, path.split(LINK, 2));
          } else {
            new TestProject(root).write(path, text);
          }
        });
    return Deployless.at(root).withEnvironment(Map.of());
  }

  /** Writes and compiles the project, and returns its errors and warnings. */
  public List<Diagnostic> compile(Path root) {
    try {
      return writeTo(root).compile().warnings();
    } catch (DeploylessException e) {
      return e.diagnostics();
    }
  }

  private static void link(Path root, String[] pathAndTarget) {
    try {
      Path link = root.resolve(pathAndTarget[0]);
      Files.createDirectories(link.getParent());
      Files.createSymbolicLink(link, Path.of(pathAndTarget[1]));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return title;
  }
}
