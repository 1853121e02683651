package io.deployless.local;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sizes and times of a project's files at one moment. Polling these works alike on every system
 * and with every way in which an editor saves, which the JDK's watch service does not.
 */
record Sources(Map<Path, Stamp> files) {
  private static final Set<String> FOREIGN_FOLDERS = Set.of("__pycache__", "node_modules");
  private static final Pattern NOISE = Pattern.compile("\\.#.*|.*(~|\\.(log|out|pyc|sw[a-p]))");

  record Stamp(FileTime modified, long size, Optional<Object> key) {
    Stamp(BasicFileAttributes file) {
      this(file.lastModifiedTime(), file.size(), Optional.ofNullable(file.fileKey()));
    }
  }

  /** The files of the project in a folder, and one more, which may lie outside it. */
  static Sources scan(Path root, Optional<Path> envFile) {
    Map<Path, Stamp> files = new HashMap<>();
    FileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.equals(root) || !isForeign(root, folder)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()
                && !NOISE.matcher(String.valueOf(file.getFileName())).matches()) {
              files.put(file, new Stamp(attributes));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException e) {
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      for (Path start : Stream.concat(Stream.of(root), envFile.stream()).toList()) {
        Files.walkFileTree(start, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
      }
    } catch (IOException e) {
      throw new IllegalStateException("the visitor lets every failure pass", e);
    }
    return new Sources(files);
  }

  private static boolean isForeign(Path root, Path folder) {
    String name = String.valueOf(folder.getFileName());
    return name.startsWith(".")
        || FOREIGN_FOLDERS.contains(name)
        || folder.equals(root.resolve("target"))
        || folder.resolve("pyvenv.cfg").toFile().exists();
  }
}
