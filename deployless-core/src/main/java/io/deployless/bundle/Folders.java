package io.deployless.bundle;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Operations on folders that never follow a symbolic link. */
public final class Folders {
  private Folders() {}

  public static boolean exists(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  public static boolean isFolder(Path path) {
    return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** What a folder holds, in order; nothing if there is no such folder. */
  public static List<Path> list(Path folder) throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        files.forEach(found::add);
      }
    }
    Collections.sort(found);
    return found;
  }

  /** Deletes a file, a link, or a folder with all that it holds. */
  public static void delete(Path path) throws IOException {
    if (isFolder(path)) {
      for (Path inner : list(path)) {
        delete(inner);
      }
    }
    Files.deleteIfExists(path);
  }

  static void deleteIfEmpty(Path folder) throws IOException {
    if (isFolder(folder) && list(folder).isEmpty()) {
      try {
        Files.deleteIfExists(folder);
      } catch (DirectoryNotEmptyException e) {
        // Another build has just started to use it.
        return;
      }
    }
  }

  /** The real path that a file has, or would have once it and its folders are made. */
  public static Path realPath(Path path) throws IOException {
    Path parent = path.getParent();
    return Files.exists(path) || parent == null
        ? path.toRealPath()
        : realPath(parent).resolve(path.getFileName());
  }

  /** The richest attributes that one call can read on this path's file system. */
  static Class<? extends BasicFileAttributes> attributeType(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? PosixFileAttributes.class
        : BasicFileAttributes.class;
  }

  static boolean isExecutable(BasicFileAttributes attributes) {
    return attributes instanceof PosixFileAttributes posix
        && posix.permissions().contains(PosixFilePermission.OWNER_EXECUTE);
  }

  public static DeploylessException failure(String what, String path, IOException cause) {
    String file =
        cause instanceof FileSystemException known && known.getFile() != null
            ? " (" + known.getFile() + ")"
            : "";
    return new DeploylessException(
        Code.E35,
        Span.ofFile(path),
        what + ": " + reason(cause) + file,
        "Check the permissions and the free space, then run the goal again");
  }

  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (e instanceof FileSystemException known && known.getReason() != null) {
      return known.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
