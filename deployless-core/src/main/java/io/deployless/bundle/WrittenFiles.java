package io.deployless.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The record of the text files that builds have written, so that later goals can remove them. */
final class WrittenFiles {
  private final Path root;
  private final Path file;
  private final Set<String> paths;

  private WrittenFiles(Path root, Path file, Set<String> paths) {
    this.root = root;
    this.file = file;
    this.paths = paths;
  }

  static WrittenFiles read(Path root, Path state) throws IOException {
    Path file = state.resolve("written");
    Set<String> paths = new TreeSet<>();
    if (Files.exists(file)) {
      paths.addAll(Files.readAllLines(file));
    }
    return new WrittenFiles(root, file, paths);
  }

  /** Those that are still there. A template that has lost its first line is the user's now. */
  List<Path> present() {
    Path target = root.resolve(BuildOutput.TARGET);
    List<Path> found = new ArrayList<>();
    for (String path : paths) {
      Path written = root.resolve(path).normalize();
      if (TemplateFile.hasTemplateName(path)
          ? TemplateFile.isOurs(written)
          : target.equals(written.getParent())
              && Files.isRegularFile(written, LinkOption.NOFOLLOW_LINKS)) {
        found.add(written);
      }
    }
    return found;
  }

  /** Records files before they are put in place, so that a killed build loses track of none. */
  void add(Collection<Path> files, Path work) throws IOException {
    if (paths.addAll(files.stream().map(path -> OutputPaths.shown(root, path)).toList())) {
      Files.move(Files.write(work.resolve("written"), paths), file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  void discard() throws IOException {
    Files.deleteIfExists(file);
  }
}
