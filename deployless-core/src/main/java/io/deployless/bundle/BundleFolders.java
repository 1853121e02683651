package io.deployless.bundle;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Compares and writes the bundles of one build, from any number of threads.
 *
 * <p>A file that several bundles hold is copied once and then hard-linked, so it is also compared
 * once. Nothing is linked to a source. Contents are compared, never times, so no edit goes unseen.
 */
final class BundleFolders {
  private static final int CHUNK = 64 * 1024;

  private final Class<? extends BasicFileAttributes> attributeType;
  private final IdentityHashMap<Bundle.Entry, Slot> slots = new IdentityHashMap<>();

  /** What is known of one entry's copies on disk. */
  private static final class Slot {
    final Map<Object, Boolean> equalByFileKey = new ConcurrentHashMap<>(2);
    volatile Optional<Path> copy = Optional.empty();
  }

  BundleFolders(Path target, List<Bundle> bundles) {
    this.attributeType = Folders.attributeType(target);
    for (Bundle bundle : bundles) {
      bundle.entries().values().forEach(entry -> slots.computeIfAbsent(entry, e -> new Slot()));
    }
  }

  /** Whether a folder is a bundle that some build wrote. */
  static boolean isOurs(Path folder) {
    return Folders.isFolder(folder) && Files.exists(folder.resolve(RuntimeFiles.FUNCTION_DATA));
  }

  /** Whether a folder holds exactly this bundle. */
  boolean holds(Path folder, Bundle bundle) throws IOException {
    return Folders.isFolder(folder) && countEqual(folder, "", bundle) == bundle.entries().size();
  }

  /** The number of files below a folder, or -1 if anything there is not as the bundle has it. */
  private int countEqual(Path folder, String prefix, Bundle bundle) throws IOException {
    int count = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String path = prefix + FileNames.of(file);
        BasicFileAttributes found =
            Files.readAttributes(file, attributeType, LinkOption.NOFOLLOW_LINKS);
        Bundle.Entry entry = bundle.entries().get(path);
        int inside =
            found.isDirectory()
                ? countEqual(file, path + "/", bundle)
                : entry != null && isCopy(file, found, entry) ? 1 : 0;
        if (inside <= 0) {
          return -1;
        }
        count += inside;
      }
    }
    return count;
  }

  private boolean isCopy(Path file, BasicFileAttributes found, Bundle.Entry entry)
      throws IOException {
    if (!found.isRegularFile()
        || found.size() != entry.size()
        || Folders.isExecutable(found) != isExecutable(entry)) {
      return false;
    }
    Slot slot = slot(entry);
    Object key = found.fileKey() == null ? file : found.fileKey();
    Boolean equal = slot.equalByFileKey.get(key);
    if (equal == null) {
      equal = hasSameBytes(file, entry);
      slot.equalByFileKey.put(key, equal);
      if (equal) {
        slot.copy = Optional.of(file);
      }
    }
    return equal;
  }

  private static boolean hasSameBytes(Path file, Bundle.Entry entry) throws IOException {
    int chunk = (int) Math.min(CHUNK, entry.size() + 1);
    try (InputStream left = Files.newInputStream(file);
        InputStream right = entry.open()) {
      byte[] bytes;
      do {
        bytes = left.readNBytes(chunk);
        if (!Arrays.equals(bytes, right.readNBytes(chunk))) {
          return false;
        }
      } while (bytes.length == chunk);
      return true;
    }
  }

  /** Writes a bundle into a folder that does not exist yet. */
  void write(Path folder, Bundle bundle) throws IOException {
    Set<String> made = new HashSet<>();
    Files.createDirectory(folder);
    for (Map.Entry<String, Bundle.Entry> file : bundle.entries().entrySet()) {
      String path = file.getKey();
      makeFoldersAbove(folder, path, made);
      write(FileNames.resolve(folder, path), file.getValue());
    }
  }

  private static void makeFoldersAbove(Path top, String path, Set<String> made) throws IOException {
    int slash = path.lastIndexOf('/');
    if (slash > 0) {
      String parent = path.substring(0, slash);
      if (made.add(parent)) {
        makeFoldersAbove(top, parent, made);
        Files.createDirectory(FileNames.resolve(top, parent));
      }
    }
  }

  private void write(Path file, Bundle.Entry entry) throws IOException {
    Slot slot = slot(entry);
    Optional<Path> copy = slot.copy;
    if (copy.isPresent() && link(file, copy.get())) {
      return;
    }
    try (InputStream in = entry.open();
        OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      in.transferTo(out);
    }
    if (isExecutable(entry)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    slot.copy = Optional.of(file);
  }

  /** Some file systems have no hard links, and all limit their number. */
  private static boolean link(Path file, Path existing) {
    try {
      Files.createLink(file, existing);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private Slot slot(Bundle.Entry entry) {
    return Objects.requireNonNull(slots.get(entry));
  }

  private static boolean isExecutable(Bundle.Entry entry) {
    return entry instanceof Bundle.Source source && source.executable();
  }
}
